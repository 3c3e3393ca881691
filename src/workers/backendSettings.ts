// What the page keeps about backends for its workers, which have no local storage.
import type { GraphRecord, GraphRecords } from '../inference/runtime/history.ts';
import type { Backend } from '../inference/runtime/types.ts';

export type BackendChoice = Backend | 'automatic';

const CHOICE_KEY = 'ribolens.backend';
/** Only a cache, in which each release makes entries of its own. */
const RECORDS_KEY = 'ribolens.backendRecords';
const MAX_ADAPTERS = 4;

/** Stands in for storage that is blocked or full, for this visit. */
const unstored = new Map<string, string>();

function read(key: string): string | undefined {
  try {
    return unstored.get(key) ?? localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function write(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
    unstored.delete(key);
  } catch {
    unstored.set(key, value);
  }
}

const asBackend = (text: string | null | undefined): Backend | undefined =>
  text === 'webgpu' || text === 'wasm' ? text : undefined;

export const backendInAddress = (): Backend | undefined =>
  asBackend(new URLSearchParams(location.search).get('backend'));

export const forcedBackend = (): Backend | undefined =>
  backendInAddress() ?? asBackend(read(CHOICE_KEY));

export function storeChoice(choice: BackendChoice): void {
  write(CHOICE_KEY, choice);
}

/** By adapter. Whatever cannot be read is simply measured again. */
export function storedRecords(): Record<string, GraphRecords> {
  try {
    const all = JSON.parse(read(RECORDS_KEY) ?? '{}') as Record<string, GraphRecords>;
    const timings = Object.values(all)
      .flatMap((graphs) => Object.values(graphs))
      .flatMap(({ bySize }) => Object.values(bySize))
      .flatMap((both) => Object.values(both));
    return timings.every(({ best }) => best >= 0) ? all : {};
  } catch {
    return {};
  }
}

export function storeRecord(adapter: string, graph: string, record: GraphRecord): void {
  const { [adapter]: own, ...others } = storedRecords();
  const entries = [...Object.entries(others), [adapter, { ...own, [graph]: record }] as const];
  write(RECORDS_KEY, JSON.stringify(Object.fromEntries(entries.slice(-MAX_ADAPTERS))));
}

export function clearRecords(): void {
  write(RECORDS_KEY, '{}');
}
