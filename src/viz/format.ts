/** Four decimals, as in the data files. */
export function formatValue(value: number, missing = 'no data'): string {
  return Number.isNaN(value) ? missing : value.toFixed(4).replace('-', '−');
}

/** With its sign, unless it rounds to zero. */
export function formatChange(change: number, missing = 'no data'): string {
  if (Math.abs(change) < 0.00005) return formatValue(0);
  return (change > 0 ? '+' : '') + formatValue(change, missing);
}
