import { plural } from '../../../bio/format.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { modelJobs } from '../../../workers/client.ts';
import type { Progress } from '../../../workers/types.ts';
import { useGenome, type OpenGenome } from '../../services/state/genome.ts';
import { inputOf, useInput } from '../../services/state/input.ts';
import { dismiss, notify } from '../../services/state/notices.ts';
import { showInput } from '../../services/state/reading.ts';
import { useSession } from '../../services/state/session.ts';

let stopFollowing: (() => void) | undefined;

/** The genome closes when records from elsewhere open. */
function followRecords(): () => void {
  return useSession.subscribe(({ records }, before) => {
    if (records !== before.records && records[0] !== useGenome.getState()?.record)
      useGenome.setState(null, true);
  });
}

export const describeGenome = ({ name, assembly, transcripts }: OpenGenome): string =>
  `${name}${assembly ? ` (${assembly})` : ''}, with ${transcripts > 0 ? plural(transcripts, 'transcript') : 'no annotation'}`;

const openedNote = (genome: OpenGenome): string =>
  `The genome ${describeGenome(genome)}, is open. Drop a VCF or a table, or type a variant.`;

/** Indexes a genome and reads its annotation, in the worker that will score variants on it. */
export async function openGenomeFiles(
  sequenceFiles: File[],
  annotation: File[],
  signal: AbortSignal,
): Promise<void> {
  const files = [...sequenceFiles, ...annotation];
  let shown = '';
  const onProgress = ({ fraction }: Progress): void => {
    const message = `Reading ${files.map(({ name }) => name).join(', ')}: ${Math.floor(100 * fraction)}%`;
    if (message === shown) return;
    dismiss(shown);
    notify('note', (shown = message));
  };
  try {
    const { warnings, ...summary } = await modelJobs.run('openGenome', files, {
      signal,
      onProgress,
    });
    const genome = { ...summary, files, sequenceFiles };
    stopFollowing ??= followRecords();
    useGenome.setState(genome, true);
    notify('note', openedNote(genome));
    for (const warning of warnings) notify('warning', warning);
  } finally {
    dismiss(shown);
  }
}

/** Opens the surroundings of the first variant that the genome holds, as the record behind the tool. */
export async function openRegionOf(genome: OpenGenome, rows: readonly VariantRow[]): Promise<void> {
  const record = await modelJobs.run('genomeRegion', { files: genome.files, rows });
  useGenome.setState({ ...genome, record }, true);
  dismiss(openedNote(genome));
  showInput([record], inputOf(useInput.getState().text), 'variants');
}
