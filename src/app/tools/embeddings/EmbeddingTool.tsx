import type { ReactNode } from 'react';
import { failureOf } from '../../../workers/client.ts';
import { Offer } from '../../components/published/Offer.tsx';
import { ToolSettings } from '../../components/published/ToolSettings.tsx';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { useChosenModel, useRecord, useSession } from '../../services/state/session.ts';
import { AlignmentCard } from './AlignmentCard.tsx';
import { LikelihoodCard } from './LikelihoodCard.tsx';
import { MapCard } from './MapCard.tsx';
import { MaskedBases } from './MaskedBases.tsx';
import { VectorsCard } from './VectorsCard.tsx';

export function EmbeddingTool(): ReactNode {
  const record = useRecord();
  const several = useSession(({ records }) => records.length > 1);
  const { info } = useChosenModel('embedding');
  const job = useAnalysis({ analysis: 'embedding', record });
  // What stops one card stops the others, and is said once. A long record leaves the map be.
  const usable = !job.error;
  const mappable = usable || failureOf(job.error)?.kind === 'too-long';
  return (
    <>
      <ToolSettings title="Embeddings" analysis="embedding" />
      {info?.predictsMasked && usable && (
        <>
          <MaskedBases />
          <LikelihoodCard />
        </>
      )}
      {several && mappable && <MapCard />}
      {several && usable && <AlignmentCard />}
      <VectorsCard job={job} />
      {!several && (
        <Offer title="Map and alignment">
          Open several records to map them by their embeddings, and to align any two by structure.
        </Offer>
      )}
    </>
  );
}
