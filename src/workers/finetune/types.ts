import type { TrainedHeads } from '../../analysis/training.ts';
import type { Config } from '../../finetune/config.ts';
import type { BySubset } from '../../finetune/data/tables.ts';
import type { LabelTask } from '../../finetune/task.ts';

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

/** Stored runs may lack the backbone's name. */
export type TrainingReport = Omit<TrainedHeads, 'backbone'>;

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
