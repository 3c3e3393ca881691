import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { FROZEN_SESSION, randomBases, sessions } from '../../test/sessions.ts';
import { MAX_LINK_LENGTH, readLink, sealFragment, writeLink } from './link.ts';
import { selectedOnly } from './session.ts';

const FROZEN = readFileSync('test/frozen/link-v1.txt', 'utf8').trim();
const RUNS = { seed: 1, numRuns: 60 };

const sealed = (value) => sealFragment(strToU8(JSON.stringify(value)));
const withSequence = (sequence) => ({
  ...selectedOnly(FROZEN_SESSION),
  records: [{ id: 'long', sequence, warnings: [] }],
});

describe('a share link', () => {
  it('of format 1 opens whole', () => {
    expect(readLink(FROZEN)).toEqual({ session: FROZEN_SESSION });
  });

  it('gives back any session, in characters that need no escaping', () => {
    fc.assert(
      fc.property(sessions, (session) => {
        const link = writeLink(session);
        expect(link).toMatch(/^[\w.-]+[\da-f]$/);
        expect(readLink(link)).toEqual({ session });
      }),
      RUNS,
    );
  });

  it('is named as cut wherever it is cut', () => {
    for (let length = 1; length < FROZEN.length; length++) {
      expect(readLink(FROZEN.slice(0, length))).toMatchObject({ fault: 'cut' });
    }
  });

  it('is named as garbled if a character of its content is changed or lost', () => {
    for (let at = FROZEN.indexOf('.', 3) + 1; at < FROZEN.length - 9; at++) {
      for (const other of [FROZEN[at] === 'A' ? 'B' : 'A', '']) {
        expect(readLink(FROZEN.slice(0, at) + other + FROZEN.slice(at + 1))).toMatchObject({
          fault: 'garbled',
        });
      }
    }
  });

  it('survives line breaks and the punctuation after it', () => {
    expect(readLink(`${FROZEN.slice(0, 70)}%0D%0A%20${FROZEN.slice(70)}).`)).toEqual({
      session: FROZEN_SESSION,
    });
  });

  it('from a later version is named as such', () => {
    expect(readLink('v2.anything')).toMatchObject({ fault: 'later' });
  });

  it('is refused if it is too long, or would unpack to too much', () => {
    expect(readLink(FROZEN + 'A'.repeat(MAX_LINK_LENGTH))).toMatchObject({ fault: 'oversized' });
    const bomb = sealFragment(new Uint8Array(20_000_000));
    expect(bomb.length).toBeLessThan(MAX_LINK_LENGTH);
    expect(readLink(bomb)).toMatchObject({ fault: 'oversized' });
  });

  it('holds 100,000 bases, and is not written for 300,000', () => {
    const session = withSequence(randomBases(100_000));
    expect(readLink(writeLink(session))).toEqual({ session });
    expect(writeLink(withSequence(randomBases(300_000)))).toBeUndefined();
    expect(writeLink(withSequence('A'.repeat(2_000_000)))).toBeUndefined();
  });

  it.each([
    { ...FROZEN_SESSION, selected: 2 },
    { ...FROZEN_SESSION, view: { ...FROZEN_SESSION.view, range: { start: 0, end: 13 } } },
    withSequence('<script>alert(1)</script>'),
    null,
  ])('with a right checksum and impossible content is refused (%#)', (content) => {
    expect(readLink(sealed(content))).toMatchObject({ fault: 'garbled' });
  });

  it('never makes the reader throw', () => {
    const links = fc.oneof(
      fc.string(),
      fc.string().map((text) => `v1.${text.length}.${text}.00000000`),
      fc.uint8Array().map(sealFragment),
      fc.jsonValue().map(sealed),
    );
    fc.assert(
      fc.property(links, (link) => {
        expect(readLink(link)).toHaveProperty('message');
      }),
      { ...RUNS, numRuns: 300 },
    );
  });

  it('of the selected record alone keeps the feature state of that record', () => {
    expect(selectedOnly(FROZEN_SESSION)).toMatchObject({
      records: [FROZEN_SESSION.records[1]],
      selected: 0,
      recordFeatures: { 0: { marks: [1, 2] } },
    });
  });
});
