import type { MainAnalysis } from '../../../analysis/request.ts';
import { formatCount } from '../../../bio/format.ts';
import { formatScore } from '../../../metrics/metric.ts';
import type { PlotAxis } from '../../../viz/plot/types.ts';

interface MetricName {
  key: string;
  name: string;
  /** A count, and not a score. */
  whole?: true;
  /** Says nothing more for a single measurement, and so has no column of its own. */
  pooledOnly?: true;
}

interface Wording {
  /** The switch to all records. */
  all: string;
  metrics: readonly MetricName[];
  method: string;
  scatter: { title: string; x: PlotAxis; y: PlotAxis; category?: string; diagonal?: string };
  /** What each curve tells apart. */
  roc: string;
  precisionRecall: string;
}

const UNIT = [0, 1] as const;

export const WORDING: Record<MainAnalysis, Wording> = {
  reactivity: {
    all: 'All profiles',
    metrics: [
      { key: 'mae', name: 'Mean error' },
      { key: 'spearman', name: 'Spearman' },
      { key: 'pearson', name: 'Pearson' },
      { key: 'rmse', name: 'RMSE' },
      { key: 'r2', name: 'R²' },
      { key: 'auroc', name: 'AUROC' },
      { key: 'auprc', name: 'AUPRC' },
      { key: 'bases', name: 'Bases', whole: true },
      { key: 'mean_spearman', name: 'Mean Spearman', pooledOnly: true },
    ],
    method:
      'Pooled over the measured bases. Measurements are clipped to 0 to 1, as predictions are, except for Spearman. A base is reactive from 0.4.',
    scatter: {
      title: 'Scatter plot',
      x: { label: 'Predicted reactivity', domain: UNIT },
      y: { label: 'Measured reactivity' },
      category: 'Base',
      diagonal: 'Equal',
    },
    roc: 'Reactive bases',
    precisionRecall: 'Reactive bases',
  },
  structure: {
    all: 'All structures',
    metrics: [
      { key: 'f1', name: 'F1' },
      { key: 'precision', name: 'Precision' },
      { key: 'recall', name: 'Recall' },
      { key: 'expected_f1', name: 'Expected F1' },
      { key: 'pseudoknot_f1', name: 'Pseudoknot F1' },
      { key: 'noncanonical_f1', name: 'Non-canonical F1' },
      { key: 'auroc', name: 'AUROC' },
      { key: 'auprc', name: 'AUPRC' },
      { key: 'pairs', name: 'Known pairs', whole: true },
      { key: 'ece', name: 'Calibration error', pooledOnly: true },
    ],
    method:
      'A pair counts only if both of its bases are right. F1, precision and recall are taken for each sequence and averaged; the others are pooled.',
    scatter: {
      title: 'Expected and real F1',
      x: { label: 'Expected F1', domain: UNIT },
      y: { label: 'Real F1', domain: UNIT },
      diagonal: 'Equal',
    },
    roc: 'Paired bases',
    precisionRecall: 'Known pairs',
  },
  splice: {
    all: 'All exons',
    metrics: [
      { key: 'auprc', name: 'Average precision' },
      { key: 'topk', name: 'Top-k accuracy' },
      { key: 'auroc', name: 'AUROC' },
      { key: 'sites', name: 'Sites', whole: true },
      { key: 'bases', name: 'Bases', whole: true },
    ],
    method:
      'The mean of the four tissue scores, pooled over the bases within transcripts. A site is an exon’s first or last base, apart from the transcript’s two ends.',
    scatter: {
      title: 'Scatter plot',
      x: { label: 'Position', integer: true },
      y: { label: 'Mean splice score', domain: UNIT },
      category: 'Base',
    },
    roc: 'Annotated sites',
    precisionRecall: 'Annotated sites',
  },
};

export function formatMetric({ whole }: MetricName, value: number): string {
  return whole ? formatCount(value) : formatScore(value);
}
