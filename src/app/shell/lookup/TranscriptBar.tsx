import type { ReactNode } from 'react';
import { formatCount, plural } from '../../../bio/format.ts';
import { formatLocus } from '../../../bio/locus.ts';
import type { Transcript } from '../../../bio/record.ts';
import { holdsWhole } from '../../../lookup/transcripts.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Choice } from '../../components/controls/Choice.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { useRecord } from '../../services/state/session.ts';
import styles from './lookup.module.css';
import { showTranscript, type Form } from './showTranscript.ts';
import { origins, type Origin } from './state.ts';

const FORMS = [
  { value: 'gene', label: 'With introns' },
  { value: 'mature', label: 'Mature RNA' },
] as const;

function labelOf(transcript: Transcript): string {
  const { id, aliases = [], gene, tag, exons, cds } = transcript;
  return [gene, id, ...aliases, tag, plural(exons.length, 'exon'), !cds && 'non-coding']
    .filter(Boolean)
    .join(' · ');
}

async function fetchWholeGene({ names, genome }: NonNullable<Origin['request']>): Promise<void> {
  const { runLookup } = await import('./actions.ts');
  await runLookup(names, genome, Infinity);
}

/** For a record on a known assembly: where it lies, another transcript, its mature RNA, or the rest of its gene. */
export function TranscriptBar(): ReactNode {
  const record = useRecord();
  const origin = origins.get(record) ?? { source: record };
  const { source, geneLength, request } = origin;
  const { transcripts = [] } = source;
  const chosen = transcripts.find(({ id }) => id === record.transcripts?.at(0)?.id);
  if (!source.locus?.assembly) return null;

  const form: Form = record.spliced ? 'mature' : 'gene';
  return (
    <div role="group" aria-label="Transcript and form" className={`row ${styles.bar}`}>
      {chosen && (
        <Choice
          bare
          label="Transcript"
          value={chosen.id}
          options={transcripts.map((each) => [each.id, labelOf(each)])}
          onChange={(id) => showTranscript(origin, id, form)}
        />
      )}
      {chosen && holdsWhole(source, chosen) && (
        <Segmented
          label="Form"
          options={FORMS}
          value={form}
          onChange={(value) => showTranscript(origin, chosen.id, value)}
        />
      )}
      <span className="hint">{formatLocus(source.locus)}</span>
      {geneLength !== undefined && request && (
        <Button onClick={() => void fetchWholeGene(request)}>
          Fetch the whole gene ({formatCount(geneLength)} nt)
        </Button>
      )}
    </div>
  );
}
