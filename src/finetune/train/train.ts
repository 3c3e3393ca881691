import { count, FormatError } from '../../formats/problem.ts';
import { UNWATCHED, type Task } from '../../inference/task.ts';
import { macroAverage, type Scores } from '../../metrics/metric.ts';
import { kmerBackbone, type Backbone } from '../backbone.ts';
import type { Config } from '../config.ts';
import { sizesOf, type Dataset, type TaskData } from '../data/dataset.ts';
import type { Subset } from '../data/split.ts';
import type { Head, HeadSet } from '../head/head.ts';
import type { LabelTask } from '../task.ts';
import { checkResumable, fingerprintOf, type TrainingCheckpoint } from './checkpoint.ts';
import { scoreHead, tuneThreshold } from './evaluate.ts';
import { FeatureStore } from './featureStore.ts';
import { isFinished, runEpoch, startFit, type CurvePoint } from './fit.ts';
import { withKmers } from './kmers.ts';
import { startHead } from './start.ts';

export interface EpochReport extends CurvePoint {
  task: string;
  /** Whether this is the k-mer baseline's curve. */
  baseline: boolean;
}

export interface TrainOptions {
  /** Hears the fraction done and, as its partial result, what is going on. Cancels by rejecting. */
  task?: Task<string>;
  /** Awaited after each epoch. The checkpoint never changes afterwards. */
  onEpoch?: (report: EpochReport, checkpoint: TrainingCheckpoint) => void | Promise<void>;
  /** Carries on from here, to the very weights of a run that was never stopped. */
  resume?: TrainingCheckpoint;
}

export interface HeadReport {
  test: Scores;
  bestEpoch: number;
  curve: CurvePoint[];
}

export interface TrainResult {
  /** Each task's best head, for `applyHeads` and `writeHeadFile`. */
  heads: HeadSet;
  tasks: {
    task: LabelTask;
    rows: Record<Subset, number>;
    head: HeadReport;
    baseline: HeadReport;
    /** How much of the head's logits comes from k-mers, from 0 to 1. */
    kmerShare: number;
  }[];
  /** Test scores, macro-averaged over the tasks. */
  overall: { head: Scores; baseline: Scores };
  warnings: string[];
}

type Role = 'heads' | 'baselines';

/** A report of progress may cost a turn of the event loop, so they are spaced out. */
const REPORT_MS = 50;

/** Sequences visited to fit a head that runs every epoch. */
const fittingWork = ({ train, validation }: TaskData, epochs: number): number =>
  train.length + epochs * (train.length + validation.length);

const testingWork = ({ validation, test }: TaskData): number => 2 * validation.length + test.length;

class Run {
  private done = 0;
  private reportedAt = -Infinity;
  private readonly work: number;
  private stage: () => string = () => '';

  constructor(
    private readonly dataset: Dataset,
    private readonly config: Config,
    private readonly options: TrainOptions,
    private checkpoint: TrainingCheckpoint,
  ) {
    const { epochs } = config.training;
    this.work =
      2 *
      dataset.tasks.reduce((sum, data) => sum + fittingWork(data, epochs) + testingWork(data), 0);
  }

  private readonly tick = async (): Promise<void> => {
    this.done++;
    if (performance.now() - this.reportedAt < REPORT_MS) return;
    await (this.options.task ?? UNWATCHED).progress(Math.min(this.done / this.work, 1), this.stage);
    this.reportedAt = performance.now();
  };

  private enter(role: Role, { task }: TaskData, store: FeatureStore, step: string): void {
    const name = role === 'heads' ? task.name : `${task.name}, baseline`;
    const before = store.embedded;
    this.stage = () => {
      const embedded = role === 'heads' ? store.embedded - before : 0;
      return `${name}: ${step}${embedded > 0 ? `, ${count(embedded, 'sequence')} embedded` : ''}`;
    };
  }

  async fitAll(role: Role, store: FeatureStore): Promise<void> {
    const { config } = this;
    const source = { store, tick: this.tick };
    for (const [index, data] of this.dataset.tasks.entries()) {
      const end = this.done + fittingWork(data, config.training.epochs);
      this.enter(role, data, store, `reading ${count(data.train.length, 'row')}`);
      let fit =
        this.checkpoint[role].at(index) ?? startFit(await startHead(data, source, config), config);
      this.done += fit.curve.length * (data.train.length + data.validation.length);
      while (!isFinished(fit, config)) {
        this.enter(role, data, store, `epoch ${fit.curve.length + 1}`);
        fit = await runEpoch(fit, data, source, config);
        const fits = this.checkpoint[role].toSpliced(index, 1, fit);
        this.checkpoint = { ...this.checkpoint, [role]: fits };
        const point = fit.curve[fit.curve.length - 1];
        const report = { ...point, task: data.task.name, baseline: role === 'baselines' };
        await this.options.onEpoch?.(report, this.checkpoint);
      }
      this.done = end;
    }
  }

