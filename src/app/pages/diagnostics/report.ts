import { version as release } from '../../../../package.json';
import { formatCount, plural } from '../../../bio/format.ts';
import { CATALOGUE } from '../../../inference/models/catalogue.ts';
import type { BackendStatus } from '../../../workers/types.ts';
import type { OfflineCopy } from '../../services/offline/offlineCopy.ts';
import type { Benchmark, SelfTest } from './diagnose.ts';

/** A table, which the page draws and the report spells out. */
export interface Section {
  columns?: string[];
  rows: string[][];
}

const OFFLINE: Record<OfflineCopy, string> = {
  ready: 'Saved: Ribolens opens without a network',
  saving: 'Being saved',
  failed: 'Could not be saved: storage may be full or blocked, or the network was lost',
  unavailable: 'Not offered: it needs HTTPS, and a browser that allows service workers',
};

function backendOf({ backend, adapter, threads = 1 }: BackendStatus): string {
  if (backend === undefined) return 'Starting';
  return backend === 'webgpu'
    ? `WebGPU on ${adapter}`
    : `WebAssembly, ${plural(threads, 'thread')}`;
}

const milliseconds = (time: number): string => `${formatCount(Math.round(time))} ms`;

export function systemSection(status: BackendStatus, offline: OfflineCopy): Section {
  const bundled = CATALOGUE.filter(({ origin }) => origin === 'bundled');
  return {
    rows: [
      ['Backend', backendOf(status)],
      ...(status.note ? [['Why not WebGPU', status.note]] : []),
      [
        'Cross-origin isolation',
        crossOriginIsolated ? 'On' : 'Off, so WebAssembly is kept to one thread',
      ],
      ['Offline copy', OFFLINE[offline]],
      ['Processor threads', String(navigator.hardwareConcurrency)],
      ['Browser', navigator.userAgent],
      ['Ribolens', release],
      ['Bundled models', bundled.map(({ id, version }) => `${id}@${version}`).join(', ')],
    ],
  };
}

export function selfTestSection({ status, checks }: SelfTest): Section {
  return {
    columns: ['Check', 'Result', `With ${backendOf(status)}`],
    rows: checks.map(({ name, passed, detail }) => [name, passed ? 'Passed' : 'Failed', detail]),
  };
}

export function benchmarkSection(benchmarks: Benchmark[]): Section {
  const heading = ({ status }: Benchmark): string =>
    backendOf(status) + (status.fellBack ? ', after WebGPU failed' : '');
  return {
    columns: ['Work', ...benchmarks.map(heading)],
    rows: benchmarks[0].timings.map(({ model, length }, index) => [
      `${model}, ${formatCount(length)}\u00a0nt`,
      ...benchmarks.map(({ timings }) => {
        const { warmMs, firstMs } = timings[index];
        return `${milliseconds(warmMs)} (first run ${milliseconds(firstMs)})`;
      }),
    ]),
  };
}

/** Plain text. A section may be a sentence, such as an error. */
export function reportOf(sections: Record<string, Section | string>): string {
  const textOf = ({ columns, rows }: Section): string =>
    (columns ? [columns, ...rows] : rows).map((cells) => cells.join(' | ')).join('\n');
  const parts = Object.entries(sections).map(
    ([title, section]) => `## ${title}\n${typeof section === 'string' ? section : textOf(section)}`,
  );
  return `# Ribolens diagnostics\n\n${parts.join('\n\n')}\n`;
}
