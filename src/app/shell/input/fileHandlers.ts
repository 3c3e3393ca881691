import type { FileKind } from '../../../formats/sniff.ts';
import type { FileHandler } from '../../services/files/handlers.ts';

const forKind = (wanted: FileKind, open: FileHandler['open']): FileHandler => ({
  accepts: ({ kind }) => kind === wanted,
  open,
});

/** For files that are not sequences, wherever they are dropped. */
export const FILE_HANDLERS: readonly FileHandler[] = [
  forKind('project', async (file) =>
    (await import('../../services/sharing/project.ts')).openProject(file),
  ),
  forKind('head', async (file) =>
    (await import('../../services/models/storedHeads.ts')).openHead(file),
  ),
  forKind('model', async (file) =>
    (await import('../../services/models/openModelFile.ts')).openModelFile(file),
  ),
  forKind('variants', async (file) =>
    (await import('../../tools/variants/openFile.ts')).openVariantFile(file),
  ),
  forKind('reactivity', async (file) =>
    (await import('../../tools/measurements/openMeasurements.ts')).openMeasurements(file),
  ),
];
