import { cleanSequence } from '../clean.ts';
import type { Collector } from '../collector.ts';
import { checkSize } from '../limits.ts';
import { integerAt } from '../numbers.ts';
import { FormatError, quote } from '../problem.ts';
import { pairsUnder } from '../sequences/brackets.ts';
import { blocksOf, contentLines, type Line } from '../text.ts';
import type { MeasuredReactivity, Measurement } from './types.ts';
import { probeIn, reactivityAt } from './values.ts';

interface KeyedLine {
  words: string[];
  line: number;
}

/** Lines by their key, such as `SEQUENCE` or, for the second lane, `REACTIVITY:2`. */
type KeyedLines = Map<string, KeyedLine>;

const ALIASES: Partial<Record<string, string>> = {
  DATA: 'REACTIVITY',
  AREA_PEAK: 'REACTIVITY',
  DATA_ERROR: 'REACTIVITY_ERROR',
  AREA_PEAK_ERROR: 'REACTIVITY_ERROR',
  DATA_ANNOTATION: 'ANNOTATION_DATA',
};

function linesByKey(lines: readonly Line[]): KeyedLines {
  const byKey: KeyedLines = new Map();
  for (const { text, number } of lines) {
    const [key, ...words] = text.trim().split(/\s+/);
    const [given, numbered] = key.split(':');
    const name = ALIASES[given] ?? given;
    // Early versions put a space before the lane's number.
    const lane = /^(?:REACTIVITY|ANNOTATION_DATA)/.test(name)
      ? (numbered ?? words.shift())
      : numbered;
    const full = lane ? `${name}:${lane}` : name;
    const earlier = name.startsWith('ANNOTATION') ? byKey.get(full) : undefined;
    if (earlier) for (const word of words) earlier.words.push(word);
    else byKey.set(full, { words, line: number });
  }
  return byKey;
}

const annotated = (entry: KeyedLine | undefined, key: string): string[] =>
  (entry?.words ?? [])
    .filter((word) => word.startsWith(`${key}:`))
    .map((word) => word.slice(key.length + 1));

/** Applies a lane's substitutions, such as `G12C`, in the file's own numbering. */
function mutate(
  sequence: string,
  mutations: readonly string[],
  offset: number,
  warnings: string[],
): string {
  let mutant = sequence;
  for (const mutation of mutations.filter((name) => name !== 'WT')) {
    const match = /^[ACGTU](-?\d+)([ACGTU])$/i.exec(mutation);
    const index = Number(match?.[1]) - offset - 1;
    if (match && index >= 0 && index < mutant.length) {
      mutant = mutant.slice(0, index) + match[2].toUpperCase() + mutant.slice(index + 1);
    } else {
      warnings.push(`The mutation ${quote(mutation)} was not applied to the sequence.`);
    }
  }
  return mutant;
}

/** Eterna's files give a run of X here, and each lane its own sequence. */
const isPlaceholder = (entry?: KeyedLine): boolean =>
  /X{10}|^X+$/i.test(entry?.words.join('') ?? '');

function laneOf(id: string, byKey: KeyedLines, lane: string, data: KeyedLine): MeasuredReactivity {
  const [general, own] = [byKey.get('ANNOTATION'), byKey.get(`ANNOTATION_DATA:${lane}`)];
  const shared = byKey.get(`SEQUENCE:${lane}`) ?? byKey.get('SEQUENCE');
  const variant = annotated(own, 'sequence').at(0);
  const number = (variant ? own : shared)?.line ?? data.line;
  if (!variant && isPlaceholder(shared)) {
    throw new FormatError(
      `SEQUENCE is a placeholder, and lane ${lane} has no sequence of its own.`,
      number,
    );
  }
  const { sequence, warnings } = cleanSequence([
    { text: variant ?? shared?.words.join('') ?? '', number },
  ]);
  const [shift, seqpos] = [byKey.get('OFFSET'), byKey.get('SEQPOS')];
  const offset = shift ? integerAt(shift.words[0], 'OFFSET', shift.line) : 0;
  const indices = seqpos?.words.map(
    (word) => integerAt(word.replace(/^[A-Za-z]/, ''), 'SEQPOS', seqpos.line) - offset - 1,
  );

  const spread = ({ words, line }: KeyedLine): Float32Array => {
    if (indices && words.length !== indices.length) {
      throw new FormatError(
        `There are ${words.length} values for the ${indices.length} positions in SEQPOS.`,
        line,
      );
    }
    const values = new Float32Array(sequence.length).fill(NaN);
    words.forEach((word, k) => {
      const [index, value] = [indices?.[k] ?? k, reactivityAt(word, line)];
      if (index >= 0 && index < values.length) values[index] = value;
      // Lanes of shorter sequences are padded with zeros.
      else if (value)
        throw new FormatError(
          `Position ${index + offset + 1} is outside the sequence. Check OFFSET.`,
          line,
        );
    });
    return values;
  };
  const errors = byKey.get(`REACTIVITY_ERROR:${lane}`);
  const modifier = [...annotated(own, 'modifier'), ...annotated(general, 'modifier')].at(0);
  const processing = [...annotated(general, 'processing'), ...annotated(own, 'processing')].join(
    ', ',
  );
  return {
    kind: 'reactivity',
    id,
    sequence: variant ? sequence : mutate(sequence, annotated(own, 'mutation'), offset, warnings),
    values: spread(data),
    ...(errors && { errors: spread(errors) }),
    ...(modifier && { probe: probeIn(modifier) ?? modifier }),
    ...(processing && { normalisation: processing }),
    ...(offset !== 0 && { firstPosition: offset + 1 }),
    fields: { lane, annotation: own?.words.join(' ') ?? '' },
    warnings,
  };
}

/** The RNA Mapping Database's format: a profile for each lane, and the structure if there is one. */
export function readRdat(text: string, out: Collector<Measurement>): void {
  let size = 0;
  for (const block of blocksOf(contentLines(text), (line) =>
    /^\s*RDAT_VERSION\s/.test(line.text),
  )) {
    const byKey = linesByKey(block);
    const id = byKey.get('NAME')?.words.join(' ') ?? '';
    for (const [key, data] of byKey) {
      if (!key.startsWith('REACTIVITY:')) continue;
      out.add(id, () => {
        const profile = laneOf(id, byKey, key.slice('REACTIVITY:'.length), data);
        checkSize((size += profile.values.byteLength), out.fileName);
        return profile;
      });
    }
    const [bases, structure] = [byKey.get('SEQUENCE'), byKey.get('STRUCTURE')];
    if (!bases || isPlaceholder(bases) || !structure?.words.at(0)?.includes('(')) continue;
    out.add(id, () => {
      const row = bases.words.join('');
      const cleaned = cleanSequence([{ text: row, number: bases.line }]);
      const pairs = pairsUnder(row, structure.words[0], structure.line);
      return { kind: 'structure', id, ...cleaned, length: cleaned.sequence.length, pairs };
    });
  }
}
