import { cleanSequence } from '../clean.ts';
import type { Collector } from '../collector.ts';
import { FormatError } from '../problem.ts';
import { walkXml, type XmlElement } from '../xml.ts';
import type { Measurement } from './types.ts';
import { alongSequence, probeIn } from './values.ts';

/** The XML of `rf-norm` and `rf-combine`. */
export function readRnaFramework(text: string, out: Collector<Measurement>): void {
  const children = new Map<string, XmlElement>();
  let probe: string | undefined;
  walkXml(text, (element) => {
    if (element.name === 'probe') probe = probeIn(element.text) ?? element.text.trim();
    if (element.parent?.name === 'transcript') children.set(element.name, element);
    if (element.name !== 'transcript') return;

    const id = element.attributes.id ?? '';
    const { norm, reactive } = element.parent?.attributes ?? {};
    out.add(id, () => {
      const [bases, data] = [children.get('sequence'), children.get('reactivity')];
      if (!bases || !data)
        throw new FormatError(
          'This transcript has no <sequence> or no <reactivity>.',
          element.line,
        );
      const lines = bases.text.split('\n').map((row, k) => ({ text: row, number: bases.line + k }));
      const { sequence, warnings } = cleanSequence(lines);
      const valuesOf = ({ text: list, line }: XmlElement): Float32Array => {
        const cells = list.split(/[\s,]+/).filter(Boolean);
        if (cells.length === sequence.length) return alongSequence(cells, sequence.length, line);
        throw new FormatError(
          `There are ${cells.length} values for ${sequence.length} bases.`,
          line,
        );
      };
      const errors = children.get('reactivity-error');
      return {
        kind: 'reactivity',
        id,
        sequence,
        values: valuesOf(data),
        ...(errors && { errors: valuesOf(errors) }),
        ...(probe && { probe }),
        ...(norm && { normalisation: norm }),
        ...(reactive && { fields: { reactive } }),
        warnings,
      };
    });
    children.clear();
  });
  if (out.items.length + out.problems.length === 0) {
    throw new FormatError(
      `${out.fileName} is XML, but not RNA Framework's: it has no <transcript>.`,
    );
  }
}
