import type { Runtime, Session } from './types.ts';

/** A view of a runtime that can free every graph that was compiled through it. */
export function ownedRuntime(runtime: Runtime): Runtime & { release(): Promise<void> } {
  const sessions = new Set<Session<unknown>>();
  function own<Output>(session: Session<Output>): Session<Output> {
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
    session: (graph) => own(runtime.session(graph)),
    stage: (graph) => own(runtime.stage(graph)),
    async release() {
      await Promise.all([...sessions].map((session) => session.release()));
    },
  };
}
