import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { EXPORT_FORMATS, validateExport } from '../../analysis/export/formats.ts';
import { batchFiles } from '../../analysis/export/zip.ts';
import type { Models } from '../../formats/export/values.ts';
import { zipStream, type ZipFile } from '../../formats/export/zipStream.ts';
import { UsageError } from '../arguments.ts';
import type { Terminal } from '../terminal.ts';
import type { Formats } from './formats.ts';
import { withSpool } from './spool.ts';
import type { Item, Items } from './types.ts';

const EXTENSIONS = [
  'jsonl',
  'json',
  'shape',
  'txt',
  ...EXPORT_FORMATS.map(({ extension }) => extension),
];

const isZip = (path: string): boolean => /\.zip$/i.test(path);

/** Refuses a place before any work is done. Old files among new ones would pass for results. */
export function checkOut(path: string): void {
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  const advice = '--out takes a .zip file, or a new or empty folder.';
  if (isFolder && (isZip(path) || readdirSync(path).length > 0)) {
    throw new UsageError(`${path} is a folder that is in use. ${advice}`);
  }
  const named = EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
  if (!isFolder && !isZip(path) && (named || existsSync(path))) {
    throw new UsageError(`${advice} For one file, write: > ${path}`);
  }
  let parent = resolve(path);
  while (!existsSync(parent) && parent !== dirname(parent)) parent = dirname(parent);
  try {
    accessSync(isZip(parent) ? parent : `${parent}/.`, constants.W_OK);
  } catch (cause) {
    throw new UsageError(`--out cannot write into ${parent}.`, { cause });
  }
}

async function* linesOf(items: Items): AsyncGenerator<string> {
  for await (const { line } of items) yield line;
}

async function write(
  path: string,
  chunks: ZipFile['chunks'] | AsyncIterable<Uint8Array>,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, chunks);
}

/** Writes a zip, or the same files into a folder. Records done before a fatal error are written. */
export async function writeFiles(
  items: Items,
  out: string,
  { jsonl, others }: Formats,
  models: Models,
  terminal: Terminal,
): Promise<void> {
  let [count, fatal] = [0, [] as unknown[]];
  async function* checked(): AsyncGenerator<Item> {
    try {
      for await (const item of items) {
        for (const problem of others.flatMap((format) => validateExport(format, item) ?? [])) {
          terminal.error(`${item.record.id}: ${problem}`);
        }
        count++;
        yield item;
      }
    } catch (error) {
      fatal = [error];
    }
  }

  await withSpool(checked(), async (replay) => {
    async function* files(): AsyncGenerator<ZipFile> {
      yield* batchFiles(replay, others, models);
      if (jsonl) yield { path: 'results.jsonl', chunks: linesOf(replay()) };
    }
    if (count === 0) return;
    terminal.progress(`Writing ${out}`);
    if (isZip(out)) await write(out, zipStream(files()));
    else for await (const { path, chunks } of files()) await write(join(out, path), chunks);
    terminal.progress('');
  });
  if (fatal.length > 0) throw fatal[0];
}
