import { useMemo, type ReactNode, type Ref } from 'react';
import type { Expression } from '../../../analysis/methods/expression.ts';
import { expressionTable } from '../../../analysis/tables/windows.ts';
import { parseNumber } from '../../../formats/numbers.ts';
import { describeBase } from '../../../viz/axis/coordinates.ts';
import { ScanTracks } from '../../../viz/scan/ScanTracks.tsx';
import { transcriptName } from '../../../viz/tracks/transcripts.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { ChoiceSetting, TextSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { ToolSettings } from '../../components/published/ToolSettings.tsx';
import styles from '../../components/published/published.module.css';
import { useKeepPrevious } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { useAxis } from '../../services/state/axis.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { MutagenesisCard } from './MutagenesisCard.tsx';
import { Placement } from './Placement.tsx';
import { ScanCard, ScanStep } from './ScanCard.tsx';
import { HALF_LIFE, moveWindow, WINDOWS } from './state.ts';
import { describeWindow, readWindowOf } from './window.ts';

const HALF_LIFE_FEATURES = 6;
const trackTitle = (): string => 'Expression of a gene that starts here';

function setHalfLife(text: string): string | void {
  const items = text.split(/[;\s]/.test(text) ? /,?[;\s]+/ : ',').filter(Boolean);
  const features = items.map((item) => parseNumber(item) ?? NaN);
  if (text && (features.length !== HALF_LIFE_FEATURES || !features.every(Number.isFinite))) {
    return 'Give six numbers, or none.';
  }
  setFeatureState(HALF_LIFE, text ? features : null);
}

function Level({ ref, read }: { ref: Ref<FigureHandle>; read: Expression }): ReactNode {
  const { sequence, transcripts, locus } = useRecord();
  const level = read.value.toFixed(3).replace('-', '−');
  const window = useMemo(
    () => ({
      ...readWindowOf('expression', read),
      title: `Log expression ${level} from ${describeWindow(read, locus)}`,
    }),
    [read, level, locus],
  );
  const origin = {
    setting: 'as set',
    annotation: `that of ${read.transcript}`,
    default: 'a guess',
  };
  return (
    <>
      <p className={styles.headline}>
        <strong>{level}</strong>
        <span className="hint">
          on a log scale, for comparing promoters within one model. The transcription start is at{' '}
          {describeBase(sequence, read.position, locus)}, {origin[read.tssFrom]}.
        </span>
      </p>
      <ScanTracks
        ref={ref}
        {...useAxis()}
        name="The window that was read"
        window={window}
        transcripts={transcripts}
        pickHint="Click to put the transcription start here"
        onPick={(position) => moveWindow('expression', { position, strand: read.strand })}
      />
    </>
  );
}

export function ExpressionTool(): ReactNode {
  const record = useRecord();
  const { position, transcript, strand } = useFeatureState(WINDOWS.expression);
  const halfLife = useFeatureState(HALF_LIFE);
  const options = { halfLife: halfLife ?? undefined };
  const start = position === null ? { transcript: transcript ?? undefined } : { tss: position };
  const job = useKeepPrevious(
    useAnalysis({
      analysis: 'expression',
      record,
      options: { ...options, ...start, strand: strand ?? undefined },
    }),
  );
  const read = (job.result ?? job.partial)?.value;
  const view =
    read && ({ analysis: 'expression', options, read, valueTitle: 'Log expression' } as const);
  const transcripts = record.transcripts ?? [];
  const used = position === null ? (transcript ?? read?.transcript) : undefined;

  const advanced = (
    <>
      <ScanStep analysis="expression" />
      <div data-wide>
        <TextSetting
          label="Half-life features"
          value={halfLife?.join(', ') ?? ''}
          placeholder="0, 0, 0, 0, 0, 0"
          hint="Six standardised numbers, passed on as they are. Zeros stand for an average gene. We could not find which six features the authors used."
          apply={setHalfLife}
        />
      </div>
    </>
  );
  return (
    <>
      <ToolSettings title="Gene expression" analysis="expression" advanced={advanced}>
        {transcripts.length > 0 && (
          <ChoiceSetting
            label="Start from"
            options={['A position', ...transcripts.map(transcriptName)]}
            chosen={1 + transcripts.findIndex(({ id }) => id === used)}
            onChange={(index) =>
              moveWindow(
                'expression',
                index > 0
                  ? { transcript: transcripts[index - 1].id, strand: null }
                  : { position: read?.position ?? 0, strand: read?.strand ?? null },
              )
            }
          />
        )}
        <Placement analysis="expression" read={read} />
      </ToolSettings>
      <FigureCard
        title="Predicted expression"
        subject={record.id}
        job={job}
        files={[
          {
            label: 'Expression',
            suffix: 'expression.csv',
            write: (result) => expressionTable(record, result),
          },
        ]}
      >
        {({ value }, ref) => <Level ref={ref} read={value} />}
      </FigureCard>
      {view && <ScanCard {...view} titleOf={trackTitle} />}
      {view && <MutagenesisCard {...view} span={100} />}
    </>
  );
}
