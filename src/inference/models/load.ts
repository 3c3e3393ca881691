import type { Analysis, LoadContext, Loader, ModelInfo, Models } from './types.ts';

/** Fetches a model's code, which stays out of the bundle until it is needed, and starts it. */
export async function loadModel<A extends Analysis>(
  context: LoadContext & { info: ModelInfo<A> },
): Promise<Models[A]> {
  const { load } = (await import(`./${context.info.folder}/model.ts`)) as { load: Loader<A> };
  return load(context);
}
