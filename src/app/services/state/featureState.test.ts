import { beforeEach, describe, expect, it } from 'vitest';
import * as z from 'zod';
import { readLink, writeLink } from '../../../formats/link.ts';
import { getFeatureState, setFeatureState } from './featureState.ts';
import { openRecords, openSession, selectRecord, useSession } from './session.ts';

const marks = { key: 'marks', scope: 'record', schema: z.array(z.int()), initial: [] } as const;
const depth = { key: 'depth', scope: 'session', schema: z.int(), initial: 1 } as const;
const records = ['a', 'b'].map((id) => ({ id, sequence: 'ACGU', warnings: [] }));

describe('feature state', () => {
  beforeEach(() => {
    useSession.setState(useSession.getInitialState());
    openRecords(records);
    setFeatureState(marks, [3]);
    setFeatureState(depth, 5);
  });

  it('is kept apart for each record', () => {
    selectRecord(1);
    expect([getFeatureState(marks), getFeatureState(depth)]).toEqual([[], 5]);
    selectRecord(0);
    expect(getFeatureState(marks)).toEqual([3]);
  });

  it('outlives the records only if it belongs to the session', () => {
    openRecords(records);
    expect([getFeatureState(marks), getFeatureState(depth)]).toEqual([[], 5]);
  });

  it('travels in a link', () => {
    const link = writeLink(useSession.getState());
    useSession.setState(useSession.getInitialState());
    openSession(readLink(link).session);
    expect([getFeatureState(marks), getFeatureState(depth)]).toEqual([[3], 5]);
    expect(getFeatureState(marks)).toBe(getFeatureState(marks));
  });

  it('falls back to its initial value if it fails its schema', () => {
    useSession.setState({ features: { depth: 'deep' } });
    expect(getFeatureState(depth)).toBe(1);
  });
});
