import { useMemo, type ReactNode } from 'react';
import { formatLocus } from '../../../bio/locus.ts';
import { formatCount, formatRange } from '../../../bio/format.ts';
import { ShareButtons } from './ShareButtons.tsx';
import { setRegion, useRecord, useSession } from '../../services/state/session.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { RegionChooser } from '../../components/RegionChooser.tsx';
import styles from '../../shell/Results.module.css';

/** Of the bases that are known. */
function describeGc(sequence: string): string | undefined {
  let [strong, known] = [0, 0];
  for (let at = 0; at < sequence.length; at++) {
    const base = sequence[at];
    if (base === 'G' || base === 'C') strong++;
    if (base !== 'N') known++;
  }
  return known > 0 ? `${Math.round((100 * strong) / known)}% GC` : undefined;
}

export function RecordHeader(): ReactNode {
  const { id, description, sequence, locus, warnings } = useRecord();
  const region = useSession(({ settings }) => settings.region);
  const gc = useMemo(() => describeGc(sequence), [sequence]);
  const facts = [
    `${formatCount(sequence.length)} nt`,
    gc,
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
