import { useState } from 'react';

/**
 * The value, or while it is missing the last one that came under the same `scope`. A figure that
 * vanished for each recomputation would make the page jump.
 */
export function useHeld<Value>(value: Value | undefined, scope: unknown): Value | undefined {
  const [held, setHeld] = useState({ value, scope });
  if (scope !== held.scope || (value !== undefined && value !== held.value)) {
    setHeld({ value, scope });
    return value;
  }
  return value ?? held.value;
}
