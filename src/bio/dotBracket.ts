import { crosses, type Pair } from './pairs.ts';

const OPENING = '([{<ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const CLOSING = ')]}>abcdefghijklmnopqrstuvwxyz';

/** Runs of stacked pairs. With one partner a base, a run's pairs all cross the same others. */
function helicesOf(pairs: readonly Pair[]): number[][] {
  const order = pairs.map((_, k) => k).sort((a, b) => pairs[a].i - pairs[b].i);
  const helices: number[][] = [];
  order.forEach((k, rank) => {
    const before = pairs[order[rank - 1]] as Pair | undefined;
    const stacked = before?.i === pairs[k].i - 1 && before.j === pairs[k].j + 1;
    if (stacked) helices[helices.length - 1].push(k);
    else helices.push([k]);
  });
  return helices;
}

/** Each pair's bracket level: 0 for the nested structure, above 0 for pseudoknots. */
export function pseudoknotLevels(pairs: readonly Pair[]): number[] {
  const helices = helicesOf(pairs);
  const outer = helices.map((helix) => pairs[helix[0]]);
  const crossed: number[][] = helices.map(() => []);
  outer.forEach((pair, a) => {
    for (let b = a + 1; b < outer.length && outer[b].i < pair.j; b++) {
      if (!crosses(pair, outer[b])) continue;
      crossed[a].push(b);
      crossed[b].push(a);
    }
  });

  // Helices that displace the fewest pairs for their own size get the lower levels.
  const displaced = crossed.map((others) => others.reduce((sum, b) => sum + helices[b].length, 0));
  const cost = helices.map((helix, a) => displaced[a] / helix.length);
  const helixLevels = helices.map(() => -1);
  const levels = pairs.map(() => 0);
  for (const a of helices.map((_, k) => k).sort((x, y) => cost[x] - cost[y])) {
    const taken = new Set(crossed[a].map((b) => helixLevels[b]));
    let level = 0;
    while (taken.has(level)) level++;
    helixLevels[a] = level;
    for (const k of helices[a]) levels[k] = level;
  }
  return levels;
}

/** Pseudoknots take `[]`, `{}`, `<>`, then `Aa`, `Bb`. Each base must have one partner at most. */
export function toDotBracket(pairs: readonly Pair[], length: number): string {
  const symbols = new Array<string>(length).fill('.');
  pseudoknotLevels(pairs).forEach((level, k) => {
    if (level >= OPENING.length) {
      throw new RangeError(`Dot-bracket has room for only ${OPENING.length} levels of pseudoknot.`);
    }
    symbols[pairs[k].i] = OPENING[level];
    symbols[pairs[k].j] = CLOSING[level];
  });
  return symbols.join('');
}

/** Any symbol that is no bracket counts as unpaired. Throws on a bracket with no partner. */
export function fromDotBracket(structure: string): Pair[] {
  const open = Array.from(OPENING, (): number[] => []);
  const unmatched = (at: number): Error =>
    new SyntaxError(`"${structure[at]}" at position ${at + 1} has no partner.`);
  const pairs: Pair[] = [];
  for (let j = 0; j < structure.length; j++) {
    const [opens, closes] = [OPENING.indexOf(structure[j]), CLOSING.indexOf(structure[j])];
    if (opens >= 0) open[opens].push(j);
    if (closes < 0) continue;
    const i = open[closes].pop();
    if (i === undefined) throw unmatched(j);
    pairs.push({ i, j });
  }
  const left = open.flat();
  if (left.length > 0) throw unmatched(left[0]);
  return pairs.sort((a, b) => a.i - b.i);
}
