// Writes the examples' table: npx tsx examples/fine-tuning/makeTable.ts > examples/fine-tuning/folds.csv
// Its RNAs are invented. Each is drawn to fit a fold, and its labels are that design, not measurements.
import { fromDotBracket } from '../../src/bio/dotBracket.ts';
import { seededRandom } from '../../src/finetune/random.ts';

const ROWS = 300;
const PAIRS = ['GC', 'CG', 'GC', 'CG', 'GC', 'CG', 'AU', 'UA', 'AU', 'UA', 'GU'];
/** Loops are rich in A, as natural ones are, so that they seldom pair by chance. */
const UNPAIRED = 'AAAAUUCG';

const random = seededRandom(1, 'folds');
const between = (low: number, high: number): number =>
  low + Math.floor(random() * (high - low + 1));
const pick = (items: ArrayLike<string>): string => items[between(0, items.length - 1)];

const loop = (low: number, high: number): string => '.'.repeat(between(low, high));

function stem(inside: string, low = 5, high = 7): string {
  const length = between(low, high);
  return '('.repeat(length) + inside + ')'.repeat(length);
}

const hairpin = (): string => stem(loop(4, 7));

function pseudoknot(): string {
  const [first, second] = [between(5, 7), between(5, 7)];
  const opening = '('.repeat(first) + loop(1, 3) + '['.repeat(second);
  return opening + ')'.repeat(first) + loop(4, 8) + ']'.repeat(second);
}

const FOLDS = Object.entries({
  'long hairpin': () => stem(loop(1, 3) + stem(loop(1, 3) + hairpin() + loop(0, 3)) + loop(1, 3)),
  'two hairpins': () => hairpin() + loop(3, 9) + hairpin(),
  'three-way junction': () => stem(loop(1, 2) + hairpin() + loop(1, 2) + hairpin() + loop(1, 2)),
  pseudoknot,
  unstructured: () => loop(30, 50),
});

console.log('id,sequence,fold,paired,structure');
for (let row = 0; row < ROWS; row++) {
  const [name, fold] = FOLDS[row % FOLDS.length];
  const core = fold();
  // Flanks even out the lengths, which would otherwise give the fold away.
  const spare = Math.max(between(56, 64) - core.length, 0);
  const left = between(0, spare);
  const structure = '.'.repeat(left) + core + '.'.repeat(spare - left);
  const bases = Array.from(structure, () => pick(UNPAIRED));
  for (const { i, j } of fromDotBracket(structure)) [bases[i], bases[j]] = pick(PAIRS);
  const paired = structure.replace(/[^.]/g, '1').replaceAll('.', '0');
  console.log([`rna${row + 1}`, bases.join(''), name, paired, structure].join());
}
