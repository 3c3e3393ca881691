import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { deleteDB, openDB } from 'idb';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { AnalysisError } from '../../../analysis/errors.ts';
import { exportFormat } from '../../../analysis/export/formats.ts';
import { columnsOf, summaryTable } from '../../../analysis/tables/batch.ts';
import { byTissue } from '../../../bio/tracks.ts';
import { csvLines } from '../../../formats/csv.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { arrange } from '../../pages/batch/arrange.ts';
import {
  deleteAllAnalyses,
  deleteAnalysis,
  listAnalyses,
  loadAnalysis,
  MOST_RECENT,
  saveAnalysis,
} from '../storage/analyses.ts';
import { loadBatch, loadResults } from '../storage/batches.ts';
import { closeDatabase, database, DATABASE_NAME, STORES } from '../storage/database.ts';
import { identify } from '../storage/identify.ts';
import { Batch } from './batch.ts';
import { zipOf } from './zip.ts';

const PLAN = { models: { reactivity: 'ribolens-reactivity' }, strand: 'annotated' };

const recordsOf = (count, stem = 'r') =>
  Array.from({ length: count }, (_, k) => ({
    id: `${stem}${k + 1}`,
    sequence: 'A'.repeat(k + 1),
    warnings: [],
  }));

const sessionOf = (records) => ({
  records,
  selected: 0,
  settings: { models: {}, versions: {}, strand: '+', region: null },
  view: { range: null, selection: null, quantity: 'score', dmsAllBases: false, tool: null },
  features: {},
  recordFeatures: {},
});

const opened = [];

/** A tab's batch. Its models give length / 100 at every base, after `before` has had its say. */
async function tab(records, before = (_request, _batch) => {}, concurrency = 1) {
  const id = await identify(records);
  const asked = [];
  const analyse = async (request, { signal }) => {
    const { analysis, model, record } = request;
    await before(request, batch);
    signal.throwIfAborted();
    asked.push(record.id);
    const track = () => new Float32Array(record.sequence.length).fill(record.sequence.length / 100);
    const value =
      analysis === 'splice' ? { score: byTissue(track) } : { '2A3': track(), DMS: track() };
    return {
      analysis,
      model: { id: model, version: findModel(model).version },
      value,
      warnings: [],
    };
  };
  const batch = await Batch.open({
    id,
    records,
    plan: PLAN,
    runner: { analyse, concurrency: () => concurrency },
    keepRecords: () => saveAnalysis(id, sessionOf(records)),
    onChange: () => {},
  });
  opened.push(batch);
  return { id, batch, asked };
}

const at = (id, act) => (request, batch) => (request.record.id === id ? act(batch) : undefined);
function once(act) {
  let done = false;
  return (batch) => (done ? undefined : ((done = true), act(batch)));
}
const until = (check) => vi.waitFor(check, { timeout: 30_000 });

afterEach(async () => {
  vi.restoreAllMocks();
  for (const batch of opened.splice(0)) batch.close();
  closeDatabase();
  await deleteDB(DATABASE_NAME);
});

