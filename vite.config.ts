import { chmod } from 'node:fs/promises';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig, type UserConfig } from 'vite';
import { manual } from './scripts/manual/build.ts';
import { pageChunks, workerChunks } from './scripts/vite/chunks.ts';
import { fileParts } from './scripts/vite/parts.ts';
import { jitlessZod, policy } from './scripts/vite/policy.ts';
import { serviceWorker } from './scripts/vite/serviceWorker.ts';
import { APP_HEADERS, ISOLATION_HEADERS } from './src/cli/server/headers.ts';

const dist = resolve(import.meta.dirname, process.env.RIBOLENS_DIST ?? 'dist');

const app: UserConfig = {
  base: './',
  plugins: [react(), policy(), fileParts(), jitlessZod(), manual(), serviceWorker()],
  // The runtime then names its .wasm files itself, and only those are copied.
  resolve: { conditions: ['onnxruntime-web-use-extern-wasm', ...defaultClientConditions] },
  optimizeDeps: { exclude: ['onnxruntime-web'] },
  worker: {
    format: 'es',
    plugins: () => [fileParts(), jitlessZod()],
    rolldownOptions: { output: { codeSplitting: workerChunks() } },
  },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: APP_HEADERS },
  build: {
    outDir: resolve(dist, 'app'),
    emptyOutDir: true,
    reportCompressedSize: false,
    rolldownOptions: { output: { codeSplitting: pageChunks() } },
  },
};

const command: UserConfig = {
  publicDir: false,
  plugins: [
    {
      name: 'executable',
      writeBundle: ({ dir = '.' }) => chmod(resolve(dir, 'ribolens.mjs'), 0o755),
    },
  ],
  build: {
    target: 'node20',
    outDir: resolve(dist, 'cli'),
    emptyOutDir: true,
    rolldownOptions: {
      // One flat folder, so that every chunk finds the app at ../app.
      output: { entryFileNames: 'ribolens.mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? command : app));
