import type { Config } from '../../finetune/config.ts';
import type { BySubset } from '../../finetune/data/tables.ts';
import type { LabelTask } from '../../finetune/task.ts';
import type { TrainResult } from '../../finetune/train/train.ts';

export interface Tables {
  /** Changes whenever a file does. */
  id: string;
  files: BySubset<File>;
}

/** All that a training depends on. */
export interface Run {
  id: string;
  tables: Tables;
  config: Config;
}

export interface TrainingReport extends Omit<TrainResult, 'heads'> {
  /** The head file. */
  text: string;
}

export interface StoredHead {
  id: string;
  name: string;
  /** The head file. The other fields only save reading it. */
  text: string;
  tasks: LabelTask[];
  backbone: string;
  /** It brings its own retrained backbone. */
  whole: boolean;
  /** In milliseconds since 1970. */
  keptAt: number;
}
