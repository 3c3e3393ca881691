import type { Terminal } from '../terminal.ts';

export interface Flag {
  /** What follows the flag, as the help shows it. Empty for a switch. */
  value: string;
  help: string;
  /** A comma-separated list, to which repeating the flag adds. */
  list?: boolean;
}

export type Flags<Name extends string = string> = Partial<Record<Name, string>>;

export interface Command<Name extends string = string> {
  summary: string;
  /** The names of its arguments. Those in brackets come last, and may be left out. */
  operands: readonly string[];
  flags: Record<Name, Flag>;
  /** Input that fails is reported through `terminal.error`, which sets the exit code. */
  run(operands: string[], flags: Flags<Name>, terminal: Terminal): Promise<void>;
}
