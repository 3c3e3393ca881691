import type { MainAnalysis } from '../../../analysis/request.ts';
import type { ModelIdentity } from '../../../analysis/types.ts';
import { nameEdit } from '../../../bio/edits.ts';
import { COLOUR_BY, EDITS, FORCED, THRESHOLD } from '../../services/editing/state.ts';
import { useComparisonTarget } from '../../services/editing/useComparisonTarget.ts';
import { useFigureData, type FigureData } from '../../services/editing/useFigureData.ts';
import { useBackend } from '../../services/jobs/useBackend.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord, useSession } from '../../services/state/session.ts';
import { MAP_LOOK, useMap } from '../mutateAndMap/useMap.ts';
import type { Facts } from './methods.ts';

const BACKENDS = { webgpu: 'WebGPU', wasm: 'WebAssembly' };

/** What lies behind the chosen figures, the models' notes on it, and whether any is still to come. */
export function useFacts(chosen: readonly string[]): {
  facts: Facts;
  notes: string[];
  busy: boolean;
} {
  const record = useRecord();
  const { settings, view } = useSession();
  const { backend } = useBackend();
  const { second } = useComparisonTarget();
  const edits = useFeatureState(EDITS);
  const forced = useFeatureState(FORCED);
  const threshold = useFeatureState(THRESHOLD);
  const colourBy = useFeatureState(COLOUR_BY);
  const look = useFeatureState(MAP_LOOK);
  const has = (...ids: string[]): boolean => ids.some((id) => chosen.includes(id));
  const when = <T>(value: T, wanted: boolean): T | undefined => (wanted ? value : undefined);

  const reactivity = when(
    useFigureData('reactivity'),
    has('reactivity') || (has('drawing') && colourBy === 'reactivity'),
  );
  const structure = when(
    useFigureData('structure'),
    has('arcs', 'drawing', 'contacts') || (has('map') && look.pairs),
  );
  const splice = when(useFigureData('splice'), has('splice'));
  const map = when(useMap(has('map')), has('map'));

  const modelsOf = ({ job, comparison }: FigureData<MainAnalysis>): ModelIdentity[] =>
    [job.result, comparison?.result].flatMap((result) => result?.model ?? []);
  const shown = [reactivity, structure, splice].flatMap((one): FigureData<MainAnalysis>[] =>
    one ? [one] : [],
  );
  const jobs = [map, ...shown.flatMap(({ job, secondJob }) => [job, secondJob])];
  const comparing = shown.some(({ comparison }) => comparison);

  const facts: Facts = {
    record,
    region: settings.region,
    backend: backend && BACKENDS[backend],
    reactivity: reactivity?.job.result && {
      models: modelsOf(reactivity),
      allDms: view.dmsAllBases,
    },
    structure: structure?.job.result && {
      models: modelsOf(structure),
      threshold,
      span: settings.span,
      forced: when(forced, structure.guided),
    },
    splice: splice?.job.result && {
      models: modelsOf(splice),
      strand: settings.strand,
      quantity: view.quantity,
    },
    map: map?.result && { model: map.result.model, probe: look.probe, zScores: look.scale === 'z' },
  };
  if (comparing && second?.kind === 'record') facts.compared = { record: second.name };
  if (comparing && second?.kind === 'mutant')
    facts.compared = { edits: edits.map((edit) => nameEdit(record.sequence, edit)) };

  const results = [
    record,
    map?.result,
    ...shown.flatMap(({ job, comparison }) => [job.result, comparison?.result]),
  ];
  return {
    facts,
    notes: [...new Set(results.flatMap((result) => result?.warnings ?? []))],
    busy: jobs.some((job) => job?.status === 'queued' || job?.status === 'running'),
  };
}
