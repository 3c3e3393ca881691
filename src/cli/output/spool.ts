import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

/** Keeps items in a temporary file, from which `use` may read them again and again. */
export async function withSpool<Item>(
  items: AsyncIterable<Item>,
  use: (replay: () => AsyncGenerator<Item>) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'ribolens-'));
  const file = await open(join(folder, 'results'), 'w+');
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    // Where an open file can lose its name, an interrupted run leaves nothing behind.
    if (process.platform !== 'win32') await remove();
    const sizes: number[] = [];
    for await (const item of items) {
      const bytes = serialize(item);
      await file.appendFile(bytes);
      sizes.push(bytes.length);
    }
    await use(async function* () {
      let position = 0;
      for (const size of sizes) {
        const { buffer } = await file.read(Buffer.alloc(size), 0, size, position);
        position += size;
        yield deserialize(buffer) as Item;
      }
    });
  } finally {
    await file.close();
    await remove();
  }
}
