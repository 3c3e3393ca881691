import type { Runtime, InferenceSession } from './types.ts';

/** A view of a runtime that can free every graph that was compiled through it. */
export function ownedRuntime(runtime: Runtime): Runtime & { release(): Promise<void> } {
  const sessions = new Set<InferenceSession<unknown>>();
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
    session: (graph) => own(runtime.session(graph)),
    stage: (graph) => own(runtime.stage(graph)),
    async release() {
      await Promise.all([...sessions].map((session) => session.release()));
    },
  };
}
