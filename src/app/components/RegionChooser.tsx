import { useState, type ReactNode } from 'react';
import { describePositions, parseRegion, sliceRecord } from '../../bio/region.ts';
import type { Analysis } from '../../inference/models/types.ts';
import {
  addRecord,
  setRegion,
  useChosenModel,
  useRecord,
  useSession,
} from '../services/state/session.ts';
import styles from './RegionChooser.module.css';
import { Button } from './controls/Button.tsx';
import { Field } from './controls/Field.tsx';
import { Popover } from './controls/Popover.tsx';

export interface RegionChooserProps {
  label: string;
  /** The longest region to accept. */
  limit?: number;
  /** The analysis that needs the region; structure and reactivity if left out. */
  analysis?: Analysis;
}

function RegionForm({
  limit = Infinity,
  analysis = 'structure',
  close,
}: Omit<RegionChooserProps, 'label'> & { close: () => void }): ReactNode {
  const record = useRecord();
  const { length } = record.sequence;
  const [text, setText] = useState(() => {
    const { selection, range } = useSession.getState().view;
    const { start, end } = selection ?? range ?? { start: 0, end: length };
    return `${start + 1}-${Math.min(end, start + limit)}`;
  });
  const [error, setError] = useState<string>();
  // A region shares the record's axis only while the splice tracks can span that axis.
  const spliceLimit = useChosenModel('splice').info?.maxLength ?? Infinity;
  const inPlace = ['structure', 'reactivity'].includes(analysis) && length <= spliceLimit;
  const outcome = inPlace
    ? 'Structure and reactivity see only this region; splicing still sees it all.'
    : 'The region becomes a record of its own.';

  return (
    <form
      className={styles.regionForm}
      onSubmit={(event) => {
        event.preventDefault();
        const region = parseRegion(text, length, limit, record.locus);
        if (typeof region === 'string') return setError(region);
        close();
        return inPlace ? setRegion(region) : addRecord(sliceRecord(record, region));
      }}
    >
      <Field
        label="Positions"
        hint={`${describePositions(length, record.locus)} ${outcome}`}
        error={error}
      >
        {(control) => (
          <input
            {...control}
            autoFocus
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
      <Button type="submit" variant="primary">
        Use this region
      </Button>
    </form>
  );
}

/** Asks for a region, starting from the selection or the zoomed range. */
export function RegionChooser({ label, ...props }: RegionChooserProps): ReactNode {
  return (
    <Popover button={{ children: label }}>
      {(close) => <RegionForm {...props} close={close} />}
    </Popover>
  );
}
