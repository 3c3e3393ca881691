const MAX_DEFAULT_THREADS = 8;

/** How many threads the work may use: one a core, unless `RIBOLENS_THREADS` says otherwise. */
export function threadCount(): number {
  const os = globalThis.process?.getBuiltinModule?.('node:os');
  const setting = os && process.env.RIBOLENS_THREADS;
  if (!setting) {
    const cores = os ? os.availableParallelism() : navigator.hardwareConcurrency;
    return Math.min(cores || 1, MAX_DEFAULT_THREADS);
  }
  if (/^[1-9]\d*$/.test(setting)) return Number(setting);
  throw new RangeError(`RIBOLENS_THREADS must be a whole number above 0, not "${setting}".`);
}