  /** Finishes each best head on the validation set, and then scores it on the test set. */
  async testAll(
    role: Role,
    store: FeatureStore,
  ): Promise<{ heads: Head[]; reports: HeadReport[] }> {
    const { useKmers, baselineK: k } = this.config;
    const source = { store, tick: this.tick };
    const heads: Head[] = [];
    const reports: HeadReport[] = [];
    for (const [index, data] of this.dataset.tasks.entries()) {
      const end = this.done + testingWork(data);
      this.enter(role, data, store, 'testing');
      const { best, bestEpoch, curve } = this.checkpoint[role][index];
      const { scaling, weights } = this.checkpoint.baselines[index].best;
      const mixed =
        role === 'heads' && useKmers
          ? await withKmers(best, { k, scaling, weights }, data.validation, source)
          : best;
      const head = await tuneThreshold(mixed, data.validation, source);
      heads.push(head);
      reports.push({ test: await scoreHead(head, data.test, source), bestEpoch, curve });
      this.done = end;
    }
    return { heads, reports };
  }
}

/**
 * Trains a head for each task on the backbone, then the same head on k-mers, and tests both. The
 * first takes in the second where that does better on the validation set.
 */
export async function train(
  dataset: Dataset,
  backbone: Backbone,
  config: Config,
  options: TrainOptions = {},
): Promise<TrainResult> {
  const fingerprint = fingerprintOf(dataset, backbone, config);
  const { resume = { version: 1, fingerprint, heads: [], baselines: [] } } = options;
  checkResumable(resume, fingerprint);
  const run = new Run(dataset, config, options, resume);
  const budget = config.memoryMb * 2 ** 20;
  const embeddings = new FeatureStore(backbone, budget);
  await run.fitAll('heads', embeddings);
  const { overflowed } = embeddings;
  // The k-mers get the memory that the training rows had.
  const validation = dataset.tasks.flatMap((data) => data.validation.map(({ bases }) => bases));
  embeddings.keepOnly(new Set(validation));
  const kmers = new FeatureStore(kmerBackbone(config.baselineK), budget - embeddings.used);
  await run.fitAll('baselines', kmers);
  const baseline = await run.testAll('baselines', kmers);
  kmers.keepOnly(new Set());
  const own = await run.testAll('heads', embeddings);
  await options.task?.progress(1);

  const { id, version, width } = backbone;
  const overall = ({ reports }: typeof own): Scores =>
    macroAverage(reports.map(({ test }) => test));
  const slow = `The embeddings did not fit in ${config.memoryMb} MB, so some were computed again in each epoch. Raise memoryMb to train faster.`;
  return {
    heads: { name: config.name, backbone: { id, version, width }, heads: own.heads },
    tasks: dataset.tasks.map((data, k) => ({
      task: data.task,
      rows: sizesOf(data),
      head: own.reports[k],
      baseline: baseline.reports[k],
      kmerShare: own.heads[k].kmers?.share ?? 0,
    })),
    overall: { head: overall(own), baseline: overall(baseline) },
    warnings: overflowed ? [...dataset.warnings, slow] : dataset.warnings,
  };
}

/** The heads of a run so far: of each task's best epoch, or of its latest. */
export async function headsAt(
  checkpoint: TrainingCheckpoint,
  which: 'best' | 'latest',
  { dataset, backbone, config }: { dataset: Dataset; backbone: Backbone; config: Config },
  task: Task = UNWATCHED,
): Promise<HeadSet> {
  checkResumable(checkpoint, fingerprintOf(dataset, backbone, config));
  if (checkpoint.heads.length === 0) throw new FormatError('No epoch has been finished yet.');
  const source = { store: new FeatureStore(backbone, 0), tick: () => task.progress(0) };
  const heads: Head[] = [];
  for (const [index, fit] of checkpoint.heads.entries()) {
    const latest = { ...fit.latest, weights: fit.average ?? fit.latest.weights };
    const head = which === 'best' ? fit.best : latest;
    heads.push(await tuneThreshold(head, dataset.tasks[index].validation, source));
  }
  const { id, version, width } = backbone;
  return { name: `${config.name} (${which})`, backbone: { id, version, width }, heads };
}
