export async function openMeasurements(file: File): Promise<void> {
  await file.text();
}
