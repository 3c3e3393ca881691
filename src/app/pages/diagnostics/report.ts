import { version as release } from '../../../../package.json';
import { formatCount, plural } from '../../../bio/format.ts';
import { CATALOGUE } from '../../../inference/models/catalogue.ts';
import type { Timing } from '../../../workers/jobs/benchmark.ts';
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
      ...(status.adapter ? [['GPU', status.adapter]] : []),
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

function verdict(wasm: Timing, gpu: Timing): string {
  const ratio = wasm.warmMs / gpu.warmMs;
  const times = Math.max(ratio, 1 / ratio).toFixed(1);
  return times === '1.0' ? 'Neither' : `${ratio > 1 ? 'WebGPU' : 'WebAssembly'}, ${times} times`;
}

/** WebAssembly's benchmark comes first. */
export function benchmarkSection(benchmarks: Benchmark[]): Section {
  const heading = ({ status }: Benchmark): string =>
    backendOf(status) + (status.fellBack ? ', after WebGPU failed' : '');
  const gpu = benchmarks.find(({ status }) => status.backend === 'webgpu');
  const cell = (timing?: Timing): string =>
    timing ? `${milliseconds(timing.warmMs)} (first run ${milliseconds(timing.firstMs)})` : '';
  return {
    columns: ['Work', ...benchmarks.map(heading), ...(gpu ? ['Faster'] : [])],
    rows: benchmarks[0].timings.map((wasm) => {
      const same = ({ timings }: Benchmark): Timing | undefined =>
        timings.find(({ work }) => work === wasm.work);
      const onGpu = gpu && same(gpu);
      return [
        wasm.work,
        ...benchmarks.map(same).map(cell),
        ...(onGpu ? [verdict(wasm, onGpu)] : []),
      ];
    }),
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
