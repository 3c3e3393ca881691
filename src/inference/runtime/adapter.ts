export interface Adapter {
  adapter: GPUAdapter;
  /** In words for the user. */
  name: string;
  /** It is a program on the CPU. */
  software: boolean;
}

/** Chrome had no `info` before version 127, and kept `isFallbackAdapter` here before 136. */
interface AnyAdapter {
  info?: Partial<GPUAdapterInfo>;
  requestAdapterInfo?(): Promise<Partial<GPUAdapterInfo>>;
  isFallbackAdapter?: boolean;
}

export async function describeAdapter(adapter: AnyAdapter): Promise<Omit<Adapter, 'adapter'>> {
  const info = adapter.info ?? (await adapter.requestAdapterInfo?.().catch(() => undefined)) ?? {};
  const software = info.isFallbackAdapter ?? adapter.isFallbackAdapter ?? false;
  const name =
    info.description || [info.vendor, info.architecture].join(' ').trim() || 'an unnamed GPU';
  return { name: software ? `a software adapter (${name})` : name, software };
}

/** The browser's best adapter, or the reason why there is none. */
export async function findAdapter(): Promise<Adapter | string> {
  if (!navigator.gpu) return 'This browser has no WebGPU.';
  try {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
    if (adapter) return { adapter, ...(await describeAdapter(adapter)) };
  } catch (error) {
    console.warn('No WebGPU adapter.', error);
  }
  return 'This browser offers no GPU.';
}
