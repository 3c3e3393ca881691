import type { GpuTensor, StageFeeds } from './types.ts';

export function isOnGpu(tensor: StageFeeds[string]): tensor is GpuTensor {
  return 'location' in tensor;
}

/** A run's input was on a GPU that has failed. The work must start again, now on WebAssembly. */
export class GpuTensorLost extends Error {
  override readonly name = 'GpuTensorLost';
}
