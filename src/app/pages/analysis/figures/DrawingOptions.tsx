import type { ReactNode } from 'react';
import { UNARRANGED, type Arrangement } from '../../../../bio/layout/arrange.ts';
import type { LaidOut } from '../../../../viz/molecule/molecules.ts';
import { stemOnAxis, withMove } from '../../../../viz/molecule/useArranging.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { Checkbox } from '../../../components/controls/Field.tsx';
import { Segmented } from '../../../components/controls/Segmented.tsx';
import { ARRANGEMENT, COLOUR_BY } from '../../../services/editing/state.ts';
import { setFeatureState, useFeatureState } from '../../../services/state/featureState.ts';
import { useSession } from '../../../services/state/session.ts';

const COLOURINGS = [
  { value: 'base', label: 'Base' },
  { value: 'reactivity', label: 'Reactivity' },
  { value: 'confidence', label: 'Confidence' },
] as const;

export const setArrangement = (arrangement: Arrangement): void =>
  setFeatureState(ARRANGEMENT, arrangement);

export function DrawingOptions({ drawn }: { drawn?: LaidOut }): ReactNode {
  const by = useFeatureState(COLOUR_BY);
  const arrangement = useFeatureState(ARRANGEMENT);
  const selection = useSession(({ view }) => view.selection);
  const stem = drawn && selection && stemOnAxis(drawn, selection.start);
  return (
    <>
      <Segmented
        label="Colour by"
        options={COLOURINGS}
        value={by}
        onChange={(value) => setFeatureState(COLOUR_BY, value)}
      />
      <div className="row">
        <label className="row hint">
          Rotate
          <input
            type="range"
            min={-180}
            max={180}
            step={5}
            value={arrangement.rotation}
            onChange={({ target }) =>
              setArrangement({ ...arrangement, rotation: target.valueAsNumber })
            }
          />
        </label>
        <Checkbox
          label="Mirror"
          checked={arrangement.mirrored}
          onChange={(mirrored) => setArrangement({ ...arrangement, mirrored })}
        />
      </div>
      <div className="row">
        <Button
          disabled={!stem}
          onClick={() => stem && setArrangement(withMove(arrangement, stem, 0, true))}
        >
          Flip the selected stem
        </Button>
        <Button onClick={() => setArrangement(UNARRANGED)}>Reset</Button>
      </div>
      <p className="hint">
        Drag a stem to swing it around its loop. Click one of its bases to select it.
      </p>
    </>
  );
}
