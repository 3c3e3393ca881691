import * as z from 'zod';
import type { SequenceRecord } from '../../../../bio/record.ts';
import {
  getFeatureState,
  setFeatureState,
  type FeatureState,
} from '../../../services/state/featureState.ts';

/** The figures on the shared axis, from the top, and those beside them. Links carry the ids. */
export const TRACKS = ['arcs', 'reactivity', 'splice'] as const;
export const PANES = ['drawing', 'contacts'] as const;
export type FigureId = (typeof TRACKS)[number] | (typeof PANES)[number];

/** What can be resized: a figure, or one of the two columns. */
export type PartId = FigureId | 'tracks' | 'panes';

const layoutSchema = z.object({
  collapsed: z.array(z.string()).default([]),
  /** Relative to the others in its row or column. */
  sizes: z.record(z.string(), z.number().positive().max(1000)).default({}),
  /** The figure that has the whole window. */
  maximised: z.string().nullable().default(null),
  /** The open tab under the figures. */
  details: z.string().nullable().default(null),
});

export type Layout = z.infer<typeof layoutSchema>;

export const LAYOUT: FeatureState<Layout> = {
  key: 'figureLayout',
  scope: 'session',
  schema: layoutSchema,
  initial: layoutSchema.parse({}),
};

export function setLayout(changes: Partial<Layout>): void {
  setFeatureState(LAYOUT, { ...getFeatureState(LAYOUT), ...changes });
}

/** Longer DNA is more likely a gene than one folded RNA. */
const GENE_LENGTH = 700;
const SIZES = { tracks: 68, panes: 32, drawing: 56, contacts: 44 };
const RNA_SIZES: Record<PartId, number> = { ...SIZES, arcs: 42, reactivity: 35, splice: 23 };
const GENE_SIZES: Record<PartId, number> = { ...SIZES, arcs: 29, reactivity: 29, splice: 42 };

/** In a gene, splicing gets more room. */
export function sizeOf(
  id: PartId,
  { sizes }: Layout,
  { sequence, transcripts }: SequenceRecord,
): number {
  const gene =
    Boolean(transcripts?.length) ||
    (sequence.length > GENE_LENGTH && !sequence.slice(0, GENE_LENGTH).includes('U'));
  return sizes[id] ?? (gene ? GENE_SIZES : RNA_SIZES)[id];
}

/** A link from a later release may name a figure that this one lacks. */
export function maximisedIn({ maximised }: Layout): FigureId | undefined {
  return [...TRACKS, ...PANES].find((id) => id === maximised);
}

export function isOpen(id: FigureId, layout: Layout): boolean {
  const maximised = maximisedIn(layout);
  return maximised ? maximised === id : !layout.collapsed.includes(id);
}

export const elementId = (id: PartId): string => `figure-${id}`;
