import { useMemo, type ReactNode } from 'react';
import { describeChanges, summariseChanges } from '../../../../bio/changeSummary.ts';
import { formatCount } from '../../../../bio/format.ts';
import { coordinateOf } from '../../../../viz/axis/coordinates.ts';
import { isBusy } from '../../../components/figure/provenance.ts';
import { useComparisonTarget } from '../../../services/editing/useComparisonTarget.ts';
import { useEditOutcome } from '../../../services/editing/useEditOutcome.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import type { MainAnalysis } from '../../../../analysis/request.ts';
import type { Values } from '../../../../analysis/types.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';
import styles from './explore.module.css';

/** Both results once they are final: until then a figure may still show the edit before. */
function useBoth<A extends MainAnalysis>(analysis: A): [Values[A]?, Values[A]?, boolean?] {
  const { job, secondJob, comparison } = useFigureData(analysis);
  const pending = secondJob !== undefined && (isBusy(job) || isBusy(secondJob));
  return pending ? [undefined, undefined, true] : [job.result?.placed, comparison?.data];
}

/** One line on what an edit, or any other comparison, changes in all three analyses. */
export function ChangeSummary(): ReactNode {
  const { sequence, locus } = useRecord();
  const strand = useSession(({ settings }) => settings.strand);
  const { second } = useComparisonTarget();
  const [structure, secondStructure, folding] = useBoth('structure');
  const [reactivity, secondReactivity, probing] = useBoth('reactivity');
  const [splice, secondSplice, splicing] = useBoth('splice');
  const outcome = useEditOutcome();
  const line = useMemo(() => {
    if (!second) return '';
    const other = second.kind === 'model' ? undefined : second;
    const summary = summariseChanges(
      { sequence, structure, reactivity, splice },
      {
        sequence: other?.record.sequence ?? sequence,
        structure: secondStructure,
        reactivity: secondReactivity,
        splice: secondSplice,
      },
      { alignment: other?.alignment, strand },
    );
    return describeChanges({ ...summary, outcome }, (position) =>
      formatCount(coordinateOf(position, locus)),
    );
  }, [
    second,
    sequence,
    locus,
    strand,
    structure,
    secondStructure,
    reactivity,
    secondReactivity,
    splice,
    secondSplice,
    outcome,
  ]);
  const text = [line, (folding ?? probing ?? splicing) && 'computing…'].filter(Boolean).join(' · ');
  return (
    <p
      role="status"
      aria-label="What changed"
      className={styles.summary}
      title={[text, outcome?.text].filter(Boolean).join('\n')}
    >
      {text}
    </p>
  );
}
