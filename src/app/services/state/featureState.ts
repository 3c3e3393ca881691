import { useEffect } from 'react';
import * as z from 'zod';
import { describeIssue, type Session } from '../../../formats/session.ts';
import { notify } from './notices.ts';
import { useSession } from './session.ts';

/** A feature's own state, which links and project files carry under its key. */
export interface FeatureState<Value> {
  /** Unique among features, and never renamed once released. */
  key: string;
  /** `record` state is kept apart for each record; `session` state outlives the records. */
  scope: 'record' | 'session';
  /** Its input must be plain JSON: use a `z.codec` for anything else. Give new fields a default. */
  schema: z.ZodType<Value>;
  initial: Value;
}

interface Parsed<Value> {
  stored: unknown;
  value: Value;
  issue?: string;
}

/** Each feature's latest value, so that it keeps its identity between renders. */
const latest = new WeakMap<object, Parsed<unknown>>();

function storedIn(session: Session, { key, scope }: FeatureState<unknown>): unknown {
  return scope === 'session'
    ? session.features[key]
    : session.recordFeatures[session.selected]?.[key];
}

function parse<Value>(feature: FeatureState<Value>, stored: unknown): Parsed<Value> {
  if (stored === undefined) return { stored, value: feature.initial };
  const known = latest.get(feature);
  if (known?.stored === stored) return known as Parsed<Value>;
  const { data, error } = feature.schema.safeParse(stored);
  const parsed = error
    ? { stored, value: feature.initial, issue: describeIssue(error) }
    : { stored, value: data };
  latest.set(feature, parsed);
  return parsed;
}

export function getFeatureState<Value>(feature: FeatureState<Value>): Value {
  return parse(feature, storedIn(useSession.getState(), feature)).value;
}

export function setFeatureState<Value>(feature: FeatureState<Value>, value: Value): void {
  const stored = z.encode(feature.schema, value);
  latest.set(feature, { stored, value });
  useSession.setState(({ features, recordFeatures, selected }) =>
    feature.scope === 'session'
      ? { features: { ...features, [feature.key]: stored } }
      : {
          recordFeatures: {
            ...recordFeatures,
            [selected]: { ...recordFeatures[selected], [feature.key]: stored },
          },
        },
  );
}

/** The feature's value. One that fails its schema gives `initial`, and the user is told. */
export function useFeatureState<Value>(feature: FeatureState<Value>): Value {
  const { value, issue } = parse(
    feature,
    useSession((session) => storedIn(session, feature)),
  );
  useEffect(() => {
    if (issue)
      notify(
        'warning',
        `The saved "${feature.key}" settings could not be read (${issue}), so their defaults are shown.`,
      );
  }, [feature, issue]);
  return value;
}
