import type { SequenceRecord } from '../../../bio/record.ts';
import { isMissing, parseNumber } from '../../../formats/numbers.ts';
import type { LabelColumn } from '../../../formats/table/labels.ts';
import type { Colouring } from '../../../viz/plot/types.ts';
import type { MapSettings } from './state.ts';

/** Up to this many different numbers are classes, such as clusters, and not a scale. */
const MAX_NUMBERED_CLASSES = 6;
const LENGTH = 'Length (nt)';

const distinct = (values: readonly string[]): number => new Set(values.filter(Boolean)).size;

/** All that can colour the records, the likeliest first: a dropped table's, and what groups them. */
export function labelsOf(
  records: readonly SequenceRecord[],
  table: Pick<MapSettings, 'ids' | 'columns'>,
): LabelColumn[] {
  const rowOf = new Map(table.ids.map((id, row) => [id, row]));
  const column = (
    name: string,
    of: (record: SequenceRecord) => string | undefined,
  ): LabelColumn => ({
    name,
    values: records.map((record) => of(record) ?? ''),
  });
  const fields = new Set(records.flatMap(({ fields = {} }) => Object.keys(fields)));
  const own = [
    ...Array.from(fields, (name) => column(name, (record) => record.fields?.[name])),
    column('Description', ({ description }) => description),
    column('First word of description', ({ description }) => description?.split(/[\s,;]/)[0]),
  ];
  const groups = ({ values }: LabelColumn): boolean =>
    distinct(values) > 1 && distinct(values) < values.filter(Boolean).length;
  const all = [
    ...table.columns.map(({ name, values }) =>
      column(name, ({ id }) => values[rowOf.get(id) ?? -1]),
    ),
    ...own.filter(groups),
    column(LENGTH, ({ sequence }) => String(sequence.length)),
    ...own.filter((label) => !groups(label)),
  ].filter(({ values }) => distinct(values) > 0);
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

export function colouringOf({ name: label, values }: LabelColumn): Colouring {
  const numbers = values.map(parseNumber);
  const known = values.filter((value) => !isMissing(value));
  const isScale = label === LENGTH || distinct(known) > MAX_NUMBERED_CLASSES;
  return isScale && numbers.every((number) => number !== undefined)
    ? { kind: 'value', label, values: numbers }
    : { kind: 'category', label, values };
}
