import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { publicSurface } from './surface.ts';

// A release may add to the frozen files. Nothing ever leaves them.

test('every released command, flag, field, column and export is still there', async () => {
  const frozen = readFileSync('test/frozen/surface.txt', 'utf8').trimEnd().split('\n');
  const present = new Set(await publicSurface());
  expect(frozen.filter((line) => !present.has(line))).toEqual([]);
});

test('a program written against the released types still compiles', () => {
  const path = resolve('test/frozen/library.ts');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram([path], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual([]);
});
