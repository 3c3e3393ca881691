import { create } from 'zustand';
import { annotatedStrand, strandFor } from '../../../analysis/request.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { Range } from '../../../bio/sequence.ts';
import type { Session, Settings, View } from '../../../formats/session.ts';
import {
  ANALYSES,
  CATALOGUE,
  defaultModel,
  findModel,
} from '../../../inference/models/catalogue.ts';
import type { Analysis, ModelInfo } from '../../../inference/models/types.ts';

const DEFAULT_VIEW: View = {
  range: null,
  selection: null,
  quantity: 'score',
  dmsAllBases: false,
  tool: null,
};

function defaultModels(): Settings['models'] {
  return Object.fromEntries(ANALYSES.map((analysis) => [analysis, defaultModel(analysis).id]));
}

/** Bundled models are always listed, since one may stand in for another on a long sequence. */
function currentVersions(models: Settings['models']): Settings['versions'] {
  const chosen = Object.values(models);
  const listed = CATALOGUE.filter(({ id, origin }) => origin === 'bundled' || chosen.includes(id));
  return Object.fromEntries(listed.map(({ id, version }) => [id, version]));
}

function sessionOf(
  records: SequenceRecord[],
  { models, span }: Pick<Settings, 'models' | 'span'>,
): Session {
  return {
    records,
    selected: 0,
    settings: {
      models,
      versions: currentVersions(models),
      strand: strandFor(records.at(0)),
      region: null,
      span,
    },
    view: DEFAULT_VIEW,
    features: {},
    recordFeatures: {},
  };
}

/** What the user chose, exactly as a link carries it. It has no records on the first screen. */
export const useSession = create<Session>(() => sessionOf([], { models: defaultModels() }));

/** Starts afresh on these records, keeping the chosen models, the span and the features' settings. */
export function openRecords(records: SequenceRecord[], tool: string | null = null): void {
  const { settings, features } = useSession.getState();
  const view = { ...DEFAULT_VIEW, tool };
  useSession.setState({ ...sessionOf(records, settings), view, features });
}

export function openSession(session: Session): void {
  const models = { ...defaultModels(), ...session.settings.models };
  const versions = { ...currentVersions(models), ...session.settings.versions };
  useSession.setState({ ...session, settings: { ...session.settings, models, versions } });
}

function selecting(
  { settings, view }: Session,
  records: SequenceRecord[],
  selected: number,
): Partial<Session> {
  const strand = annotatedStrand(records[selected]) ?? settings.strand;
  return {
    records,
    selected,
    settings: { ...settings, strand, region: null },
    view: { ...view, range: null, selection: null },
  };
}

export function selectRecord(index: number): void {
  useSession.setState((session) =>
    index === session.selected ? session : selecting(session, session.records, index),
  );
}

/** Adds a record to the list and selects it. */
export function addRecord(record: SequenceRecord): void {
  useSession.setState((session) =>
    selecting(session, [...session.records, record], session.records.length),
  );
}

/** Swaps the selected record for one of the same length, whose results are computed anew. */
export function replaceRecord(record: SequenceRecord): void {
  useSession.setState(({ records, selected }) => ({ records: records.with(selected, record) }));
}

export function setSettings(changes: Partial<Settings>): void {
  useSession.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

export function setView(changes: Partial<View>): void {
  useSession.setState(({ view }) => ({ view: { ...view, ...changes } }));
}

/** Confines structure and reactivity to a region, and zooms to it. */
export function setRegion(region: Range | null): void {
  setSettings({ region });
  setView({ range: region, selection: null });
}

/** Makes the link name this release's version of a model. */
export function adoptVersion({ id, version }: ModelInfo): void {
  setSettings({ versions: { ...useSession.getState().settings.versions, [id]: version } });
}

export function chooseModel(model: ModelInfo): void {
  setSettings({ models: { ...useSession.getState().settings.models, [model.analysis]: model.id } });
  adoptVersion(model);
}

/** The selected record, for components that are shown only when there is one. */
export function useRecord(): SequenceRecord {
  return useSession(({ records, selected }) => records[selected]);
}

/** `info` is undefined if a link chose a model that this release lacks. */
export function useChosenModel(analysis: Analysis): { id: string; info?: ModelInfo } {
  const id = useSession(({ settings }) => settings.models[analysis]);
  const info = findModel(id);
  return { id, info: info?.analysis === analysis ? info : undefined };
}
