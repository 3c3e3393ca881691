import type { ReactNode } from 'react';
import type { MainAnalysis, MainResult } from '../../../../analysis/request.ts';
import { partOf } from '../../../../bio/region.ts';
import { safeFileName } from '../../../../formats/export/fileName.ts';
import { FigureCard, type FigureCardProps } from '../../../components/figure/FigureCard.tsx';
import { FORCED, THRESHOLD } from '../../../services/editing/state.ts';
import type { FigureData, Placed } from '../../../services/editing/useFigureData.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import { DATA_FILES } from './dataFiles.ts';

export interface MainCardProps<A extends MainAnalysis> extends Pick<
  FigureCardProps<Placed<A>>,
  'title' | 'detail' | 'controls' | 'image' | 'children'
> {
  analysis: A;
  shown: FigureData<A>;
}

/** A file that is in every menu holds the plain results of all the figures. */
const isOfAll = (file: object): boolean =>
  Object.values<readonly object[]>(DATA_FILES).every((files) => files.includes(file));

/** A figure of one of the main analyses of the selected record. */
export function MainCard<A extends MainAnalysis>({
  analysis,
  shown: { job, secondJob, comparison },
  ...props
}: MainCardProps<A>): ReactNode {
  const subject = partOf(useRecord(), job.result?.region ?? null);
  const threshold = useFeatureState(THRESHOLD);
  const { paired, unpaired } = useFeatureState(FORCED);
  const guided = threshold !== null || paired.length + unpaired.length > 0;
  const files = DATA_FILES[analysis].map((file) => ({
    ...file,
    label: guided && isOfAll(file) ? `${file.label}, with the unguided fold` : file.label,
    write: (result: MainResult<A>) => file.write(subject, result),
  }));
  const secondFiles = comparison
    ? DATA_FILES[analysis]
        .filter((file) => !isOfAll(file))
        .map((file) => ({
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
