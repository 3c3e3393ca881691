// Tries each kind of request on things whose answers are well known.
import { parseName, type Name } from '../formats/names.ts';
import { findGenome, type HumanAssembly } from './genomes.ts';
import { lookUpNames, type Found, type SearchOptions } from './lookUpNames.ts';
import { matureRna } from './transcripts.ts';

export interface ServiceCheck {
  name: string;
  passed: boolean;
  detail: string;
}

interface Case {
  text: string;
  assembly: HumanAssembly;
  expected: string;
  holds: (found: Found) => boolean;
}

const variantAt =
  (position: number): Case['holds'] =>
  ({ variants }) =>
    variants.at(0)?.description?.first.position === position;

function encodesBetaGlobin({ hits: [{ record }] }: Found): boolean {
  const transcript = record.transcripts?.at(0);
  if (!transcript) return false;
  const { sequence, transcripts } = matureRna(record, transcript);
  const cds = transcripts?.[0].cds;
  return /^AUGGUGCA.{433}UAA$/.test(sequence.slice(cds?.start, cds?.end));
}

const CASES: readonly Case[] = [
  {
    text: 'HBB',
    assembly: 'GRCh38',
    expected: '444 coding bases, from AUG to UAA',
    holds: encodesBetaGlobin,
  },
  {
    text: 'NM_000518.5:c.92+1G>A',
    assembly: 'GRCh38',
    expected: 'chr11:5,226,929',
    holds: variantAt(5_226_929),
  },
  { text: 'rs334', assembly: 'GRCh38', expected: 'chr11:5,227,002', holds: variantAt(5_227_002) },
  { text: 'rs334', assembly: 'GRCh37', expected: 'chr11:5,248,232', holds: variantAt(5_248_232) },
];

/** Sends only the names above. */
export async function checkService(options: SearchOptions): Promise<ServiceCheck[]> {
  const checks: ServiceCheck[] = [];
  for (const { text, assembly, expected, holds } of CASES) {
    const name = `${text} on ${assembly}`;
    try {
      const found = await lookUpNames(
        [parseName(text) as Name],
        findGenome('human', assembly),
        options,
      );
      const problem = found.problems.at(0)?.message;
      const passed = problem === undefined && holds(found);
      checks.push({
        name,
        passed,
        detail: problem ?? (passed ? expected : `Expected ${expected}`),
      });
    } catch (error) {
      options.signal?.throwIfAborted();
      checks.push({ name, passed: false, detail: error instanceof Error ? error.message : '' });
    }
  }
  return checks;
}
