import { create } from 'zustand';
import type { TrainingPlan } from '../../../analysis/trainingPlan.ts';
import type { Config, TaskConfig } from '../../../finetune/config.ts';
import type { Subset } from '../../../finetune/data/split.ts';
import { tasksOf } from '../../../finetune/data/suggestedTasks.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { checkSize } from '../../../formats/limits.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { Tables } from '../../../workers/finetune/types.ts';
import { download } from '../../services/files/download.ts';

export const SUBSETS: readonly Subset[] = ['train', 'validation', 'test'];

/** The next training, as the user is setting it up. */
interface Draft {
  files: Partial<Record<Subset, File>>;
  /** Changes whenever a file does. */
  filesId: string;
  /** Absent until the defaults have come from the worker. */
  config?: Config;
  /** Every column was unticked. To a config, no tasks means the suggested ones. */
  noTasks: boolean;
}

export const useDraft = create<Draft>(() => ({ files: {}, filesId: '', noTasks: false }));

/** By name, for a config that is dropped after its tables. */
const dropped = new Map<string, File>();

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export function tablesOf({ files: { train, ...heldOut }, filesId }: Draft): Tables | undefined {
  return train && { id: filesId, files: { train, ...heldOut } };
}

export async function ensureConfig(): Promise<Config> {
  const config = useDraft.getState().config ?? (await fileJobs.run('tuningConfig', {})).config;
  useDraft.setState((draft) => ({ config: draft.config ?? config }));
  return config;
}

export function changeConfig(changes: Partial<Config>): void {
  useDraft.setState(({ config }) => ({ config: config && { ...config, ...changes } }));
}

export function setTasks(tasks: TaskConfig[]): void {
  changeConfig({ tasks });
  useDraft.setState({ noTasks: tasks.length === 0 });
}

function pathsIn({ data }: Config): Partial<Record<Subset, string>> {
  return typeof data === 'string' ? { train: data } : (data ?? {});
}

/** The name of the file that the config asks for. */
export function wantedFile(config: Config, side: Subset): string | undefined {
  return pathsIn(config)[side]?.split(/[\\/]/).at(-1);
}

function setFiles(files: Draft['files']): void {
  useDraft.setState({ files, filesId: newId() });
}

export function removeTable(side: Subset): void {
  setFiles({ ...useDraft.getState().files, [side]: undefined });
}

export async function openTable(original: File, side?: Subset): Promise<void> {
  const { name, size } = original;
  checkSize(size, name);
  // A copy, which outlives changes to the file on disk.
  const file = new File([await original.arrayBuffer()], name);
  dropped.set(name, file);
  const config = await ensureConfig();
  const { files } = useDraft.getState();
  const subset =
    side ?? SUBSETS.find((each) => (wantedFile(config, each) ?? files[each]?.name) === name);
  if (subset) return setFiles({ ...files, [subset]: file });
  if (!files.train) return setFiles({ ...files, train: file });

  // Another table has other columns.
  const split = { ...config.split, column: undefined, group: undefined };
  changeConfig({ data: undefined, sequenceColumn: undefined, tasks: [], split });
  useDraft.setState({ noTasks: false });
  setFiles({ train: file });
}

export async function openConfig(file: File): Promise<void> {
  const { config } = await fileJobs.run('tuningConfig', file);
  useDraft.setState({ config, noTasks: false });
  const wanted = SUBSETS.flatMap((side) => {
    const table = dropped.get(wantedFile(config, side) ?? '');
    return table ? [[side, table] as const] : [];
  });
  if (wanted.length > 0) setFiles(Object.fromEntries(wanted));
}

/** With what was inferred written out, so that the file trains the same in a later release. */
export function saveConfig(config: Config, plan?: TrainingPlan): Promise<void> {
  const { files } = useDraft.getState();
  const [train, validation, test] = SUBSETS.map((side) =>
    files[side]?.name === wantedFile(config, side) ? pathsIn(config)[side] : files[side]?.name,
  );
  const data = train && (validation || test) ? { train, validation, test } : (train ?? config.data);
  const tasks = tasksOf(config, plan?.summary).map((task, k) => {
    const { level, type } = plan?.tasks.at(k)?.task ?? task;
    return { ...task, level, type };
  });
  const sequenceColumn = plan?.summary?.sequenceColumn ?? config.sequenceColumn;
  return download(`${safeFileName(config.name)}.yaml`, async () => {
    const { yaml } = await fileJobs.run('tuningConfig', { ...config, data, sequenceColumn, tasks });
    return yaml;
  });
}
