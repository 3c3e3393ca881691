import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const dist = resolve(import.meta.dirname, process.env.RIBOLENS_DIST ?? 'dist');

export default defineConfig({
  publicDir: false,
  build: {
    ssr: 'src/index.ts',
    target: 'node20',
    outDir: resolve(dist, 'lib'),
    emptyOutDir: true,
    rolldownOptions: {
      // One flat folder, so that every chunk finds the bundled models at ../app/models.
      output: { entryFileNames: 'index.mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
});
