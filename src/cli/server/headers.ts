import { CATALOGUE } from '../../inference/models/catalogue.ts';
import { ENSEMBL_SERVERS } from '../../lookup/genomes.ts';

/** WebAssembly threads need cross-origin isolation. */
export const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

/** Hugging Face answers a download with a redirect to one of these. */
const REDIRECT_HOSTS = ['https://*.huggingface.co', 'https://*.hf.co'];

const MODEL_HOSTS = new Set(
  CATALOGUE.flatMap(({ files }) => files.flatMap(({ url }) => (url ? [new URL(url).origin] : []))),
);

/** The content security policy, as far as a meta tag can carry it. */
export const PAGE_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "img-src 'self' data: blob:",
  `connect-src 'self' ${[...[...MODEL_HOSTS].sort(), ...REDIRECT_HOSTS, ...ENSEMBL_SERVERS].join(' ')}`,
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** For every file, since a worker takes its policy from its own script's headers. */
export const APP_HEADERS = {
  ...ISOLATION_HEADERS,
  'Content-Security-Policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};
