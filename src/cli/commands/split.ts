import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { SequenceRecord } from '../../bio/record.ts';
import { Collector } from '../../formats/collector.ts';
import { MAX_RECORDS } from '../../formats/limits.ts';
import { openInput } from '../../formats/open.ts';
import { describeProblem } from '../../formats/problem.ts';
import { readFasta } from '../../formats/sequences/fasta.ts';
import { UsageError, wholeNumber } from '../arguments.ts';
import { cutFasta } from '../parts/cut.ts';
import { namesOf, type Part } from '../parts/names.ts';
import type { Command } from './types.ts';

const DEFAULTS = { records: 1000, bases: 5_000_000 };
const MAX_BASES = 100_000_000;

const stemOf = (index: number): string => `part-${String(index + 1).padStart(6, '0')}`;

export const command: Command<'records' | 'bases'> = {
  summary: 'Cut a FASTA file of any size into parts, to predict them apart',
  operands: ['FILE', 'DIR'],
  flags: {
    records: { value: 'N', help: `The most records in a part (default: ${DEFAULTS.records})` },
    bases: { value: 'N', help: `End a part once it has this many (default: ${DEFAULTS.bases})` },
  },

  async run([path, folder], flags, terminal) {
    const size = {
      records: wholeNumber('records', flags.records ?? `${DEFAULTS.records}`, MAX_RECORDS),
      bases: wholeNumber('bases', flags.bases ?? `${DEFAULTS.bases}`, MAX_BASES),
    };
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).some((name) => name.startsWith('part-'))) {
      throw new UsageError(`${folder} holds parts already. Remove them, or name another folder.`);
    }

    const name = path === '-' ? 'The input' : basename(path);
    const parts: Part[] = [];
    for await (const { text, offset } of cutFasta(path === '-' ? terminal.stdin : path, size)) {
      const source = openInput(text, name);
      if (source.format !== 'fasta')
        throw new Error(`${name} is not FASTA, so it cannot be split.`);
      const read = new Collector<SequenceRecord>(name);
      readFasta(source.text, read);
      for (const { line, ...problem } of read.problems) {
        terminal.warn(describeProblem({ ...problem, line: line && line + offset }));
      }
      await writeFile(join(folder, `${stemOf(parts.length)}.fa`), text);
      // An id is a slice of the text, and would keep all of it in memory.
      const records = read.items.map(({ id, warnings }) => ({ id, warnings, sequence: '' }));
      parts.push({ records: structuredClone(records), offset });
    }
    for (const [index, names] of namesOf(parts).entries()) {
      await writeFile(join(folder, `${stemOf(index)}.json`), JSON.stringify(names));
      await terminal.write(`${join(folder, stemOf(index))}.fa\n`);
    }
  },
};
