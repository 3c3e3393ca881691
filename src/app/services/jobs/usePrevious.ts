import { useState } from 'react';

/**
 * The value, or while it is missing the last one that came under the same `scope`. A figure that
 * vanished for each recomputation would make the page jump.
 */
export function usePrevious<Value>(value: Value | undefined, scope: unknown): Value | undefined {
  const [previous, setPrevious] = useState({ value, scope });
  if (scope !== previous.scope || (value !== undefined && value !== previous.value)) {
    setPrevious({ value, scope });
    return value;
  }
  return value ?? previous.value;
}
