import type { FileClaim } from './input/fileClaims.ts';

/** Files that are not sequences, wherever they are dropped. The first claim to accept one has it. */
export const CLAIMS: readonly FileClaim[] = [
  {
    accepts: ({ text }) => /^\s*\{/.test(text) && /"format"\s*:\s*"ribolens-project"/.test(text),
    open: async (file) => (await import('./share/project.ts')).openProject(file),
  },
];
