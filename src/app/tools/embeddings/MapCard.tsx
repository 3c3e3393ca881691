import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { EmbeddingMap } from '../../../analysis/embeddings.ts';
import { mapTable } from '../../../analysis/tables/embeddings.ts';
import { plural } from '../../../bio/format.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { LabelColumn } from '../../../formats/table/labels.ts';
import { modelJobs } from '../../../workers/client.ts';
import { Button } from '../../components/controls/Button.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { ChoiceSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { ComponentMap } from '../../components/published/ComponentMap.tsx';
import { Offer } from '../../components/published/Offer.tsx';
import { useLabelTable } from '../../components/published/labelTable.ts';
import styles from '../../components/published/published.module.css';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { selectRecord, useChosenModel, useSession } from '../../services/state/session.ts';
import { colouringOf, labelsOf } from './labels.ts';
import { MAP } from './state.ts';

const TITLE = 'Embedding map';
/** Each record is a pass of the network, so a longer list waits to be asked for. */
const MAPPED_UNASKED = 50;

/** The lists that were asked for. The card is mounted anew when another record is selected. */
const asked = new WeakSet<readonly SequenceRecord[]>();

export function MapCard(): ReactNode {
  const records = useSession((session) => session.records);
  const selected = useSession((session) => session.selected);
  const model = useChosenModel('embedding').id;
  const [started, setStarted] = useState(records.length <= MAPPED_UNASKED || asked.has(records));
  const job = useJob<EmbeddingMap>({
    key: ['embedding map', keyOf(records), model],
    run: (watch) => modelJobs.run('mapEmbeddings', { records, model }, watch),
    enabled: started,
  });

  const settings = useFeatureState(MAP);
  const labelled = useMemo(() => ({ ids: records.map(({ id }) => id) }), [records]);
  const keep = useCallback(
    (columns: LabelColumn[]) => setFeatureState(MAP, { ...labelled, columns, colour: null }),
    [labelled],
  );
  const pickLabels = useLabelTable(labelled, keep);
  const indices = job.result?.indices;
  const labels = useMemo(
    () => labelsOf(indices?.map((index) => records[index]) ?? records, settings),
    [indices, records, settings],
  );
  const label = labels.find(({ name }) => name === settings.colour) ?? labels[0];
  const colour = useMemo(() => colouringOf(label), [label]);

  if (!started) {
    const start = (): void => {
      asked.add(records);
      setStarted(true);
    };
    return (
      <Offer title={TITLE} action={<Button onClick={start}>Map them</Button>}>
        Place the {plural(records.length, 'record')} by their mean embeddings. That takes a pass of
        the network for each.
      </Offer>
    );
  }
  const controls = (
    <div className={styles.start}>
      <ChoiceSetting
        label="Colour by"
        options={labels.map(({ name }) => name)}
        chosen={labels.indexOf(label)}
        onChange={(index) => setFeatureState(MAP, { ...settings, colour: labels[index].name })}
      />
      <FilePicker onFiles={pickLabels}>Open labels</FilePicker>
    </div>
  );
  return (
    <FigureCard
      title={TITLE}
      subject={plural(indices?.length ?? records.length, 'record')}
      job={job}
      controls={controls}
      files={[
        {
          label: 'Points and embeddings',
          suffix: 'embeddings.csv',
          write: (map) => mapTable(records, map, label),
        },
      ]}
    >
      {(map, ref) => (
        <>
          <ComponentMap
            ref={ref}
            name="Records by their mean embeddings"
            components={map.components}
            colour={colour}
            selected={map.indices.indexOf(selected)}
            labelOf={(point) => records[map.indices[point]].id}
            onPick={(point) => selectRecord(map.indices[point])}
          />
          <p className="hint">
            The first two principal components of the mean embeddings. The selected record is
            ringed, and a click selects another. For other colours, drop a table of names and
            labels.
          </p>
        </>
      )}
    </FigureCard>
  );
}
