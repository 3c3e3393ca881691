import type { FileHandler } from '../../services/files/handlers.ts';
import { isCheckpoint } from '../../pages/models/isCheckpoint.ts';
import { holdsReactivity } from '../../tools/measurements/holdsReactivity.ts';
import { isHead } from '../../tools/head/isHead.ts';
import { VARIANTS_CLAIM } from '../../tools/variants/claim.ts';

/** Files that are not sequences, wherever they are dropped. The first claim to accept one has it. */
export const FILE_HANDLERS: readonly FileHandler[] = [
  {
    accepts: ({ text }) => /^\s*\{/.test(text) && /"format"\s*:\s*"ribolens-project"/.test(text),
    open: async (file) => (await import('../../services/sharing/project.ts')).openProject(file),
  },
  {
    accepts: isHead,
    open: async (file) => (await import('../../services/models/storedHeads.ts')).openHead(file),
  },
  VARIANTS_CLAIM,
  {
    accepts: holdsReactivity,
    open: async (file) =>
      (await import('../../tools/measurements/openMeasurements.ts')).openMeasurements(file),
  },
  {
    accepts: isCheckpoint,
    open: async (file) => (await import('../../services/models/openModelFile.ts')).openModelFile(file),
  },
];
