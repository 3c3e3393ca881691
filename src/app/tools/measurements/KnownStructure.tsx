import { useMemo, useState, type ReactNode } from 'react';
import { structureAgreement, type Agreement } from '../../../analysis/evaluation/agreement.ts';
import type { ReactivitySample } from '../../../analysis/evaluation/types.ts';
import { domainsOf, partToDraw } from '../../../bio/domains.ts';
import { formatCount, plural } from '../../../bio/format.ts';
import { UNARRANGED } from '../../../bio/layout/arrange.ts';
import { formatScore } from '../../../metrics/metric.ts';
import { MoleculeDrawing } from '../../../viz/molecule/MoleculeDrawing.tsx';
import type { Colouring } from '../../../viz/molecule/colouring.ts';
import type { LaidOut } from '../../../viz/molecule/molecules.ts';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { OnAxis } from '../../components/figure/OnAxis.tsx';
import { useFigureData } from '../../services/editing/useFigureData.ts';
import { layOutPart } from '../../services/jobs/layOutPart.ts';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { useRecord } from '../../services/state/session.ts';
import { certain } from './Overlays.tsx';
import { useMeasurements } from './entries.ts';
import { after, useCompared } from './useCompared.ts';

const LISTED = 10;

function describe({ auroc, conflicts }: Agreement, sequence: string): string {
  const named = conflicts.slice(0, LISTED).map((at) => sequence[at] + formatCount(at + 1));
  const list = named.join(', ') + (conflicts.length > LISTED ? ' and more' : '');
  const reactive =
    conflicts.length > 0
      ? `Reactive though paired: ${plural(conflicts.length, 'base')} (${list}).`
      : 'No paired base is reactive.';
  return `Reactivity tells unpaired from paired bases with AUROC ${formatScore(auroc)}, where 0.5 is chance. ${reactive}`;
}

/** The user's own structure, coloured by the user's own profile. */
export function KnownStructure({ sample }: { sample: ReactivitySample }): ReactNode {
  const known = useMeasurements().find(({ kind }) => kind === 'structure');
  const { id, sequence, measured, facts } = sample;
  const { locus } = useRecord();
  const [arrangement, setArrangement] = useState(UNARRANGED);
  const main = useFigureData('structure').job;
  const prediction = useMemo(
    () => main.result && { ...main.result, value: main.result.placed },
    [main.result],
  );
  const placing = after(main, useCompared('structure', known, prediction));
  const placed = placing.result?.sample;
  const layout = useJob<{ sides: LaidOut[] }>({
    key: ['known layout', placed && keyOf(placed)],
    enabled: placed !== undefined,
    async run({ signal }) {
      const structure = certain(placed?.known ?? []);
      const whole = { start: 0, end: sequence.length };
      const part = partToDraw(domainsOf(structure.pairs), whole, whole);
      return { sides: [await layOutPart({ sequence, locus, structure, part }, { signal })] };
    },
  });
  const colouring = useMemo<Colouring>(
    () => ({ by: 'reactivity', values: [measured], label: `Measured ${facts.probe}` }),
    [measured, facts],
  );

  if (!known) return null;
  return (
    <FigureCard title="Reactivity on the known structure" subject={id} job={after(placing, layout)}>
      {({ sides }, ref) => (
        <>
          {placed && <p>{describe(structureAgreement(sample, placed.bases.observed), sequence)}</p>}
          <OnAxis>
            {(axis) => (
              <MoleculeDrawing
                ref={ref}
                {...axis}
                sides={sides}
                colouring={colouring}
                arrangement={arrangement}
                onArrangementChange={setArrangement}
              />
            )}
          </OnAxis>
        </>
      )}
    </FigureCard>
  );
}
