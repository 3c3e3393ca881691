import type { ReactNode } from 'react';
import { safeFileName } from '../../formats/export/fileName.ts';
import type { Placed, Shown } from '../explore/useShown.ts';
import type { MainAnalysis, MainResult } from '../jobs/useAnalysis.ts';
import { partOf } from '../results/region.ts';
import { useRecord } from '../state/session.ts';
import { DATA_FILES } from './dataFiles.ts';
import { FigureCard, type FigureCardProps } from './FigureCard.tsx';

export interface MainCardProps<A extends MainAnalysis> extends Pick<
  FigureCardProps<Placed<A>>,
  'title' | 'detail' | 'controls' | 'image' | 'children'
> {
  analysis: A;
  shown: Shown<A>;
}

/** A figure of one of the main analyses of the selected record. */
export function MainCard<A extends MainAnalysis>({
  analysis,
  shown: { job, secondJob, comparison },
  ...props
}: MainCardProps<A>): ReactNode {
  const subject = partOf(useRecord(), job.result?.region ?? null);
  const files = DATA_FILES[analysis].map((file) => ({
    ...file,
    write: (result: MainResult<A>) => file.write(subject, result),
  }));
  const secondFiles = comparison
    ? DATA_FILES[analysis].map((file) => ({
        label: `${file.label}: ${comparison.labels[1]}`,
        suffix: `${safeFileName(comparison.labels[1])}.${file.suffix}`,
        write: () => file.write(comparison.subject, comparison.result),
      }))
    : [];
  return (
    <FigureCard
      {...props}
      subject={subject.id}
      job={job}
      second={secondJob && { job: secondJob, result: comparison?.result }}
      files={[...files, ...secondFiles]}
    />
  );
}
