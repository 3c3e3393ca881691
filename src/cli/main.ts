#!/usr/bin/env node
import { run } from './run.ts';

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`ribolens: the output could not be written. ${error.message}`);
  process.exit(1);
});
// Nor is it a reason to lose the results that nobody reads the warnings.
process.stderr.on('error', () => undefined);

process.exitCode = await run(process.argv.slice(2), process);
