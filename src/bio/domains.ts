import type { Pair } from './pairs.ts';
import type { Range } from './sequence.ts';

/** The stretches that no pair leaves, in order. Crossing stems share one. `pairs` are sorted by i. */
export function domainsOf(pairs: readonly Pair[]): Range[] {
  const domains: Range[] = [];
  for (const { i, j } of pairs) {
    const last = domains.at(-1);
    if (last && i < last.end) last.end = Math.max(last.end, j + 1);
    else domains.push({ start: i, end: j + 1 });
  }
  return domains;
}

/** The range with every domain that it cuts into. */
export function widenToDomains(domains: readonly Range[], { start, end }: Range): Range {
  const across = (cut: number): Range | undefined =>
    domains.find((domain) => domain.start < cut && cut < domain.end);
  return { start: across(start)?.start ?? start, end: across(end)?.end ?? end };
}

/** The `selected` position if it lies in the range, else the range's middle. */
export function focusOf({ start, end }: Range, selected?: number): number {
  return selected !== undefined && selected >= start && selected < end
    ? selected
    : (start + end) >> 1;
}

/** The most bases drawn at once, how many are drawn of more, and how few are always drawn whole. */
export const DRAWN = { most: 5000, excerpt: 1000, whole: 300 };

/**
 * What to draw of the `folded` bases when `inView` are shown: those in view, widened to whole
 * domains. If they are too many, the domains around `focus`, or else around their middle.
 */
export function partToDraw(
  domains: readonly Range[],
  folded: Range,
  inView: Range,
  focus?: number,
): Range {
  if (folded.end - folded.start <= DRAWN.whole) return folded;
  const overlap = {
    start: Math.max(inView.start, folded.start),
    end: Math.min(inView.end, folded.end),
  };
  const { start, end } = overlap.start < overlap.end ? overlap : folded;
  const fits = (range: Range): boolean => range.end - range.start <= DRAWN.most;
  const widened = widenToDomains(domains, { start, end });
  if (fits(widened)) return widened;
  const middle = focusOf({ start, end }, focus);
  const from = Math.max(Math.min(middle - DRAWN.excerpt / 2, end - DRAWN.excerpt), start);
  const excerpt = { start: from, end: Math.min(from + DRAWN.excerpt, end) };
  const whole = widenToDomains(domains, excerpt);
  return fits(whole) ? whole : excerpt;
}