describe('a batch', () => {
  test('with several records under way stores each under its own row', async () => {
    let [underWay, most] = [0, 0];
    const longerIsFaster = async ({ record }) => {
      most = Math.max(most, ++underWay);
      await new Promise((wake) => setTimeout(wake, 40 - 5 * record.sequence.length));
      underWay--;
    };
    const { batch } = await tab(recordsOf(7), longerIsFaster, 3);
    await batch.run('pending');
    expect([most, batch.progress.counts.done]).toEqual([3, 7]);
    for (let k = 0; k < 7; k++) expect((await batch.results(k))[0].value.DMS).toHaveLength(k + 1);
  });

  test('goes on after a reload from where it was, and runs nothing twice', async () => {
    const records = recordsOf(5);
    const first = await tab(
      records,
      at('r3', (batch) => batch.close()),
    );
    await first.batch.run('pending');
    const second = await tab(structuredClone(records));
    expect(second.batch.state).toBe('running');
    await second.batch.resume();
    expect([first.asked, second.asked]).toEqual([
      ['r1', 'r2'],
      ['r3', 'r4', 'r5'],
    ]);
    expect((await second.batch.results(1))[0].value.DMS).toEqual(Float32Array.of(0.02, 0.02));
    expect((await listAnalyses())[0].batch).toMatchObject({ state: 'idle', done: 5 });
  });

  test.each([
    ['pause', 'paused'],
    ['cancel', 'idle'],
  ])('keeps its results at a %s', async (action, state) => {
    const { batch } = await tab(
      recordsOf(4),
      at('r3', (own) => own[action]()),
    );
    await batch.run('pending');
    const reloaded = (await tab(recordsOf(4))).batch;
    expect(reloaded.state).toBe(state);
    expect(reloaded.progress.counts).toEqual({ done: 2, failed: 0, pending: 2 });
  });

  test('goes on past a failure, and retries only that', async () => {
    const fail = once(() => Promise.reject(new Error('Out of memory.')));
    const { batch, asked } = await tab(recordsOf(3), at('r2', fail));
    await batch.run('pending');
    expect(batch.progress.errors(1)).toEqual(['Out of memory.']);
    await batch.run('failed');
    expect(asked).toEqual(['r1', 'r3', 'r2']);
    expect(batch.progress.counts).toEqual({ done: 3, failed: 0, pending: 0 });
  });

  test('pauses for a missing model, and fails no record for it', async () => {
    const error = new AnalysisError('No file.', { kind: 'model-file', model: 'm', file: 'f' });
    const { batch } = await tab(recordsOf(3), () => Promise.reject(error));
    await batch.run('pending');
    expect(batch).toMatchObject({ state: 'paused', error, progress: { counts: { pending: 3 } } });
  });

  test('runs only what a new plan adds', async () => {
    const seen = [];
    const records = recordsOf(2);
    records[1].transcripts = [{ id: 't', strand: '-', exons: [{ start: 0, end: 1 }] }];
    const { batch } = await tab(records, ({ analysis, options }) =>
      seen.push(options.strand ?? analysis),
    );
    await batch.run('pending');
    const models = { ...PLAN.models, splice: 'ribolens-splice' };
    for (const strand of ['annotated', '+']) {
      await batch.setPlan({ models, strand });
      await batch.run('pending');
    }
    expect(seen).toEqual(['reactivity', 'reactivity', '+', '-', '+']);
  });

  test('sorts rows without a value last, filters them, and keeps names text in its files', async () => {
    const records = recordsOf(3);
    records[0].id = '=cmd()';
    records[2].id = '../x';
    const { batch } = await tab(
      records,
      at('r2', () => Promise.reject(new Error('Broken.'))),
    );
    await batch.run('pending');
    const sort = columnsOf(PLAN).find(({ header }) => header === 'Mean 2A3');
    const view = { name: '', status: 'all', sort, descending: false };
    expect(arrange(batch.progress, view)).toEqual([0, 2, 1]);
    expect(arrange(batch.progress, { ...view, descending: true })).toEqual([2, 0, 1]);
    expect(arrange(batch.progress, { ...view, status: 'done', name: 'CMD' })).toEqual([0]);
    expect([...csvLines(summaryTable(batch.progress, [0]))][1]).toMatch(
      /^1,'=cmd\(\),done,1,0,0.01,0.01,ribolens/,
    );

    const [chunks, shares] = [[], []];
    const formats = ['ribonanza', 'shape'].map(exportFormat);
    for await (const chunk of zipOf(batch, formats, (fraction) => void shares.push(fraction)))
      chunks.push(chunk);
    const files = unzipSync(Buffer.concat(chunks));
    expect(Object.keys(files)).toEqual([
      'index.csv',
      'results.ribonanza.csv',
      'shape/cmd.2A3.shape',
      'shape/x.2A3.shape',
    ]);
    expect(strFromU8(files['index.csv'])).toMatch(/^r2,.*Broken\./m);
    expect(strFromU8(files['results.ribonanza.csv'])).toContain('0,0.01,0.01\n3,0.03,0.03\n');
    expect(shares.at(-1)).toBe(1);
  });
});

describe('two tabs', () => {
  test('that start one batch together store each record once', async () => {
    const tabs = [await tab(recordsOf(20)), await tab(recordsOf(20))];
    await Promise.all(tabs.map(({ batch }) => batch.run('pending')));
    await until(() =>
      expect(tabs.map(({ batch }) => batch.progress.counts.done)).toEqual([20, 20]),
    );
    // The tab that loses the batch may have one record in hand.
    expect(tabs.flatMap(({ asked }) => asked).length).toBeLessThanOrEqual(21);
    expect((await loadBatch(tabs[0].id)).rows).toHaveLength(20);
  });

  test('hand a batch over when the one that runs it closes', async () => {
    const watcher = await tab(recordsOf(4));
    const leave = async (batch) => {
      await until(() => expect(watcher.batch.runsElsewhere).toBe(true));
      batch.close();
    };
    await (await tab(recordsOf(4), at('r3', leave))).batch.run('pending');
    await until(() => expect(watcher.batch.progress.counts.done).toBe(4));
    expect(watcher.asked).toEqual(['r3', 'r4']);
  });

  test('leave nothing behind if one deletes the batch that the other runs', async () => {
    const records = recordsOf(4);
    const { batch } = await tab(
      records,
      at('r3', async () => deleteAnalysis(await identify(records))),
    );
    await batch.run('pending');
    expect(batch).toMatchObject({ state: 'idle', progress: { counts: { pending: 4 } } });
    for (const store of STORES) expect(await (await database()).count(store)).toBe(0);
  });
});

