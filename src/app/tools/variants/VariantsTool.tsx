import { useMemo, type ReactNode } from 'react';
import { plural } from '../../../bio/format.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { hasTracks, isScored } from '../../../bio/variantEffect.ts';
import { stemOf } from '../../../formats/header.ts';
import { describeProblem } from '../../../formats/problem.ts';
import { readVariants } from '../../../formats/variants/read.ts';
import { Notice, Notices } from '../../components/controls/Notice.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { useFileHandler, type FileHandler } from '../../services/files/handlers.ts';
import { keyOf } from '../../services/jobs/useJob.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useGenome } from '../../services/state/genome.ts';
import { useRecord } from '../../services/state/session.ts';
import { EffectCard } from './EffectCard.tsx';
import { LOOKED_UP } from './open.ts';
import { SettingsRow } from './SettingsRow.tsx';
import { VariantForm } from './VariantForm.tsx';
import { VariantTable } from './VariantTable.tsx';
import { listFiles } from './files.ts';
import { describeGenome } from './genome.ts';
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
  const genome = useGenome((open) => open?.files);
  const job = useVariants(rows, { genome });
  const picked = useFeatureState(PICKED) ?? job.result?.outcomes.find(isScored)?.index;
  // A result so far is replaced several times a second, which would reset the figure.
  const outcome = picked === undefined ? undefined : job.result?.outcomes.at(picked);
  const known =
    job.result && outcome && isScored(outcome) && hasTracks(outcome.effect)
      ? { ...job.result, outcomes: [outcome] }
      : undefined;
  const row = picked === undefined ? undefined : rows.at(picked);
  const effect = row && (job.result ?? job.partial) && (
    <EffectCard key={keyOf(row)} row={row} known={known} genome={genome} />
  );

  return (
    <>
      {rows.length === 1 && effect}
      <FigureCard
        title="Gains and losses"
        subject={genome ? stemOf(genome[0].name) : id}
        job={job}
        image={false}
        files={listFiles(vcfSourceOf(rows))}
      >
        {(results) => (
          <VariantTable
            key={keyOf(rows)}
            results={results}
            picked={picked}
            onPick={(index) => setFeatureState(PICKED, index)}
          />
        )}
      </FigureCard>
      {rows.length > 1 && effect}
    </>
  );
}

export function VariantsTool(): ReactNode {
  const list = useFeatureState(LIST);
  const { rows, warnings } = useMemo(() => contentOf(list), [list]);
  const typed = 'typed' in list ? list.typed : '';
  const genome = useGenome();
  useFileHandler(ANY_VARIANTS);

  return (
    <>
      <section className="card stack">
        <div>
          <h2>Variants</h2>
          <p className="hint">What a change of the sequence does to splicing.</p>
        </div>
        <VariantForm typed={typed} />
        {genome && (
          <Notice onDismiss={() => useGenome.setState(null, true)}>
            Variants are scored on the genome {describeGenome(genome)}. A link holds only the open
            region of it, so save the results as CSV or VCF.
          </Notice>
        )}
        {'file' in list && (
          <Notice onDismiss={() => setList({ typed: '' })}>
            {plural(rows.length, 'variant')} from {list.file}.
            {list.file !== LOOKED_UP &&
              ' A link holds these variants, and none of the file’s samples or other columns.'}
          </Notice>
        )}
        <Notices tone="warning" messages={warnings} />
        <SettingsRow />
      </section>
      {rows.length > 0 && <Scores rows={rows} />}
    </>
  );
}
