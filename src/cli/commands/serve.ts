import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WEIGHTS_FLAG, weightsFolder, wholeNumber } from '../arguments.ts';
import { listen } from '../server/listen.ts';
import { createAppServer } from '../server/server.ts';
import type { Command } from './types.ts';

/** Beside the built command's own folder. */
const APP = fileURLToPath(new URL('../app', import.meta.url));
const DEFAULT_PORT = 7426;
const SPARE_PORTS = 20;

export const command: Command<'port' | 'weights' | 'no-lookup'> = {
  summary: 'Serve the app to this machine only',
  operands: [],
  flags: {
    port: {
      value: 'N',
      help: `0 takes any free port (default: ${DEFAULT_PORT}, or the next free)`,
    },
    weights: WEIGHTS_FLAG,
    'no-lookup': { value: '', help: 'Turn look-ups at Ensembl off in the app' },
  },
  async run(_operands, flags, terminal) {
    const port = flags.port === undefined ? undefined : wholeNumber('port', flags.port, 65535);
    const server = createAppServer({
      app: APP,
      weights: weightsFolder(flags.weights),
      lookup: flags['no-lookup'] === undefined,
    });
    if (!existsSync(join(APP, 'index.html'))) {
      throw new Error('The app has not been built. Run: npm run build');
    }
    const url = await listen(server, port ?? DEFAULT_PORT, port === undefined ? SPARE_PORTS : 0);
    await terminal.write(`Ribolens is running at ${url}\n`);
  },
};
