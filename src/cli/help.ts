import { description } from '../../package.json';
import { COMMANDS, DEFAULT_COMMAND } from './commands/table.ts';
import type { Command } from './commands/types.ts';

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

export function commandHelp(name: string, { summary, operands, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value, help }]) => [`--${flag} ${value}`, help]);
  return [
    `Usage: ${['ribolens', name, ...operands].join(' ')} [options]\n`,
    `${summary}.${operands.includes('FILE') ? ' FILE may be - for standard input.' : ''}\n`,
    `Options:\n${columns([...rows, ['--help', 'Show this help']])}`,
  ].join('\n');
}

export async function generalHelp(): Promise<string> {
  const rows = Object.entries(COMMANDS).map(async ([name, load]) => {
    const { operands, summary } = (await load()).command;
    return [
      [name, ...operands].join(' '),
      summary + (name === DEFAULT_COMMAND ? ' (default)' : ''),
    ];
  });
  return [
    `Ribolens: ${description}.\n`,
    'Usage: ribolens [command] [options]\n',
    `Commands:\n${columns(await Promise.all(rows))}`,
    `Options:\n${columns([
      ['--help', "Show this help, or after a command that command's"],
      ['--version', 'Show the version'],
    ])}`,
    'Exit codes: 0 done, 1 some input failed (the rest is written), 2 wrong usage.\n',
  ].join('\n');
}
