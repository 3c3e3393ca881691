import { version as release } from '../../../../package.json';
import type { ModelIdentity } from '../../../analysis/types.ts';
import type { ForcedBases } from '../../../bio/constraints.ts';
import { formatCount, formatRange } from '../../../bio/format.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { formatRun, runsOf } from '../../../bio/runs.ts';
import type { Range, Strand } from '../../../bio/sequence.ts';
import type { Probe, SpliceQuantity } from '../../../bio/tracks.ts';
import { findModel } from '../../../inference/models/catalogue.ts';

/** What ran. Each list of models has one, or two that were compared; a part not shown is left out. */
export interface Facts {
  record: SequenceRecord;
  region: Range | null;
  backend?: string;
  reactivity?: { models: ModelIdentity[]; allDms: boolean };
  structure?: {
    models: ModelIdentity[];
    threshold: number | null;
    span?: number;
    forced?: ForcedBases;
  };
  splice?: { models: ModelIdentity[]; strand: Strand; quantity: SpliceQuantity };
  map?: { model: ModelIdentity; probe: Probe; zScores: boolean };
  /** The names of the edits, or the other record's id. */
  compared?: { edits: string[] } | { record: string };
}

export interface Methods {
  paragraph: string;
  /** In the order of their numbers in the paragraph. */
  citations: string[];
}

const list = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

function describeForced(forced: ForcedBases): string {
  const parts = (['paired', 'unpaired'] as const).flatMap((state) =>
    forced[state].length > 0 ? `${list(runsOf(forced[state]).map(formatRun))} ${state}` : [],
  );
  return `The folding engine was made to keep bases ${parts.join(', and ')}.`;
}

export function writeMethods(facts: Facts): Methods {
  const { record, region, backend, reactivity, structure, splice, map, compared } = facts;
  const citations: string[] = [];
  const name = ({ id, version }: ModelIdentity): string => {
    const info = findModel(id);
    if (!info) return `${id} (version ${version})`;
    if (!citations.includes(info.citation)) citations.push(info.citation);
    return `${info.name} (version ${version}) [${citations.indexOf(info.citation) + 1}]`;
  };
  const names = (models: ModelIdentity[]): string => list([...new Set(models.map(name))]);
  const thresholds = ({ models, threshold }: NonNullable<Facts['structure']>): string => {
    const each = models.map(({ id }) => String(threshold ?? findModel(id)?.threshold));
    return new Set(each).size === 1 ? each[0] : `${list(each)} respectively`;
  };

  const sentences = [
    `The sequence ${record.id} (${formatCount(record.sequence.length)} nt) was analysed with ` +
      `Ribolens ${release}, in a web browser${backend ? ` on ${backend}` : ''}.`,
    region &&
      (reactivity ?? structure ?? map) &&
      `For structure and reactivity, bases ${formatRange(region)} were taken alone.`,
    reactivity &&
      `2A3 and DMS reactivities were predicted on a scale of 0 to 1 with ${names(reactivity.models)}` +
        `${reactivity.allDms ? '' : '; DMS is shown at A and C only'}.`,
    structure &&
      `Base-pair probabilities were predicted with ${names(structure.models)}, and pairs were ` +
        `called at probabilities over ${thresholds(structure)}, with one partner to a base.`,
    structure?.span &&
      `Partners were allowed to lie up to ${formatCount(structure.span)} nt apart.`,
    structure?.forced && describeForced(structure.forced),
    splice &&
      `Splice site ${splice.quantity} in heart, liver, brain and testis was predicted with ` +
        `${names(splice.models)}, on the ` +
        `${splice.strand === '+' ? 'strand as given' : 'reverse complement'}.`,
    compared &&
      ('edits' in compared
        ? `The mutant (${compared.edits.join(', ')}) was predicted in the same way; differences ` +
          'are mutant minus original.'
        : `The sequence ${compared.record} was predicted in the same way and aligned globally to ` +
          `${record.id}; differences are ${compared.record} minus ${record.id}.`),
    map &&
      `For mutate-and-map, each base in turn was changed to its complement, and the change in ` +
        `${map.probe} reactivity at every base was predicted with ${name(map.model)}` +
        `${map.zScores ? ' and expressed as a Z-score over all mutants' : ''}.`,
  ];
  return {
    paragraph: sentences.filter((sentence) => typeof sentence === 'string').join(' '),
    citations,
  };
}
