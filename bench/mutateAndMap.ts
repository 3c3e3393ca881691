// Draws mutate-and-map of yeast tRNA-Phe, with the stems of its crystal structure (PDB 1EHZ), and
// says how well the map finds them: npx tsx bench/mutateAndMap.ts OUT.svg [MODEL] [WEIGHTS]
import { writeFile } from 'node:fs/promises';
import { mean } from 'd3';
import { mutateAndMap } from '../src/analysis/mutateAndMap.ts';
import { createNodeLibrary } from '../src/analysis/node.ts';
import { fromDotBracket } from '../src/bio/dotBracket.ts';
import { toSvg } from '../src/viz/draw/export.ts';
import { drawMutations, scaled } from '../src/viz/mutationMap/mutations.ts';
import { LIGHT } from '../src/viz/theme.ts';

const sequence = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
const stems = '(((((((..((((........)))).(((((.......))))).....(((((.......))))))))))))....';
/** Bases this close to a mutation respond to it whether or not they pair with it. */
const NEIGHBOURS = 3;

const [out = 'mutate-and-map.svg', id, weights] = process.argv.slice(2) as (string | undefined)[];
const record = { id: 'tRNA-Phe', sequence, warnings: [] };
const { model, changes } = await mutateAndMap(createNodeLibrary(weights), { record, model: id });

const { length } = sequence;
const part = { start: 0, end: length };
const pairs = fromDotBracket(stems);
const map = {
  ...scaled(changes, '2A3', 'z'),
  part,
  pairs,
  pairsName: 'Pair in the crystal structure',
};
const drawing = drawMutations({ sequence, range: part, width: 760, theme: LIGHT }, map);
const caption = {
  title: `Mutate-and-map of ${record.id}`,
  model: `${model.id}, version ${model.version}`,
};
await writeFile(out, toSvg(drawing, caption));

const partners = new Set(pairs.flatMap(({ i, j }) => [i * length + j, j * length + i]));
const distant = [...map.values.keys()].filter(
  (cell) => Math.abs((cell % length) - Math.floor(cell / length)) > NEIGHBOURS,
);
const meanAt = (paired: boolean): string | undefined =>
  mean(
    distant.filter((cell) => partners.has(cell) === paired),
    (cell) => map.values[cell],
  )?.toFixed(2);
console.log(`Wrote ${out}. Mean Z-score at the mutated base's partner: ${meanAt(true)}.`);
console.log(`At other bases over ${NEIGHBOURS} nt away: ${meanAt(false)}.`);
