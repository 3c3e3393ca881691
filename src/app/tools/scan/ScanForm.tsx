import { useState, type ReactNode } from 'react';
import { plural } from '../../../bio/format.ts';
import { describePositions, parseRegion } from '../../../bio/region.ts';
import type { Range } from '../../../bio/sequence.ts';
import { MAX_SCAN_LENGTH } from '../../../bio/variantScan.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Field } from '../../components/controls/Field.tsx';
import { zoomTo } from '../../services/state/axis.ts';
import { setView, useRecord, useSession } from '../../services/state/session.ts';
import { saveSettings, updateScan } from '../variants/state.ts';
import styles from '../variants/variants.module.css';

/** The longest stretch that is offered before the user has chosen one. */
const OFFERED = 300;
const MARGIN = 2;

function startScan(region: Range): void {
  saveSettings();
  updateScan({ region, cell: null });
  zoomTo(region, MARGIN);
  // A selection would tint the whole map.
  setView({ selection: null });
}

/** Follows the selection, until the user types. */
export function ScanForm({ region }: { region: Range | null }): ReactNode {
  const { sequence, locus } = useRecord();
  const { length } = sequence;
  const selection = useSession(({ view }) => view.selection);
  const shown = useSession(({ view }) => view.range) ?? { start: 0, end: length };
  const [draft, setDraft] = useState<{ text: string; over: Range | null }>();
  const [error, setError] = useState<string>();

  const offer = selection ?? region ?? (shown.end - shown.start <= OFFERED ? shown : undefined);
  const offered = offer ? `${offer.start + 1}-${offer.end}` : '';
  const text = draft?.over === selection ? draft.text : offered;
  const parsed = parseRegion(text, length, MAX_SCAN_LENGTH, locus);
  const work =
    typeof parsed === 'string'
      ? ''
      : ` That is ${plural(3 * (parsed.end - parsed.start), 'substitution')}.`;

  return (
    <form
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        if (typeof parsed === 'string') return setError(parsed);
        setError(undefined);
        setDraft(undefined);
        startScan(parsed);
      }}
    >
      <Field label="Region" hint={describePositions(length, locus) + work} error={error}>
        {(control) => (
          <input
            {...control}
            placeholder="First and last position, as in 120-340"
            value={text}
            onChange={({ target }) => {
              setDraft({ text: target.value, over: selection });
              setError(undefined);
            }}
          />
        )}
      </Field>
      <div className="row">
        <Button type="submit" variant="primary">
          Scan
        </Button>
      </div>
    </form>
  );
}
