const WHOLE = new Intl.NumberFormat('en-GB');

export function formatCount(count: number): string {
  return WHOLE.format(count);
}

/** Four decimals, as in the data files. */
export function formatValue(value: number, missing = 'no data'): string {
  return Number.isNaN(value) ? missing : value.toFixed(4).replace('-', '−');
}

/** With its sign, unless it rounds to zero. */
export function formatChange(change: number, missing = 'no data'): string {
  if (Math.abs(change) < 0.00005) return formatValue(0);
  return (change > 0 ? '+' : '') + formatValue(change, missing);
}

export function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
