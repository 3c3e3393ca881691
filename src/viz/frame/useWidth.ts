import type { RefCallback } from 'react';
import { useSize } from './useSize.ts';

export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [ref, { width }] = useSize();
  return [ref, width];
}