describe('storage', () => {
  test('that is blocked is named, and the batch runs in memory', async () => {
    vi.spyOn(indexedDB, 'open').mockImplementation(() => {
      throw new DOMException('Access is denied.', 'SecurityError');
    });
    const { batch } = await tab(recordsOf(3));
    await batch.run('pending');
    expect(batch.storageFault).toContain('does not let Ribolens use its storage');
    expect((await batch.results(2))[0].value.DMS).toHaveLength(3);
  });

  test('that fills up is named, and takes the results once there is room', async () => {
    const fill = once(() =>
      vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
        throw new DOMException('Full.', 'QuotaExceededError');
      }),
    );
    const { id, batch, asked } = await tab(recordsOf(3), at('r2', fill));
    await batch.run('pending');
    expect(batch.storageFault).toContain('storage is full');
    expect(await batch.results(2)).toHaveLength(1);
    expect(await loadResults(id, 2)).toHaveLength(0);

    vi.restoreAllMocks();
    await batch.resume();
    expect(batch.storageFault).toBeUndefined();
    expect(await loadResults(id, 2)).toHaveLength(1);
    expect(asked).toHaveLength(3);
  });

  test('keeps the latest analyses and every batch, until all are deleted', async () => {
    let now = 0;
    vi.spyOn(Date, 'now').mockImplementation(() => ++now);
    await (await tab(recordsOf(2))).batch.run('pending');
    for (let k = 0; k <= MOST_RECENT; k++)
      await saveAnalysis(`${k}`, sessionOf(recordsOf(1, `${k}-`)));
    const names = (await listAnalyses()).map(({ name }) => name);
    expect([names.length, names[0], ...names.slice(-2)]).toEqual([31, '30-1', '1-1', 'r1']);
    await deleteAllAnalyses();
    for (const store of STORES) expect(await (await database()).count(store)).toBe(0);
  });

  test('of version 1 opens whole', async () => {
    const text = readFileSync(
      new URL('../../../../test/frozen/storage-v1.json', import.meta.url),
      'utf8',
    );
    const sample = JSON.parse(text, (_, value) =>
      value?.typed ? globalThis[value.typed].from(value.values) : value,
    );
    const old = await openDB('ribolens-analyses', 1, {
      upgrade: (created) => Object.keys(sample).forEach((name) => created.createObjectStore(name)),
    });
    for (const [name, entries] of Object.entries(sample)) {
      for (const [key, value] of entries) await old.put(name, value, key);
    }
    old.close();

    const [{ id, ...listing }] = await listAnalyses();
    expect(listing).toMatchObject({ name: 'hairpin', records: 3, batch: { done: 1 } });
    const session = await loadAnalysis(id);
    expect(session).toMatchObject({ ...sample.sessions[0][1], records: sample.records[0][1] });
    expect(await identify(session.records)).toBe(id);

    const { batch } = await tab(session.records);
    expect(batch).toMatchObject({
      state: 'paused',
      progress: { counts: { done: 1, failed: 1, pending: 1 } },
    });
    expect(await batch.results(0)).toEqual(sample.results.map(([, result]) => result));
    expect([...batch.progress.outdated]).toEqual([0, 1]);
  });

  test('shows the results of an earlier model version, until a run replaces them all', async () => {
    const records = recordsOf(3);
    const earlier = vi.spyOn(findModel(PLAN.models.reactivity), 'version', 'get');
    earlier.mockReturnValue('0');
    const first = await tab(
      records,
      at('r3', (batch) => batch.pause()),
    );
    await first.batch.run('pending');
    earlier.mockRestore();

    const { batch, asked } = await tab(records);
    expect([batch.progress.counts.done, batch.progress.outdated.size]).toEqual([2, 2]);
    expect((await batch.results(1))[0].model.version).toBe('0');
    await batch.resume();
    expect([asked, batch.progress.outdated.size]).toEqual([['r1', 'r2', 'r3'], 0]);
    expect((await batch.results(1))[0].model.version).not.toBe('0');
  });
});
