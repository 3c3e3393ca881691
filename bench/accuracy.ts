// The accuracy figures that `ribolens evaluate` does not give, as a line of JSON for each section:
// npx tsx bench/accuracy.ts [SECTION...] [--split valid] [--limit N] [--model ID] [--work DIR]
import { parseArgs } from 'node:util';
import { toJson } from '../src/analysis/evaluation/json.ts';
import { createNodeLibrary } from '../src/analysis/node.ts';
import { referencePath } from '../test/reference.ts';
import type { Section } from './accuracy/section.ts';
import { outcomes, panel } from './accuracy/outcomes.ts';
import { bare, guidance, long } from './accuracy/reactivity.ts';
import { flanks, ribosomal, structures } from './accuracy/structure.ts';
import { tissues, variants } from './accuracy/splice.ts';

const SECTIONS: Record<string, Section> = {
  bare,
  long,
  guidance,
  tissues,
  variants,
  panel,
  outcomes,
  structures,
  flanks,
  ribosomal,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    split: { type: 'string', default: 'test' },
    limit: { type: 'string', default: 'Infinity' },
    model: { type: 'string' },
    work: { type: 'string' },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
const limit = Number(values.limit);
if (!names.every((name) => Object.hasOwn(SECTIONS, name)))
  throw new Error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
if (!(limit >= 1)) throw new Error('--limit takes a number of sequences.');

const library = createNodeLibrary(referencePath('weights'));
for (const section of names) {
  console.log(toJson({ section, ...(await SECTIONS[section]({ ...values, limit, library })) }));
}
