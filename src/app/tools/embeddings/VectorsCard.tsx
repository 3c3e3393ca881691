import { deviation } from 'd3';
import { useMemo, type ReactNode, type Ref } from 'react';
import { embeddingTable, meanTable } from '../../../analysis/tables/embeddings.ts';
import type { Result } from '../../../analysis/types.ts';
import type { Embedding } from '../../../inference/models/embedding.ts';
import { HeatMap } from '../../../viz/heat/HeatMap.tsx';
import { roundLimit } from '../../../viz/heat/cells.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import type { JobState } from '../../services/jobs/useJob.ts';
import { useAxis } from '../../services/state/axis.ts';
import { useRecord } from '../../services/state/session.ts';

const NOTES = ['A row for each dimension'];

function Vectors({ ref, embedding }: { ref: Ref<FigureHandle>; embedding: Embedding }): ReactNode {
  const { values, rowLabels, limit } = useMemo(() => {
    const { width, perBase } = embedding;
    const length = perBase.length / width;
    const values = Array.from({ length: width }, (_, k) =>
      Float32Array.from({ length }, (_, at) => perBase[at * width + k]),
    );
    // A few outlying dimensions would wash out a scale that reached the largest value.
    const limit = roundLimit(2 * (deviation(perBase) ?? 0));
    return { values, rowLabels: values.map((_, k) => String(k + 1)), limit };
  }, [embedding]);
  return (
    <HeatMap
      ref={ref}
      {...useAxis()}
      name="Embedding of each base"
      {...{ values, rowLabels }}
      valueTitle="Value"
      limit={limit}
      notes={NOTES}
    />
  );
}

export function VectorsCard({ job }: { job: JobState<Result<'embedding'>> }): ReactNode {
  const record = useRecord();
  return (
    <FigureCard
      title="Base embeddings"
      subject={record.id}
      job={job}
      files={[
        {
          label: 'A vector for each base',
          suffix: 'base-embeddings.csv',
          write: (result) => embeddingTable(record, result),
        },
        {
          label: 'Their mean',
          suffix: 'embedding.csv',
          write: (result) => meanTable(record, result),
        },
      ]}
    >
      {({ value }, ref) => <Vectors ref={ref} embedding={value} />}
    </FigureCard>
  );
}
