import type { Config } from '../config.ts';
import type { TaskData } from '../data/dataset.ts';
import { featureWidth, type Scaling } from '../head/features.ts';
import type { Head } from '../head/head.ts';
import type { LabelScale } from '../head/loss.ts';
import { initialWeights, planNetwork } from '../head/network.ts';
import { seededRandom } from '../random.ts';
import { denseLabels, labelWidth } from '../task.ts';
import type { Source } from './featureStore.ts';

/** The running mean and deviation of each column, leaving out NaN. */
class ColumnMoments {
  readonly count: Float64Array;
  readonly mean: Float64Array;
  private readonly squares: Float64Array;

  constructor(width: number) {
    this.count = new Float64Array(width);
    this.mean = new Float64Array(width);
    this.squares = new Float64Array(width);
  }

  add(rows: Float32Array): void {
    const { count, mean, squares } = this;
    for (let at = 0; at < rows.length; at += mean.length) {
      for (let k = 0; k < mean.length; k++) {
        const away = rows[at + k] - mean[k];
        if (Number.isNaN(away)) continue;
        mean[k] += away / ++count[k];
        squares[k] += away * (rows[at + k] - mean[k]);
      }
    }
  }

  deviation(k: number): number {
    return Math.sqrt(this.squares[k] / this.count[k]) || 0;
  }
}

async function measureFeatures(
  { task, train }: TaskData,
  { store, tick }: Source,
): Promise<Scaling> {
  const moments = new ColumnMoments(featureWidth(task.level, store.backbone.width));
  for (const { bases } of train) {
    moments.add(await store.get(task.level, bases));
    await tick();
  }
  const mean = new Float32Array(moments.mean);
  // A feature that barely varies in training must not be blown up where it does vary.
  const deviation = mean.map((value, k) => {
    const measured = moments.deviation(k);
    return measured > 1e-6 * (1 + Math.abs(value)) ? measured : 1;
  });
  return { mean, deviation };
}

function measureLabels({ task, train }: TaskData): { prior: number[]; labelScale: LabelScale } {
  const moments = new ColumnMoments(labelWidth(task));
  const counts = task.classes.map(() => 1);
  for (const { bases, labels } of train) {
    const values = denseLabels(task, labels, bases.length);
    if (task.type !== 'multiclass') moments.add(values);
    else for (const label of values) if (!Number.isNaN(label)) counts[label]++;
  }
  const { mean, count } = moments;
  if (task.type === 'regression') {
    return { prior: [0], labelScale: { mean: mean[0], deviation: moments.deviation(0) || 1 } };
  }
  const most = Math.max(...counts);
  const odds =
    task.type === 'multiclass'
      ? counts.map((n) => n / most)
      : Array.from(
          mean,
          (fraction, k) => (fraction * count[k] + 1) / ((1 - fraction) * count[k] + 1),
        );
  return { prior: odds.map(Math.log), labelScale: { mean: 0, deviation: 1 } };
}

/** An untrained head, scaled to the training set alone. */
export async function startHead(data: TaskData, source: Source, config: Config): Promise<Head> {
  const { task } = data;
  const scaling = await measureFeatures(data, source);
  const { prior, labelScale } = measureLabels(data);
  const network = planNetwork(task, source.store.backbone.width, config.head);
  const weights = initialWeights(network, prior, seededRandom(config.seed, 'weights'));
  return { task, shape: config.head, scaling, labelScale, threshold: 0.5, weights };
}
