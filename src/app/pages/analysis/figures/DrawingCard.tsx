import { useMemo, type ReactNode } from 'react';
import { MoleculeDrawing } from '../../../../viz/molecule/MoleculeDrawing.tsx';
import type { Colouring } from '../../../../viz/molecule/colouring.ts';
import { JobStatus } from '../../../components/JobStatus.tsx';
import { ARRANGEMENT, COLOUR_BY, FORCED } from '../../../services/editing/state.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import { DrawingOptions, setArrangement } from './DrawingOptions.tsx';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';
import { useDrawnPart, useLayouts } from './useLayouts.ts';
import { useStructureDetail } from './useStructureDetail.ts';
import { useWaiting } from './useWaiting.tsx';

/** `sameSequence`: the second structure is another model's, so the first's reactivity is its too. */
function useColouring(sameSequence: boolean): Colouring {
  const by = useFeatureState(COLOUR_BY);
  const { job, comparison } = useFigureData('reactivity', { atAnyZoom: by === 'reactivity' });
  const first = job.result?.placed['2A3'];
  const second = sameSequence ? first : comparison?.data['2A3'];
  return useMemo(
    () => (by === 'reactivity' ? { by, values: [first, second] } : { by }),
    [by, first, second],
  );
}

export function DrawingCard(): ReactNode {
  const shown = useFigureData('structure', { atAnyZoom: true });
  const { job, comparison } = shown;
  const result = job.result ?? job.partial;
  const part = useDrawnPart(result);
  const layouts = useLayouts(result, comparison, part);
  const sides = layouts.result ?? layouts.partial;
  const colouring = useColouring(comparison?.sequence === undefined);
  const { transcripts } = useRecord();
  const exons = useMemo(
    () => transcripts?.flatMap((one) => (one.exons.length > 1 ? one.exons : [])),
    [transcripts],
  );
  const forced = useFeatureState(FORCED);
  const arrangement = useFeatureState(ARRANGEMENT);
  return (
    <MainCard
      id="drawing"
      shown={shown}
      title="2D drawing"
      detail={useStructureDetail(shown)}
      waiting={useWaiting('drawing', job)}
      options={<DrawingOptions drawn={sides?.[0]} />}
      image={sides !== undefined}
    >
      {(_, ref) =>
        sides ? (
          <>
            <MainAxis>
              {(axis) => (
                <MoleculeDrawing
                  ref={ref}
                  {...axis}
                  sides={sides}
                  colouring={colouring}
                  forced={forced}
                  exons={exons}
                  arrangement={arrangement}
                  onArrangementChange={setArrangement}
                />
              )}
            </MainAxis>
            {layouts.error && <JobStatus job={layouts} label="Layout" />}
          </>
        ) : (
          <JobStatus job={layouts} label="Layout" />
        )
      }
    </MainCard>
  );
}
