import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS } from '../src/cli/commands/table.ts';
import * as library from '../src/index.ts';
import { ribolens } from './command.ts';
import { hairpinTable } from './hairpins.ts';
import { weightsFolder } from './seededModels.ts';

const HAIRPIN = 'GGGGCGCAGCUUCGGCUGCGCCCC';
const FASTA = `>chr1:101-124\n${HAIRPIN}\n>second\n${HAIRPIN.slice(2)}\n`;

/** Each field's path with its JSON type. A null says only that the field is there. */
function fieldsOf(value: unknown, path = ''): string[] {
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`];
  const children = Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
  return path ? [path, ...children] : children;
}

async function commandLines(): Promise<string[]> {
  const lines: string[] = [];
  for (const [name, load] of Object.entries(COMMANDS)) {
    const { operands, flags } = (await load()).command;
    lines.push(`command ${[name, ...operands].join(' ')}`);
    for (const [flag, { value, list }] of Object.entries(flags)) {
      lines.push(`flag ${name} --${flag}${value ? ' VALUE' : ''}`);
      if (list) lines.push(`list ${name} --${flag}`);
    }
  }
  return lines;
}

async function outputLines(folder: string): Promise<string[]> {
  const file = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const fasta = file('a.fa', FASTA);
  const bed = file('a.bed', 'chr1\t100\t124\ttx\t0\t+\t102\t120\t0\t2\t8,8\t0,16\n');
  const variants = ['variants', '--reference', fasta, '--annotation', bed, '--variants'];
  const list = file('variants.txt', 'chr1-105-C-T\nchr1-109-G-A\nchr1-105-A-T\n');
  const structure = file('a.dbn', `>a\n${HAIRPIN}\n((((((((((....))))))))))\n`);
  const profile = [...HAIRPIN].map((base, k) => `${k + 1} ${(k % 5) / 4} 0.1 ${base}\n`).join('');
  const config = file(
    'config.yaml',
    `name: H\ndata: ${file('h.csv', hairpinTable(30))}\ntasks: [{column: loop}]\ntraining: {epochs: 1}`,
  );
  const head = join(folder, 'h.head.json');
  const ernie = ['--model', 'rnaernie', '--weights', folder];

  const json: Record<string, string[]> = {
    inspect: ['inspect', fasta, '--annotation', bed],
    predict: ['predict', fasta],
    'predict embedding': ['predict', fasta, ...ernie],
    variants: [...variants, list],
    'evaluate structure': ['evaluate', structure, '--analysis', 'structure'],
    'evaluate reactivity': ['evaluate', file('a.map', profile), '--analysis', 'reactivity'],
    'evaluate splice': ['evaluate', bed, '--analysis', 'splice', '--reference', fasta],
    embed: ['embed', fasta, ...ernie, '--include', 'bases,likelihood', '--mask', '3'],
    align: ['align', fasta, ...ernie],
    train: ['train', config, '--output', head],
    'predict head': ['predict', fasta, '--head', head],
    models: ['models', 'list', '--format', 'jsonl'],
  };
  const csv: Record<string, string[]> = {
    'predict csv': ['predict', fasta, '--format', 'csv'],
    'predict ribonanza': ['predict', fasta, '--format', 'ribonanza'],
    'predict pairs': ['predict', fasta, '--format', 'pairs'],
    'variants csv': [...variants, list, '--format', 'csv'],
  };

  const lines: string[] = [];
  for (const [name, args] of Object.entries(json)) {
    const fields = (await ribolens(args)).rows().flatMap((row) => fieldsOf(row));
    lines.push(...fields.map((field) => `field ${name} ${field}`));
  }
  for (const [name, args] of Object.entries(csv)) {
    const [header] = (await ribolens(args)).stdout.split('\n');
    const columns = header.replace(/@[^)]+/g, '').split(',');
    lines.push(...columns.map((column, k) => `column ${name} ${k + 1} ${column}`));
  }
  for (const format of ['shape', 'shape-dms', 'dbn', 'ct', 'bpseq', 'prob', 'bedgraph', 'bed']) {
    const { code } = await ribolens(['predict', '-', '--format', format], HAIRPIN);
    if (code === 0) lines.push(`format predict ${format}`);
  }
  return lines;
}

/** All that a program can rely on, a line for each thing. */
export async function publicSurface(): Promise<string[]> {
  const folder = weightsFolder(['rnaernie']);
  try {
    const exports = Object.entries(library).map(([name, item]) => `export ${name}: ${typeof item}`);
    return [...new Set([...(await commandLines()), ...(await outputLines(folder)), ...exports])];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
