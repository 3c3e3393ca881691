import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FROZEN_RESULTS, FROZEN_SESSION, sessions } from '../../test/sessions.ts';
import { readProject, writeProject } from './project.ts';

const FROZEN = readFileSync('test/frozen/project-v1.json', 'utf8');
const PROJECT = { session: FROZEN_SESSION, results: FROZEN_RESULTS };

function edited(edit) {
  const json = JSON.parse(FROZEN);
  edit(json);
  return readProject(JSON.stringify(json));
}

describe('a project file', () => {
  it('of format 1 opens whole', () => {
    expect(readProject(FROZEN)).toEqual({ project: PROJECT });
  });

  it('opens after an editor has added a byte-order mark and CRLF', () => {
    expect(readProject(`\uFEFF${FROZEN.replaceAll('\n', '\r\n')}`)).toEqual({ project: PROJECT });
  });

  it('gives back any session, and every bit of its results', () => {
    const projects = sessions.chain((session) => {
      const { length } = session.records[0].sequence;
      // A view into a longer array, as a window of a track is.
      const track = fc
        .float32Array({ minLength: length + 1, maxLength: length + 1 })
        .map((values) => values.subarray(1));
      return fc.tuple(track, track).map(([first, DMS]) => ({
        session,
        results: [{ ...FROZEN_RESULTS[0], record: 0, region: null, value: { '2A3': first, DMS } }],
      }));
    });
    fc.assert(
      fc.property(projects, (project) => {
        expect(readProject(writeProject(project))).toEqual({ project });
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('is named as cut wherever it is cut', () => {
    for (let length = 0; length < FROZEN.trimEnd().length; length += 37) {
      expect(readProject(FROZEN.slice(0, length)).message).toContain('cut short');
    }
  });

  it.each([
    ['later version', (json) => (json.version = 2)],
    ['not a Ribolens project', (json) => (json.format = 'other')],
    ['results.0.value.DMS', (json) => (json.results[0].value.DMS = 'AAA')],
    ['reactivity result does not fit', (json) => (json.results[0].region = null)],
    ['structure result does not fit', (json) => (json.results[1].value.pairs[0].j = 6)],
    ['splice result does not fit', (json) => (json.results[2].record = 5)],
  ])('is refused with "%s"', (message, edit) => {
    expect(edited(edit).message).toContain(message);
  });

  it('never makes the reader throw, whichever value is replaced', () => {
    const paths = (value, path = []) =>
      Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, child]) => [
        [...path, key],
        ...paths(child, [...path, key]),
      ]);
    fc.assert(
      fc.property(
        fc.constantFrom(...paths(JSON.parse(FROZEN))),
        fc.jsonValue({ maxDepth: 1 }),
        (path, value) => {
          const reading = edited((json) => {
            path.slice(0, -1).reduce((node, key) => node[key], json)[path.at(-1)] = value;
          });
          expect('project' in reading || reading.message.length > 0).toBe(true);
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });
});
