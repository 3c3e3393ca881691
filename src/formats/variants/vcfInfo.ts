// The two INFO fields that hold a variant's results, an entry for each ALT allele.

import { geneName } from '../../bio/transcript.ts';
import {
  isScored,
  type Change,
  type GeneEffect,
  type ScoredVariant,
  type VariantOutcome,
} from '../../bio/variantEffect.ts';
import { oneWord } from '../export/values.ts';

/** Keeps the user's text from being taken for the field's own punctuation. */
const infoText = (text: string): string => oneWord(text).replace(/[,;=|:%&]/g, '_');

const deltaText = (change: Change | null): string =>
  (change?.delta ?? 0).toFixed(2).replace('-0.00', '0.00');

/** `gene|offset:gain|offset:loss|Warnings:`, as Pangolin writes it. */
function pangolinEntry({ gene, variant, effect, warnings }: ScoredVariant): string {
  const notes = infoText(warnings.join(' ').replace(/[,:’]/g, ''));
  const changes = [effect.gain, effect.loss].map(
    (change) => `${change?.offset ?? 0}:${deltaText(change)}`,
  );
  return [infoText(gene ?? variant.chrom), ...changes, `Warnings:${notes}`].join('|');
}

const RIBOLENS_FORMAT =
  'model|gene|gene_id|transcript|strand|gain|gain_position|loss|loss_position|outcome|nt|frame|stop_codon';

function ribolensEntry(scored: ScoredVariant, model: string): string {
  const { strand, effect, gene: listed } = scored;
  const genes: (Omit<GeneEffect, 'transcript'> & Partial<GeneEffect>)[] =
    scored.genes.length > 0
      ? scored.genes
      : [{ strand, gain: effect.gain, loss: effect.loss, outcome: null }];
  const entries = genes.map(({ transcript, strand, gain, loss, outcome }) => {
    const names = [transcript ? geneName(transcript) : listed, transcript?.geneId, transcript?.id];
    return [
      model,
      ...names.map((name) => name && infoText(name)),
      strand,
      ...[gain, loss].flatMap((change) => [deltaText(change), change?.position]),
      ...[outcome?.kind, outcome?.nt, outcome?.frame, outcome?.stop?.codon],
    ].join('|');
  });
  return entries.join('&');
}

export const OWN_FIELDS = ['Pangolin', 'RIBOLENS'];

export function infoHeader(modelId: string): string[] {
  return [
    `##INFO=<ID=Pangolin,Number=A,Type=String,Description="Largest gain and loss in splice score, by the model ${modelId}. Format: gene|offset:gain|offset:loss|Warnings:">`,
    `##INFO=<ID=RIBOLENS,Number=A,Type=String,Description="Predicted effect on splicing, with & between genes. Format: ${RIBOLENS_FORMAT}">`,
  ];
}

/** None if no allele of the line was scored. */
export function infoEntries(alleles: readonly VariantOutcome[], model: string): string[] {
  if (!alleles.some(isScored)) return [];
  const each = (entry: (scored: ScoredVariant) => string): string =>
    alleles.map((allele) => (isScored(allele) ? entry(allele) : '.')).join(',');
  return [
    `Pangolin=${each(pangolinEntry)}`,
    `RIBOLENS=${each((scored) => ribolensEntry(scored, model))}`,
  ];
}
