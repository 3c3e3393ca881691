import { useCallback, useMemo, type ReactElement } from 'react';
import type { View } from '../axis/view.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import { readingsAt } from '../tracks/difference.ts';
import type { Cursor, ReactivityProfileProps } from '../types.ts';
import { drawReactivity, profilesOf, readByDms } from './reactivity.ts';

export function ReactivityProfile(props: ReactivityProfileProps): ReactElement {
  const { sequence, reactivity, probes, showAllDms, measured, comparison } = props;
  const labels = comparison?.labels;
  const profiles = useMemo(
    () => profilesOf({ sequence, reactivity, probes, showAllDms, comparison }),
    [sequence, reactivity, probes, showAllDms, comparison],
  );
  const draw = useCallback(
    (view: View) => drawReactivity(view, profiles, { measured, labels }),
    [profiles, measured, labels],
  );
  const describe = ({ position }: Cursor): ReactElement => (
    <Readings
      columns={labels && [...labels, 'Change']}
      rows={profiles.map((profile) => {
        const hidden = profile.masked && !readByDms(sequence[position]);
        const values = readingsAt(position, profile, hidden ? 'A and C only' : undefined);
        return { label: profile.probe, values };
      })}
    />
  );
  return <Frame {...props} name="Reactivity" order={1} draw={draw} describe={describe} />;
}
