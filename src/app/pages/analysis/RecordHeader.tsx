import { useMemo, type ReactNode } from 'react';
import { formatCount, formatRange } from '../../../bio/format.ts';
import { formatLocus } from '../../../bio/locus.ts';
import { gcPercent } from '../../../bio/sequence.ts';
import { RegionChooser } from '../../components/RegionChooser.tsx';
import { Button } from '../../components/controls/Button.tsx';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { useInput } from '../../services/state/input.ts';
import { setRegion, useRecord, useSession } from '../../services/state/session.ts';
import styles from './RecordHeader.module.css';
import { ShareButtons } from './ShareButtons.tsx';

interface RecordHeaderProps {
  tools: ReactNode;
  /** What the open view adds to the buttons. */
  actions?: ReactNode;
  /** Stands between the heading and the notices. */
  children?: ReactNode;
}

export function RecordHeader({ tools, actions, children }: RecordHeaderProps): ReactNode {
  const { id, description, sequence, locus, warnings } = useRecord();
  const region = useSession(({ settings }) => settings.region);
  const separateLines = useInput((input) => input.separateLines);
  // These tools are about splicing, which a region does not confine.
  const isSplicing = useSession(({ view }) => view.tool === 'variants' || view.tool === 'scan');
  const gc = useMemo(() => gcPercent(sequence), [sequence]);
  const facts = [
    `${formatCount(sequence.length)} nt`,
    !Number.isNaN(gc) && `${Math.round(gc)}% GC`,
    locus && formatLocus(locus),
    description,
  ];
  const line = facts.filter(Boolean).join(' · ');

  return (
    <>
      <div className={styles.header}>
        <div>
          <h1 title={id}>{id}</h1>
          <p title={line}>{line}</p>
        </div>
        {tools}
        <div className="row">
          <RegionChooser label="Region" />
          {actions}
          <ShareButtons />
        </div>
      </div>
      {children}
      <Notices
        messages={warnings}
        action={
          separateLines && (
            <Button onClick={separateLines}>Take the lines as separate sequences</Button>
          )
        }
      />
      {region && !isSplicing && (
        <Notice action={<Button onClick={() => setRegion(null)}>Use the whole record</Button>}>
          Structure and reactivity are of the record’s bases {formatRange(region)} alone.
        </Notice>
      )}
    </>
  );
}
