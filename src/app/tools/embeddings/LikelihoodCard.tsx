import { useMemo, type ReactNode, type Ref } from 'react';
import { likelihoodTable } from '../../../analysis/tables/embeddings.ts';
import { plural } from '../../../bio/format.ts';
import type { Likelihood } from '../../../inference/models/embedding.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { BaseMap } from '../../components/published/BaseMap.tsx';
import { Offer } from '../../components/published/Offer.tsx';
import { withoutNotes } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { LIKELIHOOD } from './state.ts';

const TITLE = 'Likelihood and substitutions';

function Scores({
  ref,
  likelihood,
}: {
  ref: Ref<FigureHandle>;
  likelihood: Likelihood;
}): ReactNode {
  const { logLikelihood: values, substitutions } = likelihood;
  const track = useMemo(
    () => ({
      title: 'Log probability of each base, given the others',
      name: 'Log probability',
      values,
    }),
    [values],
  );
  return (
    <>
      <BaseMap
        ref={ref}
        name="Substitution scores"
        scores={substitutions}
        valueTitle="Log probability, new base minus old"
        track={track}
        missing="pending, or at N"
      />
      <p className="hint">
        A score says how unusual a base is to the model, and not what it does. An N has none.
      </p>
    </>
  );
}

export function LikelihoodCard(): ReactNode {
  const record = useRecord();
  const wanted = useFeatureState(LIKELIHOOD);
  const job = useAnalysis({ analysis: 'embedding', record, options: { likelihood: true } }, wanted);
  if (!wanted) {
    const start = (
      <Button onClick={() => setFeatureState(LIKELIHOOD, true)}>Score every base</Button>
    );
    return (
      <Offer title={TITLE} action={start}>
        Hide each base in turn, and score it and its substitutions. That takes{' '}
        {plural(record.sequence.length, 'pass', 'passes')} of the network: without a GPU, minutes to
        hours.
      </Offer>
    );
  }
  return (
    <FigureCard
      title={TITLE}
      subject={record.id}
      job={withoutNotes(job)}
      files={[
        {
          label: 'Scores',
          suffix: 'likelihood.csv',
          write: (result) => likelihoodTable(record, result),
        },
      ]}
    >
      {({ value }, ref) => value.likelihood && <Scores ref={ref} likelihood={value.likelihood} />}
    </FigureCard>
  );
}
