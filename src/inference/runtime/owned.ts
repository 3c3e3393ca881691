import type { Runtime, InferenceSession } from './types.ts';

/**
 * A view of a runtime that can free every graph that was compiled through it. It names
 * them after their `owner` and, unless they have names, by the order in which they are made.
 */
export function ownedRuntime(
  runtime: Runtime,
  owner?: string,
): Runtime & { release(): Promise<void> } {
  const sessions = new Set<InferenceSession<unknown>>();
  let count = 0;
  const fullName = (name?: string): string | undefined =>
    owner && `${owner}, ${name ?? `graph ${++count}`}`;
  function own<Output>(session: InferenceSession<Output>): InferenceSession<Output> {
    sessions.add(session);
    return {
      run: (feeds, options) => session.run(feeds, options),
      release() {
        sessions.delete(session);
        return session.release();
      },
    };
  }
  return {
    get backend() {
      return runtime.backend;
    },
    session: (graph, name) => own(runtime.session(graph, fullName(name))),
    stage: (graph, name) => own(runtime.stage(graph, fullName(name))),
    async release() {
      await Promise.all([...sessions].map((session) => session.release()));
    },
  };
}
