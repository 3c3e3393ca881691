/** Six decimals keep all that float32 inference can vouch for. */
export function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

export function roundedAll(values: Float32Array): number[] {
  return Array.from(values, rounded);
}

export function roundedTracks<Name extends string>(
  tracks: Record<Name, Float32Array>,
): Record<Name, number[]> {
  const entries = Object.entries<Float32Array>(tracks);
  return Object.fromEntries(entries.map(([name, values]) => [name, roundedAll(values)])) as Record<
    Name,
    number[]
  >;
}
