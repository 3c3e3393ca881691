import type { FileClaim } from './input/fileClaims.ts';
import { isCheckpoint } from './models/isCheckpoint.ts';
import { holdsReactivity } from './measurements/holdsReactivity.ts';
import { isHead } from './finetune/heads/isHead.ts';
import { VARIANTS_CLAIM } from './variants/claim.ts';

/** Files that are not sequences, wherever they are dropped. The first claim to accept one has it. */
export const CLAIMS: readonly FileClaim[] = [
  {
    accepts: ({ text }) => /^\s*\{/.test(text) && /"format"\s*:\s*"ribolens-project"/.test(text),
    open: async (file) => (await import('./share/project.ts')).openProject(file),
  },
  {
    accepts: isHead,
    open: async (file) => (await import('./finetune/heads/keptHeads.ts')).openHead(file),
  },
  VARIANTS_CLAIM,
  {
    accepts: holdsReactivity,
    open: async (file) =>
      (await import('./measurements/openMeasurements.ts')).openMeasurements(file),
  },
  {
    accepts: isCheckpoint,
    open: async (file) => (await import('./models/openCheckpoint.ts')).openCheckpoint(file),
  },
];
