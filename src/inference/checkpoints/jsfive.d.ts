/** The part of jsfive that we use; the package has no types of its own. */
declare module 'jsfive' {
  export class Dataset {
    readonly shape: number[];
    /** A NumPy type string such as `<f4`, or a description of a compound type. */
    readonly dtype: unknown;
    readonly value: number[];
    /** The shape of a chunk, if the values are stored in chunks. */
    readonly _dataobjects: { readonly chunks?: number[] | null };
  }

  export class Group {
    readonly keys: string[];
    get(name: string): Group | Dataset | null;
  }

  export class File extends Group {
    constructor(buffer: ArrayBuffer);
  }
}
