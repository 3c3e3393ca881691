import { useMemo, type ReactNode, type Ref } from 'react';
import type { ReactivitySample } from '../../../analysis/evaluation/types.ts';
import { requestFor, runSpec, type MainResult } from '../../../analysis/request.ts';
import { pairTable } from '../../../analysis/tables/main.ts';
import { plural } from '../../../bio/format.ts';
import { pairingBonus } from '../../../bio/probing.ts';
import { placeStructure } from '../../../bio/region.ts';
import { writeDotBracket } from '../../../formats/export/structure.ts';
import { formatScore } from '../../../metrics/metric.ts';
import { pairScores } from '../../../metrics/pairs.ts';
import { ArcDiagram } from '../../../viz/arcs/ArcDiagram.tsx';
import type { FigureHandle } from '../../../viz/types.ts';
import { analyse } from '../../../workers/client.ts';
import { Field } from '../../components/controls/Field.tsx';
import { FigureCard, type DataFile } from '../../components/figure/FigureCard.tsx';
import { OnAxis } from '../../components/figure/OnAxis.tsx';
import { ModelPicker } from '../../components/models/ModelPicker.tsx';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord, useSession } from '../../services/state/session.ts';
import { changeSettings, useMeasurements } from './entries.ts';
import styles from './measurements.module.css';
import { SETTINGS } from './state.ts';
import { useCompared } from './useCompared.ts';

/** On the whole record's axis. */
type Fold = MainResult<'structure'>;

type Folds = Fold & { unguided: Fold };

const STRENGTHS = [0.25, 0.5, 1, 2];

function FoldPair({ folds, ref }: { folds: Folds; ref: Ref<FigureHandle> }): ReactNode {
  const { unguided, value } = folds;
  const comparison = useMemo(
    () => ({ data: value, labels: ['Unguided', 'Guided'] as const }),
    [value],
  );
  const known = useMeasurements().find(({ kind }) => kind === 'structure');
  const before = useCompared('structure', known, unguided).result?.scores.f1;
  const now = useCompared('structure', known, folds).result?.scores.f1;
  const { pairs } = unguided.value;
  const kept = Math.round((pairScores(value.pairs, pairs).recall || 0) * pairs.length);
  return (
    <>
      <OnAxis>
        {(axis) => (
          <ArcDiagram ref={ref} {...axis} structure={unguided.value} comparison={comparison} />
        )}
      </OnAxis>
      <p>
        The measurements keep {kept} of {plural(pairs.length, 'pair')}, and add{' '}
        {value.pairs.length - kept}.
        {before !== undefined &&
          now !== undefined &&
          ` Against the known structure, F1 is ${formatScore(before)} unguided and ${formatScore(now)} guided.`}
      </p>
    </>
  );
}

/** The engine's fold with the measured reactivity as a soft constraint, against its fold without. */
export function GuidedFold({ sample }: { sample: ReactivitySample }): ReactNode {
  const record = useRecord();
  const region = useSession(({ settings }) => settings.region);
  const span = useSession(({ settings }) => settings.span);
  const { engine, strength } = useFeatureState(SETTINGS);
  const job = useJob<Folds>({
    key: ['guided', keyOf(sample), region, span, engine, strength],
    async run({ signal, onProgress }) {
      const bonus = pairingBonus(record.sequence, sample.measured, sample.track, strength);
      const spec = runSpec('structure', engine, { region, span });
      const fold = async (step: number, pairingBonus?: Float32Array): Promise<Fold> => {
        const result = await analyse(requestFor(record, spec, { constraints: { pairingBonus } }), {
          signal,
          onProgress: ({ fraction }) => onProgress({ fraction: (step + fraction) / 2 }),
        });
        return { ...result, ...spec, value: placeStructure(result.value, region) };
      };
      const unguided = await fold(0);
      return { ...(await fold(1, bonus)), unguided };
    },
  });
  const files: DataFile<Folds>[] = [
    { label: 'Dot-bracket', suffix: 'guided.dbn', write: (fold) => writeDotBracket(record, fold) },
    { label: 'Pair probabilities', suffix: 'guided-pairs.csv', write: (fold) => pairTable(fold) },
  ];

  return (
    <>
      <FigureCard title="Guided fold" subject={record.id} job={job} files={files}>
        {(folds, ref) => <FoldPair folds={folds} ref={ref} />}
      </FigureCard>
      <section aria-label="Guidance" className={`card ${styles.controls}`}>
        <ModelPicker
          analysis="structure"
          label="Folding engine"
          compact
          filter={({ foldingEngine }) => foldingEngine === true}
          value={engine}
          onChange={({ id }) => changeSettings({ engine: id })}
        />
        <Field label="Strength">
          {(control) => (
            <select
              {...control}
              value={strength}
              onChange={({ target }) => changeSettings({ strength: Number(target.value) })}
            >
              {[...new Set([...STRENGTHS, strength])].map((option) => (
                <option key={option}>{option}</option>
              ))}
            </select>
          )}
        </Field>
        <p className={`hint ${styles.wide}`}>
          Pairing a base of reactivity r costs strength × (1.8 ln(1 + r) − 0.6) kcal/mol, so quiet
          bases are drawn to pair and reactive ones are not. Unmeasured bases cost nothing, nor do G
          and U under DMS.
        </p>
      </section>
    </>
  );
}
