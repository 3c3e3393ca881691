import type { ReactNode } from 'react';
import { partOf } from '../../../../bio/region.ts';
import { Icon } from '../../../components/controls/Icon.tsx';
import { Notices } from '../../../components/controls/Notice.tsx';
import { Tabs } from '../../../components/controls/Tabs.tsx';
import { useEditOutcome } from '../../../services/editing/useEditOutcome.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import { LAYOUT, setLayout } from '../track/layout.ts';
import { DotBracket } from './DotBracket.tsx';
import { ExonTable } from './ExonTable.tsx';
import { SiteTable } from './SiteTable.tsx';
import { SpliceChangeTable } from './SpliceChangeTable.tsx';
import { StemTable } from './StemTable.tsx';
import styles from './details.module.css';
import { useNotes } from './useNotes.ts';

const waiting = (what: string): ReactNode => <p className="hint">There is no {what} result yet.</p>;

function Stems(): ReactNode {
  const { job, comparison } = useFigureData('structure');
  const result = job.result ?? job.partial;
  return result ? (
    <StemTable pairs={result.placed.pairs} comparison={comparison} />
  ) : (
    waiting('structure')
  );
}

function Brackets(): ReactNode {
  const record = useRecord();
  const { job, comparison } = useFigureData('structure');
  const result = job.result ?? job.partial;
  if (!result) return waiting('structure');
  return (
    <>
      <DotBracket
        label={comparison?.labels[0]}
        sequence={partOf(record, result.region).sequence}
        pairs={result.value.pairs}
        action="Copy dot-bracket"
      />
      {comparison && (
        <DotBracket
          label={comparison.labels[1]}
          sequence={comparison.subject.sequence}
          pairs={comparison.result.value.pairs}
          action="Copy the second"
        />
      )}
    </>
  );
}

function Sites(): ReactNode {
  const { job, comparison } = useFigureData('splice');
  const result = job.result ?? job.partial;
  const outcome = useEditOutcome();
  if (!result) return waiting('splice');
  return comparison ? (
    <>
      {outcome && <p>{outcome.text}</p>}
      <SpliceChangeTable splice={result.value} comparison={comparison} />
    </>
  ) : (
    <SiteTable result={result} />
  );
}

function Exons(): ReactNode {
  const { result } = useFigureData('splice').job;
  return result ? <ExonTable result={result} /> : waiting('splice');
}

/** Tables and notes, in tabs under the figures. A second click on a tab closes it. */
export function Details(): ReactNode {
  const { details } = useFeatureState(LAYOUT);
  const notes = useNotes();
  // Links carry the ids.
  const tabs = [
    { id: 'stems', name: 'Stems', panel: <Stems /> },
    { id: 'dot-bracket', name: 'Dot-bracket', panel: <Brackets /> },
    { id: 'sites', name: 'Splice sites', panel: <Sites /> },
    { id: 'exons', name: 'Exons by tissue', panel: <Exons /> },
    ...(notes.length > 0
      ? [{ id: 'notes', name: `Notes (${notes.length})`, panel: <Notices messages={notes} /> }]
      : []),
  ];
  const open = tabs.find(({ id }) => id === details);
  return (
    <div className={styles.details}>
      <div className={styles.bar}>
        <Tabs
          label="Tables and notes"
          tabs={tabs}
          selected={open?.id}
          onSelect={(id) => setLayout({ details: id === open?.id ? null : id })}
        />
        {notes.length > 0 && open?.id !== 'notes' && (
          <p role="note" title={notes.join('\n')}>
            <Icon name="info" />
            <span>{notes.join(' ')}</span>
          </p>
        )}
      </div>
      {open && (
        <div role="tabpanel" aria-label={open.name} tabIndex={0} className={styles.panel}>
          {open.panel}
        </div>
      )}
    </div>
  );
}
