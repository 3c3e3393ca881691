import type { ModelFile, ModelInfo } from '../models/types.ts';

export interface Entry {
  size?: number;
  /** The hash that the file had when it was written, where the place keeps one. */
  sha256?: string;
}

/** A place that holds files by their paths in a weights folder: `folder/name`. */
export interface Shelf {
  /** Undefined if the file is not there. */
  stat(path: string): Promise<Entry | undefined>;
  read(path: string): Promise<Uint8Array>;
}

export interface Storage extends Shelf {
  /** Holds only copies, so a damaged one may be deleted without asking. */
  disposable: boolean;
  /** All or nothing. */
  write(path: string, bytes: Uint8Array, sha256: string): Promise<void>;
  remove(path: string): Promise<void>;
}

/** Where a file is. One in `memory` could not be stored, and lasts only as long as the store. */
export type Place = 'memory' | 'stored' | 'hosted';

export interface ModelState {
  /** Of the files that the model cannot do without. In several places, it is the least lasting. */
  availability: 'bundled' | Place | 'partial' | 'absent';
  /** The model can run without a download. */
  ready: boolean;
  /** The files that are nowhere, optional ones included. */
  missing: ModelFile[];
  /** What `remove` would free. */
  storedBytes: number;
}

export interface DownloadProgress {
  file: string;
  /** Bytes so far of all the files that were missing. */
  received: number;
  /** Unknown until a server states it, if the catalogue does not. */
  total?: number;
  /** From 1. */
  attempt: number;
}

export interface DownloadOptions {
  /** Whether to fetch the optional files too. */
  optional?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: DownloadProgress) => void;
}

export interface Saved {
  /** Set if a file could not be stored: why, in words for the user. The model runs all the same. */
  unsaved?: string;
}

/** One file of one model. */
export interface Slot {
  info: ModelInfo;
  file: ModelFile;
}
