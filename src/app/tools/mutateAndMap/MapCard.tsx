import { useMemo, type ReactNode, type Ref } from 'react';
import type { MapResult } from '../../../analysis/mutateAndMap.ts';
import { mutationTable } from '../../../analysis/tables/mutateAndMap.ts';
import { partOf } from '../../../bio/region.ts';
import { PROBES } from '../../../bio/tracks.ts';
import { MutationMap } from '../../../viz/mutationMap/MutationMap.tsx';
import { scaled, type MutationGrid } from '../../../viz/mutationMap/mutations.ts';
import { readByDms } from '../../../viz/reactivity/reactivity.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { Checkbox } from '../../components/controls/Field.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { OnAxis } from '../../components/figure/OnAxis.tsx';
import { useFigureData } from '../../services/editing/useFigureData.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useRecord, useSession } from '../../services/state/session.ts';
import styles from './MapCard.module.css';
import { MAP_LOOK, useMap } from './useMap.ts';

const PROBE_OPTIONS = PROBES.map((value) => ({ value, label: value }));
const SCALES = [
  { value: 'z', label: 'Z-score' },
  { value: 'change', label: 'Change' },
] as const;

function MapFigure({ result, ref }: { result: MapResult; ref: Ref<FigureHandle> }): ReactNode {
  const { sequence } = useRecord();
  const region = useSession(({ settings }) => settings.region);
  const allDms = useSession(({ view }) => view.dmsAllBases);
  const look = useFeatureState(MAP_LOOK);
  const called = useFigureData('structure').job.result?.placed.pairs;
  const map = useMemo((): MutationGrid => {
    const masked = look.probe === 'DMS' && !allDms;
    return {
      ...scaled(result.changes, look.probe, look.scale),
      part: region ?? { start: 0, end: sequence.length },
      hidden: masked ? (position) => !readByDms(sequence[position]) : undefined,
      pairs: look.pairs ? called : undefined,
    };
  }, [result, look, allDms, region, sequence, called]);
  return <OnAxis>{(axis) => <MutationMap ref={ref} {...axis} map={map} />}</OnAxis>;
}

export function MapCard(): ReactNode {
  const region = useSession(({ settings }) => settings.region);
  const { id, sequence } = partOf(useRecord(), region);
  const look = useFeatureState(MAP_LOOK);
  const set = (changes: Partial<typeof look>): void =>
    setFeatureState(MAP_LOOK, { ...look, ...changes });
  return (
    <FigureCard
      title="Mutate-and-map"
      subject={id}
      job={useMap()}
      controls={
        <>
          <Checkbox
            label="Called pairs"
            checked={look.pairs}
            onChange={(pairs) => set({ pairs })}
          />
          <Segmented
            label="Probe"
            options={PROBE_OPTIONS}
            value={look.probe}
            onChange={(probe) => set({ probe })}
          />
          <Segmented
            label="Scale"
            options={SCALES}
            value={look.scale}
            onChange={(scale) => set({ scale })}
          />
        </>
      }
      files={PROBES.map((probe) => ({
        label: `${probe} changes`,
        suffix: `mutate-and-map.${probe}.csv`,
        write: (result: MapResult) => mutationTable(sequence, region?.start ?? 0, result, probe),
      }))}
    >
      {(result, ref) => (
        <div className={styles.beside}>
          <MapFigure result={result} ref={ref} />
          <div className="stack hint">
            <h3>How to read it</h3>
            <p>
              Each row is a mutant, with one base changed to its complement. Each column is a base
              whose reactivity is read.
            </p>
            <p>
              The main diagonal is the mutated base itself. Breaking a pair frees its partner, so a
              helix shows as a streak at right angles to the diagonal.
            </p>
            <p>
              A Z-score sets a change against the others in its column, which brings out the bases
              that respond to one mutant only.
            </p>
          </div>
        </div>
      )}
    </FigureCard>
  );
}
