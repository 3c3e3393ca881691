import { useMemo, useState, type ReactNode, type Ref } from 'react';
import type { HeadResult } from '../../../analysis/heads.ts';
import { predictionTable } from '../../../analysis/tables/heads.ts';
import type { Prediction } from '../../../finetune/head/head.ts';
import { callOf, matrixOf, outputLabels, outputsOf } from '../../../finetune/head/outputs.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { writeDotBracket } from '../../../formats/export/structure.ts';
import { ArcDiagram } from '../../../viz/arcs/ArcDiagram.tsx';
import { ClassBars } from '../../../viz/classBars/ClassBars.tsx';
import { ContactMap } from '../../../viz/contacts/ContactMap.tsx';
import { HeatMap } from '../../../viz/heat/HeatMap.tsx';
import type { FigureHandle } from '../../../viz/types.ts';
import { ValueTracks } from '../../../viz/values/ValueTracks.tsx';
import { Choice } from '../../components/controls/Choice.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { FigureCard, type DataFile } from '../../components/figure/FigureCard.tsx';
import { OnAxis } from '../../components/figure/OnAxis.tsx';
import { finishedJob } from '../../services/jobs/finishedJob.ts';
import { useRecord } from '../../services/state/session.ts';
import styles from './PredictionCard.module.css';

/** With more classes than this, one is drawn at a time. */
const MAX_PANELS = 8;
const MAX_BARS = 20;
const VIEWS = [
  { value: 'arcs', label: 'Arcs' },
  { value: 'map', label: 'Map' },
] as const;

interface FigureProps {
  prediction: Prediction;
  /** The one output to draw, if not all. */
  only?: number;
  ref: Ref<FigureHandle>;
}

function SequenceFigure({ prediction, ref }: FigureProps): ReactNode {
  const bars = useMemo(
    () =>
      outputsOf(prediction)
        .map(({ label, values }) => ({ label, probability: values[0] }))
        .sort((a, b) => b.probability - a.probability)
        .slice(0, MAX_BARS),
    [prediction],
  );
  const isNumber = prediction.task.type === 'regression';
  return (
    <>
      <p className={styles.call}>
        {callOf(prediction)} {isNumber && <span className="hint">in the labels’ units</span>}
      </p>
      {!isNumber && <ClassBars ref={ref} bars={bars} />}
      {prediction.values.length > MAX_BARS && (
        <p className="hint">These are the {MAX_BARS} likeliest classes. The data file has all.</p>
      )}
    </>
  );
}

function BaseFigure({ prediction, only, ref }: FigureProps): ReactNode {
  const { name, type } = prediction.task;
  const tracks = useMemo(
    () =>
      outputsOf(prediction)
        .filter((_, k) => only === undefined || k === only)
        .map(({ label, values }) => ({
          values,
          label: type === 'regression' ? name : `${name}: ${label}`,
        })),
    [prediction, only, name, type],
  );
  const figure = { name, tracks, probabilities: type !== 'regression' };
  return <OnAxis>{(axis) => <ValueTracks ref={ref} {...axis} {...figure} />}</OnAxis>;
}

function PairFigure({ prediction, only = 0, ref }: FigureProps): ReactNode {
  const { task } = prediction;
  const { length } = useRecord().sequence;
  const values = useMemo(
    () => matrixOf(outputsOf(prediction)[only].values, length),
    [prediction, only, length],
  );
  const scale =
    task.type === 'regression'
      ? { valueTitle: task.name }
      : { valueTitle: `Probability of ${outputLabels(task)[only]}`, limit: 1 };
  return (
    <OnAxis>
      {(axis) => <HeatMap ref={ref} {...axis} name={task.name} values={values} {...scale} />}
    </OnAxis>
  );
}

const FIGURES = { sequence: SequenceFigure, base: BaseFigure, pair: PairFigure };

/** One task's prediction for the selected record. */
export function PredictionCard({
  prediction,
  model,
}: {
  prediction: Prediction;
  model: HeadResult['model'];
}): ReactNode {
  const record = useRecord();
  const { task, structure } = prediction;
  const [output, setOutput] = useState(0);
  const [view, setView] = useState<'arcs' | 'map'>('arcs');
  const labels = outputLabels(task);
  const oneAtATime = labels.length > { sequence: Infinity, base: MAX_PANELS, pair: 1 }[task.level];

  const stem = safeFileName(task.name);
  const files: DataFile<object>[] = [
    {
      label: 'Predicted values',
      suffix: `${stem}.csv`,
      write: () => predictionTable(record, prediction, model),
    },
  ];
  if (structure) {
    files.push({
      label: 'Dot-bracket',
      suffix: `${stem}.dbn`,
      write: () => writeDotBracket(record, { model, value: structure }),
    });
  }
  const Figure = FIGURES[task.level];
  const Pairs = view === 'arcs' ? ArcDiagram : ContactMap;
  const controls = structure ? (
    <Segmented label="View" options={VIEWS} value={view} onChange={setView} />
  ) : (
    oneAtATime && (
      <Choice
        bare
        label="Class"
        value={String(output)}
        options={labels.map((label, k) => [String(k), label])}
        onChange={(k) => setOutput(Number(k))}
      />
    )
  );

  return (
    <FigureCard
      title={`Predicted ${task.name}`}
      subject={record.id}
      job={finishedJob({ model })}
      image={task.level !== 'sequence' || task.type !== 'regression'}
      files={files}
      controls={controls}
    >
      {(_, ref) =>
        structure ? (
          <OnAxis>{(axis) => <Pairs ref={ref} {...axis} structure={structure} />}</OnAxis>
        ) : (
          <Figure ref={ref} prediction={prediction} only={oneAtATime ? output : undefined} />
        )
      }
    </FigureCard>
  );
}
