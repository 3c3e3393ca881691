import { chromosomeKey } from '../../bio/locus.ts';
import { infoHeader } from './vcfInfo.ts';

export const FIXED_COLUMNS = ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO'];
export const INFO = FIXED_COLUMNS.indexOf('INFO');

export interface VcfRun {
  model: { id: string; version: string };
  distance: number;
  masked: boolean;
  assembly?: string;
  /** The reference's sequences, for a header that is written before all its lines are known. */
  chromosomes?: Iterable<string>;
}

/** The keys that the specification reserves, and whose count or type a tool relies on. */
const RESERVED: Partial<Record<string, string>> = {
  'INFO END': 'Number=1,Type=Integer',
  'INFO DP': 'Number=1,Type=Integer',
  'INFO AC': 'Number=A,Type=Integer',
  'INFO AF': 'Number=A,Type=Float',
  'INFO AN': 'Number=1,Type=Integer',
  'FORMAT GT': 'Number=1,Type=String',
  'FORMAT DP': 'Number=1,Type=Integer',
  'FORMAT GQ': 'Number=1,Type=Integer',
  'FORMAT AD': 'Number=R,Type=Integer',
  'FORMAT PL': 'Number=G,Type=Integer',
};

/** The reference's other sequences, spelled with or without `chr` as the lines spell theirs. */
function contigsOf(lines: readonly string[][], chromosomes: Iterable<string> = []): string[] {
  const seen = lines.map(([chrom]) => chrom);
  const known = [...chromosomes];
  const twin = known.find((name) => chromosomeKey(name) === chromosomeKey(seen.at(0) ?? ''));
  const prefix = seen.at(0)?.startsWith('chr') ? 'chr' : '';
  const respell = (name: string): string => {
    const key = chromosomeKey(name).toUpperCase();
    if (key === 'M') return prefix ? 'chrM' : 'MT';
    return /^(?:\d+|[XY])$/.test(key) ? prefix + key : name;
  };
  return [...new Set([...(twin && twin !== seen[0] ? known.map(respell) : known), ...seen])];
}

/** bcftools refuses to write a contig, filter or field that the header does not declare. */
function declarations(meta: readonly string[], lines: readonly string[][], run: VcfRun): string[] {
  const declared = new Set(
    meta.map((line) => /^##(\w+)=<(?:.*?,)??ID=([^,>]+)/.exec(line)?.slice(1).join(' ')),
  );
  const missing: string[] = [];
  const declare = (kind: string, id: string, shape?: string): void => {
    if (/^(?:\.?|PASS)$/.test(id) || declared.has(`${kind} ${id}`)) return;
    declared.add(`${kind} ${id}`);
    const description = kind === 'contig' ? [] : ['Description="Not declared in the input"'];
    const fields = [`ID=${id}`, RESERVED[`${kind} ${id}`] ?? shape ?? [], description];
    missing.push(`##${kind}=<${fields.flat().join(',')}>`);
  };
  const hasContigs = meta.some((line) => line.startsWith('##contig='));
  for (const name of contigsOf(lines, hasContigs ? [] : run.chromosomes)) declare('contig', name);
  for (const columns of lines) {
    const [filter, info, format = ''] = columns.slice(INFO - 1);
    for (const id of filter.split(';')) declare('FILTER', id);
    for (const entry of info.split(';')) {
      declare(
        'INFO',
        entry.split('=')[0],
        entry.includes('=') ? 'Number=.,Type=String' : 'Number=0,Type=Flag',
      );
    }
    for (const id of format.split(':')) declare('FORMAT', id, 'Number=.,Type=String');
  }
  return missing;
}

/** The header for `lines`, which keeps that of the VCF that they were copied from. */
export function vcfHeader(
  run: VcfRun,
  lines: readonly string[][],
  source: readonly string[] = [],
): string[][] {
  const { model, distance, masked, assembly } = run;
  const meta = source.filter((line) =>
    /^##(?!fileformat=|INFO=<ID=(?:Pangolin|RIBOLENS),|ribolens=)/.test(line),
  );
  const own = infoHeader(model.id);
  const samples =
    source
      .find((line) => !line.startsWith('##'))
      ?.split('\t')
      .slice(INFO + 1) ?? [];
  const remarks = [
    source.find((line) => line.startsWith('##fileformat=')) ?? '##fileformat=VCFv4.2',
    ...meta,
    ...(assembly && !meta.some((line) => line.startsWith('##reference='))
      ? [`##reference=${assembly}`]
      : []),
    ...declarations([...meta, ...own], lines, run),
    `##ribolens=model:${model.id}@${model.version} distance:${distance} mask:${masked}`,
    ...own,
  ];
  return [...remarks.map((line) => [line]), [...FIXED_COLUMNS, ...samples]];
}
