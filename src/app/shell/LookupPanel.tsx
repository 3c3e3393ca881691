import type { ReactNode } from 'react';
import { Boundary } from '../components/controls/Boundary.tsx';
import { useSession } from '../services/state/session.ts';
import { lazyPart } from './lazyPart.ts';
import { origins, useLookup } from './lookup/state.ts';

const LookupOffer = lazyPart(() => import('./lookup/LookupOffer.tsx'), 'LookupOffer');
const TranscriptBar = lazyPart(() => import('./lookup/TranscriptBar.tsx'), 'TranscriptBar');

/** The offer to look names up, and the choices for a record that came from Ensembl. */
export function LookupPanel(): ReactNode {
  const isOffered = useLookup(({ offer }) => offer !== undefined);
  const isFetched = useSession(({ records, selected }) => {
    const record = records.at(selected);
    return record && (origins.has(record) || (record.locus?.assembly && record.transcripts));
  });
  return (
    <>
      {isOffered && (
        <Boundary>
          <LookupOffer />
        </Boundary>
      )}
      {isFetched && (
        <Boundary>
          <TranscriptBar />
        </Boundary>
      )}
    </>
  );
}
