const [LOW, HIGH] = [-0.5, 2];

/** Measured reactivity for drawing, since one wild value would flatten a figure. The label says so. */
export function withoutOutliers(
  values: Float32Array,
  label: string,
): { values: Float32Array; label: string } {
  if (!values.some((value) => value < LOW || value > HIGH)) return { values, label };
  return {
    values: values.map((value) => Math.min(Math.max(value, LOW), HIGH)),
    label: `${label} (cut at −${-LOW} and ${HIGH})`,
  };
}
