import { use, type ReactNode } from 'react';
import type { MainAnalysis } from '../../../../analysis/request.ts';
import { partOf } from '../../../../bio/region.ts';
import { describeRange } from '../../../../viz/axis/coordinates.ts';
import { FigureCard } from '../../../components/figure/FigureCard.tsx';
import { OnPaper } from '../../../components/figure/PrintedFigure.tsx';
import type { FigureData, Placed } from '../../../services/editing/useFigureData.ts';
import { useRecord } from '../../../services/state/session.ts';
import { Track, type TrackProps } from '../track/Track.tsx';
import { useZoomAdvice } from './useZoomAdvice.ts';

export interface MainCardProps<A extends MainAnalysis> extends Omit<
  TrackProps<Placed<A>>,
  'job' | 'second' | 'advice'
> {
  shown: FigureData<A>;
}

/** A figure of one of the main analyses: a track on the page, and an image in the report. */
export function MainCard<A extends MainAnalysis>({
  shown: { job, secondJob, comparison },
  ...props
}: MainCardProps<A>): ReactNode {
  const record = useRecord();
  const advice = useZoomAdvice(job);
  const region = (job.result ?? job.partial)?.region ?? null;
  const { id } = partOf(record, region);
  const alone = region && `${describeRange(region, record.locus)} alone`;
  const detail = [alone, props.detail].filter(Boolean).join(' · ');
  const second = secondJob && { job: secondJob, result: comparison?.result };
  return use(OnPaper) ? (
    <FigureCard {...props} detail={detail} subject={id} job={job} second={second} />
  ) : (
    <Track {...props} detail={detail} advice={advice} job={job} second={second} />
  );
}
