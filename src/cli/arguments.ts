import { statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Command, Flag, Flags } from './commands/types.ts';

/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {}

export function parseArguments(
  command: Command,
  args: string[],
): { operands: string[]; flags: Flags } {
  const names = Object.keys(command.flags);
  const options = Object.fromEntries(
    names.map((name) => [
      name,
      { type: command.flags[name].value ? 'string' : 'boolean' } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });

  const flags: Flags = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!names.includes(name)) throw new UsageError(`There is no option ${rawName}.`);
    if (!command.flags[name].value) {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      flags[name] = 'true';
      continue;
    }
    if (!value || value.startsWith('--')) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${command.flags[name].value}`);
    }
    flags[name] = command.flags[name].list && flags[name] ? `${flags[name]},${value}` : value;
  }

  const { length } = command.operands;
  if (positionals.length < command.operands.filter((name) => !name.startsWith('[')).length) {
    throw new UsageError(`${command.operands[positionals.length]} is missing.`);
  }
  if (positionals.length > length) {
    throw new UsageError(`"${positionals[length]}" is one argument too many.`);
  }
  return { operands: positionals, flags };
}

export function listOf(value = ''): string[] {
  return [...new Set(value.split(',').map((item) => item.trim()))].filter(Boolean);
}

export function oneOf<T extends string>(flag: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  throw new UsageError(`--${flag} cannot be "${value}". Choose from: ${choices.join(', ')}`);
}

export function wholeNumber(flag: string, value: string, max: number): number {
  if (/^\d+$/.test(value) && Number(value) <= max) return Number(value);
  throw new UsageError(`--${flag} takes a whole number from 0 to ${max}, not "${value}".`);
}

export const WEIGHTS_FLAG: Flag = {
  value: 'DIR',
  help: 'Published models, each in a folder named by its id',
};

export function weightsFolder(path: string | undefined): string | undefined {
  if (path === undefined || statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new UsageError(`--weights takes a folder, and "${path}" is not one.`);
}

export function decimal(flag: string, value: string, max: number): number {
  if (/^(?:\d+\.?\d*|\.\d+)$/.test(value) && Number(value) <= max) return Number(value);
  throw new UsageError(`--${flag} takes a number from 0 to ${max}, not "${value}".`);
}
