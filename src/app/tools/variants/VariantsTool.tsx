import { useMemo, type ReactNode } from 'react';
import { plural } from '../../../bio/format.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { hasTracks, isScored } from '../../../bio/variantEffect.ts';
import { describeProblem } from '../../../formats/problem.ts';
import { readVariants } from '../../../formats/variants/read.ts';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { useFileHandler, type FileHandler } from '../../services/files/handlers.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { EffectCard } from './EffectCard.tsx';
import { SettingsRow } from './SettingsRow.tsx';
import { VariantForm } from './VariantForm.tsx';
import { VariantTable } from './VariantTable.tsx';
import { listFiles } from './files.ts';
import { openVariantFile, vcfSourceOf } from './openFile.ts';
import { LIST, PICKED, setList, type VariantList } from './state.ts';
import { useVariants } from './useVariants.ts';

/** While the tool is open, anything that holds a variant is taken for a list of them. */
const ANY_VARIANTS: FileHandler = {
  accepts: (file) => file.hasVariants,
  open: openVariantFile,
};

function contentOf(list: VariantList): { rows: VariantRow[]; warnings: string[] } {
  if ('file' in list) return list;
  if (!list.typed.trim()) return { rows: [], warnings: [] };
  const { rows, problems, warnings } = readVariants(list.typed, 'The text');
  return { rows, warnings: [...problems.map(describeProblem), ...warnings] };
}

function Scores({ rows }: { rows: readonly VariantRow[] }): ReactNode {
  const { id } = useRecord();
  const job = useVariants(rows);
  const picked = useFeatureState(PICKED) ?? job.result?.outcomes.find(isScored)?.index;
  // A result so far is replaced several times a second, which would reset the figure.
  const outcome = picked === undefined ? undefined : job.result?.outcomes.at(picked);
  const known =
    job.result && outcome && isScored(outcome) && hasTracks(outcome.effect)
      ? { ...job.result, outcomes: [outcome] }
      : undefined;
  const row = picked === undefined ? undefined : rows.at(picked);

  return (
    <>
      <FigureCard
        title="Gains and losses"
        subject={id}
        job={job}
        image={false}
        files={listFiles(vcfSourceOf(rows))}
      >
        {(results) => (
          <VariantTable
            results={results}
            picked={picked}
            onPick={(index) => setFeatureState(PICKED, index)}
          />
        )}
      </FigureCard>
      {row && (job.result ?? job.partial) && <EffectCard row={row} known={known} />}
    </>
  );
}

export function VariantsTool(): ReactNode {
  const list = useFeatureState(LIST);
  const { rows, warnings } = useMemo(() => contentOf(list), [list]);
  const typed = 'typed' in list ? list.typed : '';
  useFileHandler(ANY_VARIANTS);

  return (
    <>
      <section className="card stack">
        <div>
          <h2>Variants</h2>
          <p className="hint">Which splice sites a change of the sequence creates or destroys.</p>
        </div>
        <VariantForm typed={typed} />
        {'file' in list && (
          <Notice onDismiss={() => setList({ typed: '' })}>
            {plural(rows.length, 'variant')} from {list.file}. A link holds these variants, and none
            of the file’s samples or other columns.
          </Notice>
        )}
        <Notices tone="warning" messages={warnings} />
        <SettingsRow />
      </section>
      {rows.length > 0 && <Scores rows={rows} />}
    </>
  );
}
