import { useMemo, type ReactNode } from 'react';
import { cellTable } from '../../../analysis/tables/windows.ts';
import { formatCount } from '../../../bio/format.ts';
import { principalComponents } from '../../../bio/projection.ts';
import type { LabelColumn } from '../../../formats/table/labels.ts';
import type { Colouring } from '../../../viz/plot/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { ChoiceSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { ComponentMap } from '../../components/published/ComponentMap.tsx';
import { Offer } from '../../components/published/Offer.tsx';
import { ToolSettings } from '../../components/published/ToolSettings.tsx';
import { useLabelTable } from '../../components/published/labelTable.ts';
import { useKeepPrevious } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { CellTypesCard } from './CellTypesCard.tsx';
import { MutagenesisCard } from './MutagenesisCard.tsx';
import { Placement } from './Placement.tsx';
import { ScanCard, ScanStep } from './ScanCard.tsx';
import { cellGroups } from './cellGroups.ts';
import { CELL_COLOUR, CELL_TYPES, WINDOWS } from './state.ts';
import { describeWindow } from './window.ts';

const MAX_TRACKS = 12;
const COLOURS = [
  { value: 'depthCorrected', label: 'Corrected' },
  { value: 'cells', label: 'Probability' },
  { value: 'type', label: 'Cell type' },
] as const;
const LEGENDS = { depthCorrected: 'Depth-corrected logit', cells: 'Probability of being open' };

const trackTitle = (group: string, index: number): string | undefined =>
  index < MAX_TRACKS ? group : undefined;
const keepTypes = (columns: LabelColumn[]): void =>
  setFeatureState(CELL_TYPES, { columns, chosen: 0 });

export function AccessibilityTool(): ReactNode {
  const record = useRecord();
  const { position, strand } = useFeatureState(WINDOWS.accessibility);
  const options = { centre: position ?? undefined, strand: strand ?? undefined, atlas: true };
  const job = useKeepPrevious(useAnalysis({ analysis: 'accessibility', record, options }));
  const read = (job.result ?? job.partial)?.value;
  const atlas = read?.atlas;
  const components = useMemo(() => {
    if (!atlas) return [];
    const { count: length, width, embeddings } = atlas;
    return principalComponents(
      Array.from({ length }, (_, cell) => embeddings.subarray(cell * width, (cell + 1) * width)),
    );
  }, [atlas]);

  const cells = atlas?.count;
  const pickTypes = useLabelTable(
    useMemo(() => (cells ? { cells } : undefined), [cells]),
    keepTypes,
  );
  const { columns, chosen } = useFeatureState(CELL_TYPES);
  const table = columns.at(chosen);
  const types = table?.values.length === cells ? table : undefined;
  const groups = useMemo(() => types && cellGroups(types.values), [types]);

  const asked = useFeatureState(CELL_COLOUR);
  const colourBy = asked === 'type' && !types ? 'depthCorrected' : asked;
  const colour = useMemo((): Colouring | undefined => {
    if (colourBy === 'type')
      return types && { kind: 'category', label: types.name, values: types.values };
    return read && { kind: 'value', label: LEGENDS[colourBy], values: read[colourBy] };
  }, [colourBy, types, read]);

  const view =
    read &&
    ({ analysis: 'accessibility', options: { groups }, read, valueTitle: 'Mean logit' } as const);
  return (
    <>
      <ToolSettings
        title="Chromatin accessibility"
        analysis="accessibility"
        advanced={<ScanStep analysis="accessibility" />}
      >
        <Placement analysis="accessibility" read={read} />
        {types && (
          <ChoiceSetting
            label="Group cells by"
            options={columns.map(({ name }) => name)}
            chosen={chosen}
            onChange={(index) => setFeatureState(CELL_TYPES, { columns, chosen: index })}
          />
        )}
      </ToolSettings>
      <FigureCard
        title="Accessibility by cell"
        subject={record.id}
        job={job}
        controls={
          read && (
            <Segmented
              label="Colour"
              options={COLOURS.filter(({ value }) => value !== 'type' || types)}
              value={colourBy}
              onChange={(value) => setFeatureState(CELL_COLOUR, value)}
            />
          )
        }
        files={[
          {
            label: 'Every cell',
            suffix: 'accessibility.csv',
            write: (result) => cellTable(record, result, components, types),
          },
        ]}
      >
        {({ value }, ref) => (
          <>
            <ComponentMap
              ref={ref}
              name="Cells by their embeddings"
              components={components}
              colour={colour}
              labelOf={(cell) =>
                [`Cell ${formatCount(cell + 1)}`, types?.values[cell]].filter(Boolean).join(', ')
              }
            />
            <p className="hint">
              The model’s {formatCount(value.cells.length)} cells, placed by their embeddings, for{' '}
              {describeWindow(value, record.locus)}. The corrected logit leaves out each cell’s
              sequencing depth, so compare cells by that.
            </p>
          </>
        )}
      </FigureCard>
      {read && groups && <CellTypesCard job={job} values={read.depthCorrected} groups={groups} />}
      {read && (
        <Offer
          title="Cell types"
          action={
            <div className="row">
              <FilePicker onFiles={pickTypes}>Open cell types</FilePicker>
              {table && (
                <Button variant="quiet" onClick={() => keepTypes([])}>
                  Remove
                </Button>
              )}
            </div>
          }
        >
          {table &&
            !types &&
            `The table in use has ${formatCount(table.values.length)} cells, so it is not this model’s. `}
          Drop a table with a row for each of the model’s {formatCount(read.cells.length)} cells, in
          its order, to group them in every figure.
        </Offer>
      )}
      {view && <ScanCard {...view} titleOf={trackTitle} />}
      {view && <MutagenesisCard {...view} span={40} outputs={groups?.map(({ name }) => name)} />}
    </>
  );
}
