export function MeasurementsTool(): null {
  return null;
}
