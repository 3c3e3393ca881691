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
  }[];
  /** Test scores, macro-averaged over the tasks. */
  overall: { head: Scores; baseline: Scores };
  warnings: string[];
}

type Role = 'heads' | 'baselines';

/** A report of progress may cost a turn of the event loop, so they are spaced out. */
const REPORT_MS = 50;

/** Sequences visited for a head that runs every epoch. */
function workOf({ train, validation, test }: TaskData, epochs: number): number {
  return (epochs + 1) * (train.length + validation.length) + test.length;
}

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
    this.work = 2 * dataset.tasks.reduce((sum, data) => sum + workOf(data, epochs), 0);
  }

  private readonly tick = async (): Promise<void> => {
    this.done++;
    if (performance.now() - this.reportedAt < REPORT_MS) return;
    await (this.options.task ?? UNWATCHED).progress(Math.min(this.done / this.work, 1), this.stage);
    this.reportedAt = performance.now();
  };

  /** The store lives only this long, so that the two roles never hold memory at once. */
  async fitAll(
    role: Role,
    backbone: Backbone,
  ): Promise<{ heads: Head[]; reports: HeadReport[]; overflowed: boolean }> {
    const { config } = this;
    const store = new FeatureStore(backbone, config.memoryMb * 2 ** 20);
    const source = { store, tick: this.tick };
    const heads: Head[] = [];
    const reports: HeadReport[] = [];
    for (const [index, data] of this.dataset.tasks.entries()) {
      const end = this.done + workOf(data, config.training.epochs);
      const name = role === 'heads' ? data.task.name : `${data.task.name}, baseline`;
      const enter = (step: string): void => {
        const before = store.embedded;
        this.stage = () => {
          const embedded = role === 'heads' ? store.embedded - before : 0;
          return `${name}: ${step}${embedded > 0 ? `, ${count(embedded, 'sequence')} embedded` : ''}`;
        };
      };
      enter(`reading ${count(data.train.length, 'row')}`);
      let fit =
        this.checkpoint[role].at(index) ?? startFit(await startHead(data, source, config), config);
      this.done += fit.curve.length * (data.train.length + data.validation.length);
      while (!isFinished(fit, config)) {
        enter(`epoch ${fit.curve.length + 1}`);
        fit = await runEpoch(fit, data, source, config);
        const fits = this.checkpoint[role].toSpliced(index, 1, fit);
        this.checkpoint = { ...this.checkpoint, [role]: fits };
        const point = fit.curve[fit.curve.length - 1];
        const report = { ...point, task: data.task.name, baseline: role === 'baselines' };
        await this.options.onEpoch?.(report, this.checkpoint);
      }
      enter('testing');
      const head = await tuneThreshold(fit.best, data.validation, source);
      const test = await scoreHead(head, data.test, source);
      heads.push(head);
      reports.push({ test, bestEpoch: fit.bestEpoch, curve: fit.curve });
      this.done = end;
    }
    return { heads, reports, overflowed: store.overflowed };
  }
}

/** Trains a head for each task on the backbone, then the same head on k-mers, and tests both. */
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
  const own = await run.fitAll('heads', backbone);
  const baseline = await run.fitAll('baselines', kmerBackbone(config.baselineK));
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
    })),
    overall: { head: overall(own), baseline: overall(baseline) },
    warnings: own.overflowed ? [...dataset.warnings, slow] : dataset.warnings,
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
