import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isCheckpoint } from './isCheckpoint.ts';

const accepts = (name: string, content: string | Uint8Array) => {
  const bytes = Buffer.from(content);
  return isCheckpoint({ name, bytes, text: bytes.toString() });
};

test.each(['state.pt', 'typed.safetensors', 'layers.h5'])('%s is told by its content', (name) => {
  const bytes = readFileSync(`src/inference/checkpoints/samples/${name}`);
  expect(accepts('download', bytes)).toBe(true);
});

test("a web page under a model's name is claimed, so that the error can name it", () => {
  expect(accepts('final.1.0.3.v2', '<!doctype html>')).toBe(true);
});

test('sequences, workbooks and other configurations are left alone', () => {
  expect(accepts('a.fa', '>a\nACGU')).toBe(false);
  expect(accepts('a.xlsx', zipSync({ 'xl/workbook.xml': strToU8('<a/>') }))).toBe(false);
  expect(accepts('config.json', '{"epochs": 3}')).toBe(false);
});
