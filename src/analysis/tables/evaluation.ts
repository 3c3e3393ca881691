import type { CsvTable } from '../../formats/csv.ts';
import type { Summary } from '../evaluation/evaluators.ts';
import type { Curve, ReactivitySample } from '../evaluation/types.ts';
import { STRAND_WORDS } from './columns.ts';

export function scoreTable({ rows, scores }: Summary): CsvTable {
  const [facts, names] = [Object.keys(rows.at(0)?.facts ?? {}), Object.keys(scores)];
  const inWords = (fact: string): string =>
    fact === '+' || fact === '-' ? STRAND_WORDS[fact] : fact;
  return {
    header: ['id', ...facts, ...names],
    rows: rows.map((row) => [
      row.id,
      ...facts.map((fact) => inWords(row.facts[fact])),
      ...names.map((name) => row.scores[name]),
    ]),
  };
}

export function curveTable(axes: string[], { x, y, thresholds }: Curve): CsvTable {
  return { header: ['threshold', ...axes], rows: x.map((_, k) => [thresholds[k], x[k], y[k]]) };
}

export function measuredTable({
  id,
  sequence,
  predicted,
  measured,
  track,
  facts,
}: ReactivitySample): CsvTable {
  return {
    header: [
      'id',
      'position',
      'base',
      `measured ${facts.probe}, ${facts.normalisation}`,
      `predicted ${track}`,
    ],
    rows: Array.from(sequence, (base, at) => [id, at + 1, base, measured[at], predicted[at]]),
  };
}
