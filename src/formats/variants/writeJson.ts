import type { SpliceOutcome } from '../../bio/outcome/types.ts';
import { byTissue } from '../../bio/tracks.ts';
import { geneName } from '../../bio/transcript.ts';
import {
  isScored,
  type Change,
  type VariantOutcome,
  type VariantResults,
} from '../../bio/variantEffect.ts';

const rounded = (value: number): number => Number(value.toFixed(6));

function changeJson(change: Change | null): Record<string, unknown> {
  if (!change) return { offset: null, delta: 0, position: null, ref: null, alt: null };
  const { offset, delta, position, ref, alt } = change;
  return { offset, delta: rounded(delta), position, ref: rounded(ref), alt: rounded(alt) };
}

function outcomeJson(outcome: SpliceOutcome): Record<string, unknown> {
  const { kind, nt, frame, stop, sites, evidence, tissue, text, alternatives } = outcome;
  return {
    ...{ kind, nt, frame, stop },
    sites: sites.map(({ position, kind, annotated, ref, alt }) => ({
      position,
      kind,
      annotated,
      ref: rounded(ref),
      alt: rounded(alt),
    })),
    ...{ evidence, tissue, text },
    alternatives: alternatives.map(outcomeJson),
  };
}

/** One line of the `variants` command. A row that failed has `error`, and no gain or loss. */
export function variantJson(
  outcome: VariantOutcome,
  { model, distance }: Pick<VariantResults, 'model' | 'distance'>,
): Record<string, unknown> {
  const { text: input, id, line } = outcome.row;
  if (!isScored(outcome)) return { input, id, line, error: outcome.error };
  const { variant, effect, gene, transcript, genes, strand, masked, warnings } = outcome;
  const overall = (change: Change | null): unknown => ({
    ...changeJson(change),
    tissue: change?.tissue ?? null,
  });
  return {
    ...variant,
    assembly: outcome.assembly,
    gain: overall(effect.gain),
    loss: overall(effect.loss),
    tissues: byTissue((tissue) => ({
      gain: changeJson(effect.tissues[tissue].gain),
      loss: changeJson(effect.tissues[tissue].loss),
    })),
    input,
    id,
    gene,
    geneId: transcript?.geneId,
    transcript: transcript?.id,
    strand,
    outcome: outcome.outcome && outcomeJson(outcome.outcome),
    genes: genes.map((each) => ({
      gene: geneName(each.transcript),
      geneId: each.transcript.geneId ?? null,
      transcript: each.transcript.id,
      strand: each.strand,
      gain: overall(each.gain),
      loss: overall(each.loss),
      outcome: each.outcome && outcomeJson(each.outcome),
    })),
    distance,
    masked,
    model: `${model.id}@${model.version}`,
    warnings,
  };
}
