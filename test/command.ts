import { Readable, Writable } from 'node:stream';
import { run } from '../src/cli/run.ts';

/** Runs the `ribolens` command in this process. `rows` reads its output as JSON Lines. */
export async function ribolens(args: string[], input: string | Uint8Array = '') {
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const sink = (into: Buffer[]) =>
    new Writable({
      write(chunk, _encoding, done) {
        into.push(chunk);
        done();
      },
    });
  const code = await run(args, {
    stdin: Readable.from([Buffer.from(input)]),
    stdout: sink(chunks.stdout),
    stderr: sink(chunks.stderr),
  });
  const [stdout, stderr] = [chunks.stdout, chunks.stderr].map((all) =>
    Buffer.concat(all).toString(),
  );
  const rows = () =>
    stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  return { code, stdout, stderr, rows };
}
