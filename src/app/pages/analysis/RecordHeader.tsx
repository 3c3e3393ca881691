import { useMemo, type ReactNode } from 'react';
import { formatCount, formatRange } from '../../../bio/format.ts';
import { formatLocus } from '../../../bio/locus.ts';
import { gcPercent } from '../../../bio/sequence.ts';
import { RegionChooser } from '../../components/RegionChooser.tsx';
import { Button } from '../../components/controls/Button.tsx';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { setRegion, useRecord, useSession } from '../../services/state/session.ts';
import styles from './RecordHeader.module.css';
import { ShareButtons } from './ShareButtons.tsx';

export function RecordHeader(): ReactNode {
  const { id, description, sequence, locus, warnings } = useRecord();
  const region = useSession(({ settings }) => settings.region);
  const gc = useMemo(() => gcPercent(sequence), [sequence]);
  const facts = [
    `${formatCount(sequence.length)} nt`,
    !Number.isNaN(gc) && `${Math.round(gc)}% GC`,
    locus && formatLocus(locus),
    description,
  ];

  return (
    <>
      <div className={styles.header}>
        <div>
          <h1>{id}</h1>
          <p>{facts.filter(Boolean).join(' · ')}</p>
        </div>
        <div className="row">
          <RegionChooser label="Region" />
          <ShareButtons />
        </div>
      </div>
      <Notices messages={warnings} />
      {region && (
        <Notice action={<Button onClick={() => setRegion(null)}>Use the whole record</Button>}>
          Structure and reactivity are of the record’s bases {formatRange(region)} alone.
        </Notice>
      )}
    </>
  );
}
