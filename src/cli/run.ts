import { version } from '../../package.json';
import { messageOf } from '../analysis/errors.ts';
import { parseArguments, UsageError } from './arguments.ts';
import { COMMANDS, DEFAULT_COMMAND } from './commands/table.ts';
import { commandHelp, generalHelp } from './help.ts';
import { Terminal, type Streams } from './terminal.ts';

const EXIT = { done: 0, failed: 1, usage: 2 };

async function dispatch(name: string | undefined, args: string[], out: Terminal): Promise<void> {
  const wantsHelp = args.includes('--help') || args.includes('-h');
  if (args.includes('--version')) return out.write(`${version}\n`);
  if (name === undefined && wantsHelp) return out.write(await generalHelp());

  name ??= DEFAULT_COMMAND;
  const { command } = await COMMANDS[name]();
  if (wantsHelp) return out.write(commandHelp(name, command));
  const { operands, flags } = parseArguments(command, args);
  return command.run(operands, flags, out);
}

/** Runs the `ribolens` command, and gives its exit code. */
export async function run(argv: string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  const [first = '-'] = argv;
  const name = Object.hasOwn(COMMANDS, first) ? first : undefined;
  try {
    if (!name && !first.startsWith('-')) throw new UsageError(`There is no command "${first}".`);
    await dispatch(name, argv.slice(name ? 1 : 0), terminal);
    return terminal.failed ? EXIT.failed : EXIT.done;
  } catch (error) {
    if (error instanceof UsageError) {
      terminal.error(`${error.message}\nSee: ribolens ${name ? `${name} ` : ''}--help`);
      return EXIT.usage;
    }
    terminal.error(messageOf(error));
    return EXIT.failed;
  }
}
