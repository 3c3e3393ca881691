import { existsSync } from 'node:fs';
import { access, constants, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { trainHeads } from '../../analysis/training.ts';
import { parseWithFloats, stringifyWithFloats } from '../../finetune/floats.ts';
import { isHeadFile } from '../../finetune/head/file.ts';
import type { TrainingCheckpoint } from '../../finetune/train/checkpoint.ts';
import { safeFileName } from '../../formats/export/fileName.ts';
import { listOf, UsageError } from '../arguments.ts';
import { LIBRARY_FLAGS, openLibrary, type LibraryFlag } from '../library.ts';
import { readTraining } from '../training.ts';
import type { Command } from './types.ts';

/** Before the training, so that none of it is wasted. */
async function checkWritable(path: string): Promise<void> {
  await access(`${dirname(path)}/`, constants.W_OK).catch((cause: unknown) => {
    throw new UsageError(`${path} cannot be written: its folder is missing or locked.`, { cause });
  });
}

async function checkOutput(path: string): Promise<void> {
  await checkWritable(path);
  if (!existsSync(path)) return;
  const text = await readFile(path, 'utf8').catch(() => undefined);
  if (text === undefined || (text !== '' && !isHeadFile(text))) {
    throw new UsageError(`${path} exists and is not a head. Choose another --output.`);
  }
}

async function readCheckpoint(path: string): Promise<TrainingCheckpoint | undefined> {
  await checkWritable(path);
  if (!existsSync(path)) return undefined;
  const stored = (await readFile(path, 'utf8')
    .then(parseWithFloats)
    .catch(() => undefined)) as TrainingCheckpoint | undefined;
  if (stored?.fingerprint) return stored;
  throw new UsageError(`${path} exists and is not a checkpoint. Choose another --checkpoint.`);
}

/** An interruption leaves the old file or the new one, never half of one. */
async function replaceFile(path: string, text: string): Promise<void> {
  await writeFile(`${path}.part`, text);
  await rename(`${path}.part`, path);
}

export const command: Command<'output' | 'data-dir' | 'set' | 'checkpoint' | LibraryFlag> = {
  summary: 'Fine-tune a head on a table of labelled sequences',
  operands: ['CONFIG'],
  flags: {
    output: { value: 'FILE', help: "The head's file (default: its name, with .head.json)" },
    'data-dir': { value: 'DIR', help: "Where the tables' paths start (default: beside CONFIG)" },
    set: { value: 'KEY=VALUE', list: true, help: 'Changes a setting, as in training.epochs=5' },
    checkpoint: { value: 'FILE', help: 'Saved after each epoch, and resumed from if it exists' },
    ...LIBRARY_FLAGS,
  },

  async run([path], flags, terminal) {
    const library = openLibrary(flags, terminal);
    const options = { folder: flags['data-dir'], overrides: listOf(flags.set) };
    const { config, dataset } = await readTraining(path, options, terminal);
    const { output = `${safeFileName(config.name)}.head.json`, checkpoint } = flags;
    await checkOutput(output);
    const resume = checkpoint === undefined ? undefined : await readCheckpoint(checkpoint);

    const { text, ...report } = await trainHeads(library, dataset, config, {
      resume,
      task: { progress: (_, stage) => Promise.resolve(terminal.progress(stage?.() ?? '')) },
      onEpoch: async (_, state) => {
        if (checkpoint !== undefined) await replaceFile(checkpoint, stringifyWithFloats(state));
      },
    });
    await replaceFile(output, text);
    const { warnings } = report;
    for (const warning of warnings) if (!dataset.warnings.includes(warning)) terminal.warn(warning);
    const summary = { name: config.name, file: output, ...report };
    await terminal.write(`${JSON.stringify(summary)}\n`);
  },
};
