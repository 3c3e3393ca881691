import { text } from 'node:stream/consumers';
import { messageOf } from '../../analysis/errors.ts';
import { lookUp } from '../../analysis/lookUp.ts';
import { formatVariant } from '../../bio/variant.ts';
import { placeVariant } from '../../bio/variantPlacement.ts';
import { toFasta, toGenBank } from '../../formats/export/sequence.ts';
import { findGenome } from '../../lookup/genomes.ts';
import { oneOf, UsageError } from '../arguments.ts';
import type { Command } from './types.ts';

const WRITERS = { genbank: toGenBank, fasta: toFasta };

export const command: Command<'species' | 'assembly' | 'mature' | 'format' | 'server'> = {
  summary: 'Fetch genes, transcripts, regions or variants from Ensembl, by name',
  operands: ['NAME'],
  flags: {
    species: { value: 'NAME', help: 'Such as mouse or danio_rerio (default: human)' },
    assembly: { value: 'GRCh38|GRCh37', help: 'For human (default: GRCh38)' },
    mature: { value: '', help: 'Write the spliced RNA, not the gene and its flanks' },
    format: { value: 'genbank|fasta', help: 'GenBank has the exons too (default: genbank)' },
    server: { value: 'URL', help: "A server to ask in place of Ensembl's own" },
  },

  async run([name], { species, assembly, mature, format = 'genbank', server }, terminal) {
    const write = WRITERS[oneOf('format', format, ['genbank', 'fasta'])];
    if (server !== undefined && !(/^https?:\/\//.test(server) && URL.canParse(server))) {
      throw new UsageError('--server takes an address such as https://rest.ensembl.org.');
    }
    try {
      findGenome(species, assembly);
    } catch (error) {
      throw new UsageError(messageOf(error));
    }
    const names = name === '-' ? await text(terminal.stdin) : name;
    if (!names.trim()) throw new UsageError('NAME is empty.');

    const { records, variants, problems } = await lookUp(names, {
      ...{ species, assembly, server },
      mature: mature !== undefined,
      onProgress: (fraction) => terminal.progress(`Looking up: ${Math.floor(100 * fraction)}%`),
    });
    for (const { name, message, otherAssembly } of problems) {
      const advice = otherAssembly ? ` Try --assembly ${otherAssembly}.` : '';
      terminal.error(`${name}: ${message}${advice}`);
    }
    for (const { text: typed, description } of variants) {
      if (description)
        terminal.note(`${typed} is ${formatVariant(placeVariant(description, records).variant)}`);
    }
    for (const record of records) {
      for (const warning of record.warnings) terminal.warn(`${record.id}: ${warning}`);
      await terminal.write(write(record));
    }
  },
};
