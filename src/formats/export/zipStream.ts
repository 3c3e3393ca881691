import { Deflate, strToU8, Zip, ZipPassThrough } from 'fflate';

export interface ZipFile {
  path: string;
  chunks: Iterable<string> | AsyncIterable<string>;
}

/** A zip keeps every file object to its end, and fflate's own would keep its compressor too. */
class DeflatedFile extends ZipPassThrough {
  override compression = 8;
  private deflate?: Deflate;

  protected override process(chunk: Uint8Array, final: boolean): void {
    this.deflate ??= new Deflate({ mem: 3 }, (data, last) => this.ondata(null, data, last));
    this.deflate.push(chunk, final);
    if (final) this.deflate = undefined;
  }
}

/** Compresses files as they come, and holds only their names. */
export async function* zipStream(files: AsyncIterable<ZipFile>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for await (const { path, chunks } of files) {
    const file = new DeflatedFile(path);
    zip.add(file);
    for await (const chunk of chunks) {
      file.push(strToU8(chunk));
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(0), true);
    yield* ready.splice(0);
  }
  zip.end();
  yield* ready;
}
