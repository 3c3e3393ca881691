const WHOLE = new Intl.NumberFormat('en-GB');

export function formatCount(count: number): string {
  return WHOLE.format(count);
}

export function formatValue(value: number, missing = 'no data'): string {
  return Number.isNaN(value) ? missing : value.toFixed(3).replace('-', '−');
}

/** With its sign, unless it rounds to zero. */
export function formatChange(change: number, missing = 'no data'): string {
  if (Math.abs(change) < 0.0005) return formatValue(0);
  return (change > 0 ? '+' : '') + formatValue(change, missing);
}

export function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
