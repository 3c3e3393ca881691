import { CheckpointError } from '../checkpoints/checkpoint.ts';
import { CATALOGUE } from '../models/catalogue.ts';
import type { ModelFile, ModelInfo } from '../models/types.ts';
import { download, NETWORK, type Network, type Transfer } from './download.ts';
import { byHash, identify } from './identify.ts';
import { memoryStorage } from './memory.ts';
import type {
  DownloadOptions,
  Entry,
  ModelState,
  Place,
  Saved,
  Shelf,
  Slot,
  Storage,
} from './types.ts';
import { checkContent, sha256Of, verify, type ContentCheck } from './verify.ts';

export interface StoreParts {
  storage: Storage;
  host?: Shelf;
  network?: Network;
  catalogue?: readonly ModelInfo[];
  check?: ContentCheck;
}

interface Copy extends Entry {
  place: Place;
  shelf: Shelf | Storage;
  path: string;
}

/** In the order in which they are searched, so that what the user added comes before the host's. */
const PLACES = ['memory', 'stored', 'hosted'] as const;

const pathOf = (info: ModelInfo, name: string): string => `${info.folder}/${name}`;
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : '');

/** Whether a copy may be the file, as far as can be told without reading it. */
const mayBe = (copy: Entry, file: ModelFile): boolean =>
  (copy.size ?? file.bytes) === (file.bytes ?? copy.size) &&
  (copy.sha256 ?? file.sha256) === (file.sha256 ?? copy.sha256);

/** Keeps the files of published models. Nothing enters it unchecked, or leaves it damaged. */
export class ModelStore {
  readonly #shelves: { memory: Storage; stored: Storage; hosted?: Shelf };
  readonly #network: Network;
  readonly #models: readonly ModelInfo[];
  readonly #check: ContentCheck;

  constructor({
    storage,
    host,
    network = NETWORK,
    catalogue = CATALOGUE,
    check = checkContent,
  }: StoreParts) {
    this.#shelves = { memory: memoryStorage(), stored: storage, hosted: host };
    this.#network = network;
    this.#models = catalogue.filter(({ origin }) => origin === 'published');
    this.#check = check;
  }

