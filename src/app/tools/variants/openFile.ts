import { messageOf } from '../../../analysis/errors.ts';
import { plural } from '../../../bio/format.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { describeProblem } from '../../../formats/problem.ts';
import type { VcfSource } from '../../../formats/variants/types.ts';
import { fileJobs } from '../../../workers/client.ts';
import { useGenome } from '../../services/state/genome.ts';
import { dismiss, notify } from '../../services/state/notices.ts';
import { openPage } from '../../services/state/route.ts';
import { setView, useSession } from '../../services/state/session.ts';
import { openRegionOf } from './genome.ts';
import { setList } from './state.ts';

/** The VCFs behind the open lists, for annotated copies. They stay out of links and projects. */
const sources = new WeakMap<readonly VariantRow[], VcfSource>();

export function vcfSourceOf(rows: readonly VariantRow[]): VcfSource | undefined {
  return sources.get(rows);
}

let stopWaiting: (() => void) | undefined;

/** Calls `open` as soon as there is a record or a genome. Only the latest call waits. */
function withReference(message: string, open: () => Promise<void>): Promise<void> | void {
  stopWaiting?.();
  const isOpen = (): boolean =>
    useSession.getState().records.length > 0 || useGenome.getState() !== null;
  if (isOpen()) return open();
  const check = (): void => {
    if (!isOpen()) return;
    stopWaiting?.();
    Promise.resolve()
      .then(open)
      .catch((error: unknown) => notify('error', messageOf(error)));
  };
  const subscriptions = [useSession.subscribe(check), useGenome.subscribe(check)];
  stopWaiting = () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    dismiss(message);
  };
  notify('note', message, { label: 'Discard them', run: stopWaiting });
}

/** Opens a file's variants in the Variants tool, or keeps them until their reference is open. */
export async function openVariantFile(file: File): Promise<void> {
  const { rows, problems, warnings, vcf } = await fileJobs.run('readVariants', file);
  if (problems.length > 0) return notify('error', problems.map(describeProblem).join(' '));
  if (rows.length === 0) return notify('note', warnings.join(' '));
  if (vcf) sources.set(rows, vcf);
  openPage(null);
  await withReference(
    `${file.name} has ${plural(rows.length, 'variant')}. To score them, drop a genome or a region’s FASTA ` +
      'or paste its sequence. A header such as chr17:41176312-41370000 gives it genome positions.',
    async () => {
      const genome = useGenome.getState();
      if (genome) await openRegionOf(genome, rows);
      setList({ file: file.name, rows, warnings });
      setView({ tool: 'variants' });
    },
  );
}
