import type { ReactNode } from 'react';
import { useMainAnalysis, type MainAnalysis, type MainResult } from '../jobs/useAnalysis.ts';
import { sliceRecord } from '../results/region.ts';
import { useRecord } from '../state/session.ts';
import { DATA_FILES } from './dataFiles.ts';
import { FigureCard, type FigureCardProps } from './FigureCard.tsx';

export interface MainCardProps<A extends MainAnalysis> extends Pick<
  FigureCardProps<MainResult<A>>,
  'title' | 'controls' | 'children'
> {
  analysis: A;
}

/** A figure of one of the main analyses of the selected record. */
export function MainCard<A extends MainAnalysis>({
  analysis,
  ...props
}: MainCardProps<A>): ReactNode {
  const record = useRecord();
  const job = useMainAnalysis(analysis);
  const region = job.result?.region;
  const subject = region ? sliceRecord(record, region) : record;
  const files = DATA_FILES[analysis].map((file) => ({
    ...file,
    write: (result: MainResult<A>) => file.write(subject, result),
  }));
  return <FigureCard {...props} subject={subject.id} job={job} files={files} />;
}