  /** Quick, since it reads no file. Damage inside one shows when it is read. */
  async state(info: ModelInfo): Promise<ModelState> {
    if (info.origin === 'bundled') {
      return { availability: 'bundled', ready: true, missing: [], storedBytes: 0 };
    }
    const copies = await Promise.all(
      info.files.map(async (file) => {
        for await (const copy of this.#copies({ info, file })) if (mayBe(copy, file)) return copy;
        return undefined;
      }),
    );
    const places = copies.filter((_, i) => !info.files[i].optional).map((copy) => copy?.place);
    const ready = !places.includes(undefined);
    const incomplete = copies.some(Boolean) ? 'partial' : 'absent';
    return {
      availability: PLACES.find((place) => ready && places.includes(place)) ?? incomplete,
      ready,
      missing: info.files.filter((_, i) => !copies[i]),
      storedBytes: sum(copies.map((copy) => (copy?.place === 'hosted' ? 0 : (copy?.size ?? 0)))),
    };
  }

  /** A sound copy of a file, or undefined if there is none. Rejects if every copy is damaged. */
  async read(info: ModelInfo, file: ModelFile): Promise<Uint8Array | undefined> {
    let damage: Error | undefined;
    for await (const { shelf, path, sha256 } of this.#copies({ info, file })) {
      const expected = { ...file, sha256: file.sha256 ?? sha256 };
      try {
        const bytes = await shelf.read(path);
        await verify(bytes, expected);
        return bytes;
      } catch (cause) {
        const disposable = 'disposable' in shelf && shelf.disposable;
        if (disposable) await shelf.remove(path).catch(() => undefined);
        const message = disposable
          ? 'The stored copy was damaged and has been removed. Download or drop the file again.'
          : reasonOf(cause);
        damage = new CheckpointError(message, { cause });
        // The host's file of that name may be another model than the one that the user put here.
        if (!file.sha256) break;
      }
    }
    if (damage) throw damage;
    return undefined;
  }

  /** Fetches the files that are missing or damaged. Those that arrived outlast a cancel or failure. */
  async download(info: ModelInfo, options: DownloadOptions = {}): Promise<Saved> {
    const { optional = false, signal, onProgress } = options;
    const missing: ModelFile[] = [];
    for (const file of info.origin === 'published' ? info.files : []) {
      signal?.throwIfAborted();
      if ((optional || !file.optional) && !(await this.#holds({ info, file }))) missing.push(file);
    }
    // Files without a pinned hash are fetched together, so that two releases are never mixed.
    const refetch = missing.some(({ sha256 }) => !sha256);
    const wanted = info.files.filter((file) => missing.includes(file) || (refetch && !file.sha256));

    const sizes = wanted.map(({ bytes }) => bytes ?? NaN);
    let saved: Saved = {};
    for (const [index, file] of wanted.entries()) {
      const before = sum(sizes.slice(0, index));
      const { bytes, sha256 } = await this.#fetch({ info, file }, signal, (progress) => {
        sizes[index] = file.bytes ?? progress.size ?? sizes[index];
        const received = before + progress.received;
        const total = sum(sizes) || info.downloadBytes;
        const { attempt } = progress;
        onProgress?.({
          file: file.name,
          received,
          total: total && Math.max(total, received),
          attempt,
        });
      });
      signal?.throwIfAborted();
      sizes[index] = bytes.length;
      saved = { ...saved, ...(await this.#keep({ info, file }, bytes, sha256)) };
    }
    return saved;
  }

  /** Takes in a file that the user has, for whichever model it belongs to, or only for `target`. */
  async add(name: string, bytes: Uint8Array, target?: ModelInfo): Promise<Slot & Saved> {
    const sha256 = await sha256Of(bytes);
    const slot = await identify(this.#models, { name, bytes, sha256, target }, this.#check).catch(
      (cause: unknown) => {
        throw new CheckpointError(`${name} cannot be used. ${reasonOf(cause)}`, { cause });
      },
    );
    return { ...slot, ...(await this.#keep(slot, bytes, sha256)) };
  }

  /** The files that are held only in memory. */
  async unstored(info: ModelInfo): Promise<{ name: string; bytes: Uint8Array }[]> {
    const { memory } = this.#shelves;
    const files = [];
    for (const { name } of info.files) {
      const path = pathOf(info, name);
      if (await memory.stat(path)) files.push({ name, bytes: await memory.read(path) });
    }
    return files;
  }

  /** Deletes what `download` and `add` put here. */
  async remove(info: ModelInfo): Promise<void> {
    const { memory, stored } = this.#shelves;
    for (const path of info.files.map(({ name }) => pathOf(info, name))) {
      await memory.remove(path);
      if (await stored.stat(path).catch(() => undefined)) await stored.remove(path);
    }
  }

  /** A place that cannot be reached holds nothing. */
  async *#copies({ info, file }: Slot): AsyncGenerator<Copy> {
    const paths = [file.name, ...(file.otherNames ?? [])].map((name) => pathOf(info, name));
    for (const place of PLACES) {
      const shelf = this.#shelves[place];
      for (const path of paths) {
        const entry = await shelf?.stat(path).catch(() => undefined);
        if (shelf && entry) yield { ...entry, place, shelf, path };
      }
    }
  }

  async #holds(slot: Slot): Promise<boolean> {
    try {
      const bytes = await this.read(slot.info, slot.file);
      if (bytes && !slot.file.sha256) await this.#check(slot, bytes);
      return bytes !== undefined;
    } catch {
      return false;
    }
  }

  async #fetch(
    { info, file }: Slot,
    signal: AbortSignal | undefined,
    onProgress: Transfer['onProgress'],
  ): Promise<{ bytes: Uint8Array; sha256: string }> {
    const { name, url } = file;
    if (!url) throw new Error(`${name} of ${info.name} has no address to download it from.`);
    try {
      const bytes = await download(this.#network, { url, signal, onProgress });
      const sha256 = await verify(bytes, file);
      if (!byHash(this.#models, { sha256, target: info })) await this.#check({ info, file }, bytes);
      return { bytes, sha256 };
    } catch (cause) {
      signal?.throwIfAborted();
      throw new Error(
        `${name} of ${info.name} could not be downloaded. ${reasonOf(cause)} ` +
          (file.downloadAdvice ?? `You can fetch it yourself from ${url}`),
        { cause },
      );
    }
  }

  async #keep({ info, file }: Slot, bytes: Uint8Array, sha256: string): Promise<Saved> {
    const { memory, stored } = this.#shelves;
    const path = pathOf(info, file.name);
    try {
      await stored.write(path, bytes, sha256);
      await memory.remove(path);
      return {};
    } catch (error) {
      await memory.write(path, bytes, sha256);
      const isFull = error instanceof Error && error.name === 'QuotaExceededError';
      const reason = isFull ? 'storage is full' : reasonOf(error).replace(/\.$/, '');
      return {
        unsaved: `${info.name} could not be stored (${reason || 'storage is unavailable'}).`,
      };
    }
  }
}
