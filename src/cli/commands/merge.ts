import { createReadStream, existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Prediction } from '../../analysis/prediction.ts';
import { PART_NAMES, type PartNames } from '../parts/names.ts';
import type { Terminal } from '../terminal.ts';
import type { Command } from './types.ts';

function parse(line: string, path: string): Prediction {
  try {
    return JSON.parse(line) as Prediction;
  } catch (cause) {
    throw new Error(`${path} is cut short, or is not JSON Lines. Predict its part again.`, {
      cause,
    });
  }
}

async function mergePart(names: PartNames, path: string, terminal: Terminal): Promise<void> {
  const waiting = new Map(names.map((name) => [name.partId, name]));
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const prediction = parse(line, path);
    const name = waiting.get(prediction.id);
    if (!name) throw new Error(`${path} is not its part's result: it has "${prediction.id}".`);
    waiting.delete(prediction.id);
    const warnings = [...name.warnings, ...prediction.warnings.slice(name.partWarnings)];
    await terminal.write(`${JSON.stringify({ ...prediction, id: name.id, warnings })}\n`);
  }
  for (const { id } of waiting.values()) terminal.warn(`${id}: ${path} has no result for it.`);
}

export const command: Command<never> = {
  summary: "Join the parts' predictions, each named PART.jsonl, into those of a single run",
  operands: ['PARTS', 'RESULTS'],
  flags: {},

  async run([parts, results], _flags, terminal) {
    const stems = (await readdir(parts)).flatMap((name) => /^part-\d+(?=\.fa$)/.exec(name) ?? []);
    if (stems.length === 0) throw new Error(`${parts} holds no parts from \`ribolens split\`.`);
    const resultOf = (stem: string): string => join(results, `${stem}.jsonl`);
    const missing = stems.map(resultOf).filter((path) => !existsSync(path));
    if (missing.length > 0) throw new Error(`These results are missing: ${missing.join(', ')}`);

    for (const stem of stems.sort()) {
      const names: unknown = JSON.parse(await readFile(join(parts, `${stem}.json`), 'utf8'));
      await mergePart(PART_NAMES.parse(names), resultOf(stem), terminal);
    }
  },
};
