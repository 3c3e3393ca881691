import { findModel } from '../../../../inference/models/catalogue.ts';
import { describeRange } from '../../../../viz/axis/coordinates.ts';
import { provenanceOf } from '../../../components/figure/provenance.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { useChosenModel, useRecord } from '../../../services/state/session.ts';

/** What the main results warn of, each once however many figures it bears on. */
export function useNotes(): string[] {
  const structure = useFigureData('structure', { atAnyZoom: true });
  const { locus } = useRecord();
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
  if (structure.excerpt) {
    notes.unshift(
      `This record is too long to fold whole, so ${describeRange(structure.excerpt, locus)} was taken alone. Structure and reactivity follow the range in view, and miss any pair that leaves it.`,
    );
  }
  return [...new Set(notes)];
}
