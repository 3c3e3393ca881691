import type { Transcript } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import { clamp, contains } from '../axis/range.ts';
import type { View } from '../axis/view.ts';
import type { LegendItem } from '../draw/legend.ts';
import { crisp, paintBox, textWidth, traceLine, truncate } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import type { Panel, PanelArea } from './panels.ts';

/** Rows of transcripts that do not overlap, each from left to right. */
export type Lanes = Transcript[][];

const MAX_LANES = 8;
const LANE_HEIGHT = 28;
const ARROW_SPACING = 36;

function boundsOf({ exons }: Transcript): Range {
  return { start: exons[0].start, end: exons[exons.length - 1].end };
}

export function transcriptName({ id, gene }: Transcript): string {
  return gene && gene !== id ? `${gene} (${id})` : id;
}

export function packLanes(transcripts: readonly Transcript[]): Lanes {
  const lanes: Lanes = [];
  const drawable = transcripts.filter(({ exons }) => exons.length > 0);
  for (const transcript of drawable.sort((a, b) => boundsOf(a).start - boundsOf(b).start)) {
    const { start } = boundsOf(transcript);
    const free = lanes.find((lane) => boundsOf(lane[lane.length - 1]).end < start);
    if (free) free.push(transcript);
    else lanes.push([transcript]);
  }
  return lanes;
}

/** Such as "exon 2, coding", numbered from the transcript's 5' end. Undefined outside it. */
export function featureAt(
  { exons, cds, strand }: Transcript,
  position: number,
): string | undefined {
  const k = exons.findIndex(({ end }) => position < end);
  if (k < 0 || position < exons[0].start) return undefined;
  if (position < exons[k].start) return `intron ${strand === '+' ? k : exons.length - k}`;
  const exon = `exon ${strand === '+' ? k + 1 : exons.length - k}`;
  if (!cds) return exon;
  if (contains(cds, position)) return `${exon}, coding`;
  const leftOfCds = position < cds.start;
  return `${exon}, ${leftOfCds === (strand === '+') ? '5′' : '3′'} UTR`;
}

function paintTranscript(area: PanelArea, transcript: Transcript, y: number, theme: Theme): void {
  const { painter, box } = area;
  const x = (position: number): number =>
    Math.max(box.x - 2, Math.min(area.x(position), box.x + box.width + 2));
  const { exons, cds, strand } = transcript;
  const { start, end } = boundsOf(transcript);
  const tail = strand === '+' ? -3 : 3;
  painter.shape(
    (pen) => {
      traceLine(pen, x(start), y, x(end), y);
      for (let at = x(start) + ARROW_SPACING / 2; at < x(end) - 4; at += ARROW_SPACING) {
        traceLine(pen, at + tail, y - 3, at, y);
        pen.lineTo(at + tail, y + 3);
      }
    },
    { stroke: theme.muted },
  );
  const block = (from: number, to: number, height: number, fill: string): void => {
    if (x(to) <= x(from)) return;
    const width = Math.max(x(to) - x(from), 1);
    paintBox(painter, { x: x(from), y: y - height / 2, width, height }, { fill });
  };
  for (const exon of exons) {
    block(exon.start, exon.end, 6, theme.muted);
    if (cds) block(Math.max(exon.start, cds.start), Math.min(exon.end, cds.end), 12, theme.ink);
  }
}

/** In a stack, transcripts may take a third of the track. */
function laneCount({ height }: View): number {
  return height === undefined
    ? MAX_LANES
    : clamp(Math.floor(height / 3 / LANE_HEIGHT), 1, MAX_LANES);
}

export function transcriptPanel(view: View, lanes: Lanes): Panel {
  const { range, theme } = view;
  const shown = lanes.slice(0, laneCount(view));
  return {
    title: 'Transcripts',
    label: '',
    height: Math.max(shown.length, 1) * LANE_HEIGHT,
    paint(area) {
      const { painter, box, x } = area;
      shown.forEach((lane, row) => {
        const top = box.y + row * LANE_HEIGHT;
        let taken = -Infinity;
        for (const transcript of lane) {
          const { start, end } = boundsOf(transcript);
          if (end <= range.start || start >= range.end) continue;
          paintTranscript(area, transcript, crisp(top + 19), theme);
          const name = truncate(transcriptName(transcript), box.width - 20, 10);
          const label = transcript.strand === '+' ? `${name} →` : `← ${name}`;
          const width = textWidth(label, 10) + 6;
          const left = Math.max(box.x, Math.min(x(start), box.x + box.width - width));
          if (left < taken) continue;
          painter.text(label, left, top + 6, { fill: theme.muted, size: 10 });
          taken = left + width;
        }
      });
    },
  };
}

export function transcriptLegend(view: View, lanes: Lanes): LegendItem[] {
  const { theme } = view;
  const hidden = lanes.slice(laneCount(view)).flat().length;
  const coding = lanes.flat().some(({ cds }) => cds);
  const legend: LegendItem[] = [{ label: 'Exon', swatch: { kind: 'box', colour: theme.muted } }];
  if (coding) legend.push({ label: 'Coding', swatch: { kind: 'box', colour: theme.ink } });
  if (hidden > 0) legend.push({ label: `Transcripts with no room: ${hidden}` });
  return legend;
}
