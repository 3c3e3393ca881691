/**
 * Has every adapter in this worker deny that it has subgroups, so that all GPUs get the kernels that
 * are tested. Given subgroups, onnxruntime-web 1.31 uses an attention kernel that is wrong where they
 * have 4 lanes. It has no option for this, and a device of our own fails models that run in stages.
 */
export function hideSubgroups(): void {
  const original = Object.getOwnPropertyDescriptor(GPUAdapter.prototype, 'features');
  Object.defineProperty(GPUAdapter.prototype, 'features', {
    get(this: GPUAdapter) {
      const features = original?.get?.call(this) as GPUSupportedFeatures;
      return new Set([...features].filter((name) => !name.includes('subgroup')));
    },
  });
}
