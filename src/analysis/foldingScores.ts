import { parseParameters, scoresFrom, type Scores } from '../bio/fold/parameters.ts';
import { modelInfo } from './chooseModel.ts';
import { badSetting } from './errors.ts';
import type { ModelLibrary } from './library.ts';

/** A folding engine's parameters, as `bestStructure` and `foldEnsemble` take them. */
export async function foldingScores(library: ModelLibrary, id = 'ribolens-fold'): Promise<Scores> {
  const info = modelInfo('structure', id);
  if (!info.foldingEngine) throw badSetting('model', `${info.name} is no folding engine.`);
  const bytes = await library.read(info, info.files[0].name);
  return scoresFrom(parseParameters(new TextDecoder().decode(bytes)));
}
