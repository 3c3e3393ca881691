import { stemOf } from '../header.ts';
import { checkCount } from '../limits.ts';
import { count, FormatError, quote } from '../problem.ts';
import type { DecodedText } from '../text.ts';
import { walkXml } from '../xml.ts';

/** A file is a run of packets: a byte for the type, four for the length, and then the content. */
const PACKET = { dna: 0, notes: 6, features: 10, protein: 21, rna: 32 };
const HEADER = 5;
const CIRCULAR = 1;

interface Feature {
  type: string;
  name: string;
  gene?: string;
  reverse: boolean;
  /** 1-based and inclusive. */
  segments: number[][];
}

const decode = (bytes?: Uint8Array): string => new TextDecoder().decode(bytes);

export const isSnapGene = (bytes: Uint8Array): boolean =>
  bytes[0] === 9 && decode(bytes.subarray(HEADER, HEADER + 8)) === 'SnapGene';

/** The first packet of each type. */
function packetsOf(bytes: Uint8Array, fileName: string): Map<number, Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const packets = new Map<number, Uint8Array>();
  for (let at = 0; at < bytes.length;) {
    const start = at + HEADER;
    const end = start > bytes.length ? Infinity : start + view.getUint32(at + 1);
    if (end > bytes.length)
      throw new FormatError(`${fileName} is a SnapGene file that is damaged or cut short.`);
    if (!packets.has(bytes[at])) packets.set(bytes[at], bytes.subarray(start, end));
    at = end;
  }
  return packets;
}

/** SnapGene keeps text as HTML. */
const plain = (html = ''): string =>
  html
    .replace(/<[^<>]*>/g, '')
    .replace(/[\s"]+/g, ' ')
    .trim();

function featuresIn(xml: string, fileName: string): Feature[] {
  const features: Feature[] = [];
  let [segments, gene]: [number[][], string | undefined] = [[], undefined];
  walkXml(xml, ({ name, attributes, parent }) => {
    if (name === 'Segment' && attributes.type !== 'gap') {
      segments.push((attributes.range ?? '').split('-').map(Number));
    }
    if (name === 'V' && parent?.attributes.name === 'gene') gene = plain(attributes.text);
    if (name !== 'Feature') return;
    const type = (attributes.type ?? 'misc_feature').replace(/[^\w'-]/g, '_');
    const reverse = attributes.directionality === '2';
    checkCount(
      features.push({ type, name: plain(attributes.name), gene, reverse, segments }),
      fileName,
    );
    [segments, gene] = [[], undefined];
  });
  return features;
}

function featureLines({ type, name, gene, reverse, segments }: Feature): string[] {
  const parts = segments.map((range) => range.join('..')).join(',');
  const joined = segments.length > 1 ? `join(${parts})` : parts;
  const qualifiers = Object.entries({ label: name, gene }).filter(([, value]) => value);
  return [
    `     ${type.padEnd(15)} ${reverse ? `complement(${joined})` : joined}`,
    ...qualifiers.map(([key, value]) => `${' '.repeat(21)}/${key}="${value}"`),
  ];
}

/** A SnapGene `.dna` or `.rna` file as a GenBank entry, named after the file. Throws a `FormatError`. */
export function snapGeneToGenBank(bytes: Uint8Array, fileName: string): DecodedText {
  const packets = packetsOf(bytes, fileName);
  const packet = packets.get(PACKET.dna) ?? packets.get(PACKET.rna);
  if (!packet && packets.has(PACKET.protein)) {
    throw new FormatError(`${fileName} is a protein. Use the RNA or DNA file that encodes it.`);
  }
  const bases = decode(packet?.subarray(1)).toUpperCase();
  if (!packet || !bases || /[^A-Z]/.test(bases)) {
    throw new FormatError(
      `${fileName} is a SnapGene file with no sequence that can be read. Export it as GenBank.`,
    );
  }
  const warnings =
    packet[0] & CIRCULAR
      ? ['The sequence is circular, and is read as linear from its base 1.']
      : [];

  const xml = decode(packets.get(PACKET.features));
  const features = xml ? featuresIn(xml, fileName) : [];
  const inOrder = ({ segments }: Feature): boolean =>
    segments.length > 0 &&
    segments.every(
      ([from, to], k) => (segments[k - 1]?.[0] ?? 0) < from && from <= to && to <= bases.length,
    );
  const lost = features.filter(
    (feature) => /RNA|^CDS|^exon/.test(feature.type) && !inOrder(feature),
  );
  if (lost.length > 0) {
    warnings.push(
      `Left out ${count(lost.length, 'feature')} running past the end of the sequence, first ${quote(lost[0].name)}.`,
    );
  }
  const label = /<CustomMapLabel>([^<]*)/.exec(decode(packets.get(PACKET.notes)))?.[1];
  const name = (fileName.includes('.') ? stemOf(fileName) : plain(label)) || 'unknown';
  const lines = [
    `LOCUS       ${name.replace(/\s+/g, '_')} ${bases.length} bp`,
    'FEATURES             Location/Qualifiers',
    ...features.filter(inOrder).flatMap(featureLines),
    'ORIGIN',
    `        1 ${bases}`,
    '//',
  ];
  return { text: lines.join('\n'), warnings };
}
