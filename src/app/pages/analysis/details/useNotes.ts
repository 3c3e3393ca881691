import { findModel } from '../../../../inference/models/catalogue.ts';
import { provenanceOf } from '../../../components/figure/provenance.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { useChosenModel } from '../../../services/state/session.ts';

/** What the main results warn of, each once however many figures it bears on. */
export function useNotes(): string[] {
  const structure = useFigureData('structure');
  const shown = [structure, useFigureData('reactivity'), useFigureData('splice')];
  const notes = shown.flatMap(
    ({ job, comparison }) => provenanceOf(job.result ?? job.partial, comparison?.result).warnings,
  );
  const chosen = useChosenModel('structure').info;
  const ran = findModel((structure.job.result ?? structure.job.partial)?.model.id ?? '');
  if (structure.guided && ran?.foldingEngine && chosen && !chosen.foldingEngine) {
    notes.unshift(
      `Forced bases need a folding engine, so ${ran.name} ran instead of ${chosen.name}. It finds no pseudoknots or non-canonical pairs. Reactivity takes no account of forced bases.`,
    );
  }
  return [...new Set(notes)];
}
