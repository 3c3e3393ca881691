import { plural } from '../../../bio/format.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { describeProblem } from '../../../formats/problem.ts';
import type { VcfSource } from '../../../formats/variants/types.ts';
import { fileJobs } from '../../../workers/client.ts';
import { dismiss, notify } from '../../services/state/notices.ts';
import { openPage } from '../../services/state/route.ts';
import { setView, useSession } from '../../services/state/session.ts';
import { setList } from './state.ts';

/** The VCFs behind the open lists, for annotated copies. They stay out of links and projects. */
const sources = new WeakMap<readonly VariantRow[], VcfSource>();

export function vcfSourceOf(rows: readonly VariantRow[]): VcfSource | undefined {
  return sources.get(rows);
}

let stopWaiting: (() => void) | undefined;

/** Calls `open` as soon as there is a record. Only the latest call waits. */
function withReference(message: string, open: () => void): void {
  stopWaiting?.();
  if (useSession.getState().records.length > 0) return open();
  const unsubscribe = useSession.subscribe(({ records }) => {
    if (records.length === 0) return;
    stopWaiting?.();
    queueMicrotask(open);
  });
  stopWaiting = () => {
    unsubscribe();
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
  withReference(
    `${file.name} has ${plural(rows.length, 'variant')}. To score them, drop the reference FASTA ` +
      'or paste its sequence. A header such as chr17:41176312-41370000 gives it genome positions.',
    () => {
      setList({ file: file.name, rows, warnings });
      setView({ tool: 'variants' });
    },
  );
}
