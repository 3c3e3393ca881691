/** A value with the model that made it. An analysis's result fits as it is. */
export interface Predicted<Value> {
  model: { id: string; version: string };
  value: Value;
}

export function modelOf({ model }: Predicted<unknown>): string {
  return `${model.id}@${model.version}`;
}

/** Four decimals, without trailing zeros. */
export function formatValue(value: number, missing = ''): string {
  return Number.isFinite(value) ? String(Math.round(value * 1e4) / 1e4) : missing;
}

/** For formats in which a space ends the name. */
export function oneWord(id: string): string {
  return id.replace(/[\s\p{Cc}]+/gu, '_');
}
