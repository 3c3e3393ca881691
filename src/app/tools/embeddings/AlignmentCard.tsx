import { useMemo, type ReactNode, type Ref } from 'react';
import type { PairAlignment, ScoredAlignment } from '../../../analysis/embeddings.ts';
import { alignedFasta } from '../../../analysis/export/alignment.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { modelOf } from '../../../formats/export/values.ts';
import { AlignmentFigure } from '../../../viz/alignment/AlignmentFigure.tsx';
import type { FigureHandle } from '../../../viz/types.ts';
import { modelJobs } from '../../../workers/client.ts';
import { ChoiceSetting, TextSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useChosenModel, useRecord, useSession } from '../../services/state/session.ts';
import { PARTNER } from './state.ts';

/** In a longer list, the partner is typed. */
const MAX_LISTED = 500;

interface AlignmentsProps {
  ref: Ref<FigureHandle>;
  pair: readonly SequenceRecord[];
  result: PairAlignment;
}

function Alignments({ ref, pair, result }: AlignmentsProps): ReactNode {
  const alignments = useMemo(() => {
    const titled = (method: string, { columns, identity }: ScoredAlignment) => ({
      title: `${method}: ${Math.round(100 * identity)}% identical`,
      columns,
    });
    return [titled('By embeddings', result.structural), titled('Needleman-Wunsch', result.plain)];
  }, [result]);
  return <AlignmentFigure ref={ref} records={pair} alignments={alignments} />;
}

function PartnerSetting({
  others,
  partner,
}: {
  others: SequenceRecord[];
  partner: SequenceRecord;
}): ReactNode {
  const label = 'Align with';
  const ids = others.map(({ id }) => id);
  if (ids.length <= MAX_LISTED) {
    const choose = (index: number): void => setFeatureState(PARTNER, ids[index]);
    return (
      <ChoiceSetting
        label={label}
        options={ids}
        chosen={others.indexOf(partner)}
        onChange={choose}
      />
    );
  }
  const apply = (id: string): string | void =>
    ids.includes(id) ? setFeatureState(PARTNER, id) : 'No other record has that name.';
  return <TextSetting label={label} value={partner.id} apply={apply} />;
}

/** For a list of at least two records. */
export function AlignmentCard(): ReactNode {
  const record = useRecord();
  const records = useSession((session) => session.records);
  const model = useChosenModel('embedding').id;
  const partnerId = useFeatureState(PARTNER);
  const others = records.filter((other) => other !== record);
  const partner =
    others.find(({ id }) => id === partnerId) ??
    records[(records.indexOf(record) + 1) % records.length];
  const pair = useMemo(() => [record, partner], [record, partner]);
  const job = useJob<PairAlignment>({
    key: ['alignment', keyOf(record), keyOf(partner), model],
    run: (watch) => modelJobs.run('alignPair', { records: pair, model }, watch),
  });
  return (
    <FigureCard
      title="Structural alignment"
      subject={`${record.id} and ${partner.id}`}
      job={job}
      controls={<PartnerSetting others={others} partner={partner} />}
      files={[
        {
          label: 'By embeddings',
          suffix: 'structural.fasta',
          write: (result) => alignedFasta(pair, result.structural, modelOf(result)),
        },
        {
          label: 'By Needleman-Wunsch',
          suffix: 'needleman-wunsch.fasta',
          write: ({ plain }) => alignedFasta(pair, plain, 'Needleman-Wunsch'),
        },
      ]}
    >
      {(result, ref) => <Alignments ref={ref} pair={pair} result={result} />}
    </FigureCard>
  );
}
