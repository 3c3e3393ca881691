// npm runs this before it packs, when it installs from git, and after a plain install in a clone.
import { existsSync } from 'node:fs';

const { RIBOLENS_SKIP_BUILD, npm_command: command } = process.env;
const hasTools = existsSync('node_modules/vite');
const isPacking = command === 'pack' || command === 'publish';

if (!RIBOLENS_SKIP_BUILD && (hasTools || isPacking)) {
  if (!hasTools) await import('./install.js');
  await import('./build.js');
}
