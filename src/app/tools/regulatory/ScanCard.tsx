import { useMemo, type ReactNode, type Ref } from 'react';
import { windowScanTable } from '../../../analysis/tables/windows.ts';
import { formatCount } from '../../../bio/format.ts';
import type { Scan } from '../../../inference/sliding.ts';
import { ScanTracks } from '../../../viz/scan/ScanTracks.tsx';
import type { FigureHandle } from '../../../viz/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { TextSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { Offer } from '../../components/published/Offer.tsx';
import { withoutNotes } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { useAxis } from '../../services/state/axis.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { moveWindow, setWindow, WINDOWS, type WindowAnalysis } from './state.ts';
import { positionName, readWindowOf, widthOf, type WindowView } from './window.ts';

interface ScanCardProps extends WindowView {
  /** The title of each output's track, or undefined to leave it to the data file. Keep it stable. */
  titleOf: (output: string, index: number) => string | undefined;
}

const TITLE = 'Scan of both strands';

function Tracks({
  ref,
  scan,
  outputs,
  analysis,
  read,
  valueTitle,
  titleOf,
}: ScanCardProps & { ref: Ref<FigureHandle>; scan: Scan; outputs: string[] }): ReactNode {
  const { transcripts, locus } = useRecord();
  const window = useMemo(() => readWindowOf(analysis, read, locus), [analysis, read, locus]);
  const shown = useMemo(() => {
    const tracks = outputs.flatMap((output, index) => {
      const title = titleOf(output, index);
      const [plus, minus] = [scan.strands['+'], scan.strands['-']].map(({ positions, tracks }) => ({
        positions,
        values: tracks[index],
      }));
      return title === undefined ? [] : [{ title, strands: { '+': plus, '-': minus } }];
    });
    return { tracks, step: scan.step, valueTitle };
  }, [scan, outputs, titleOf, valueTitle]);
  const name = positionName(analysis).toLowerCase();
  return (
    <>
      <ScanTracks
        ref={ref}
        {...useAxis()}
        name={TITLE}
        window={window}
        transcripts={transcripts}
        scan={shown}
        pickHint={`Click to put the ${name} here`}
        onPick={(position) => moveWindow(analysis, { position, strand: read.strand })}
      />
      <p className="hint">
        A window every {formatCount(scan.step)} nt, drawn at its {name.replace('window ', '')}. Only
        whole windows are scored, so the tracks stop short of the ends.
      </p>
    </>
  );
}

/** The model slid along the record. It is a job of its own, so moving the window leaves it be. */
export function ScanCard(props: ScanCardProps): ReactNode {
  const { analysis, options, read } = props;
  const record = useRecord();
  const { scan, step } = useFeatureState(WINDOWS[analysis]);
  const fits = record.sequence.length > widthOf(read);
  // Any transcription start will do for a scan, and an annotated one may lie outside the record.
  const job = useAnalysis(
    { analysis, record, options: { ...options, tss: 0, scan: true, step: step ?? undefined } },
    scan && fits,
  );

  if (!fits) {
    return (
      <Offer title={TITLE}>
        A scan needs a record of more than {formatCount(widthOf(read))} nt.
      </Offer>
    );
  }
  if (!scan) {
    const start = <Button onClick={() => setWindow(analysis, { scan: true })}>Scan</Button>;
    return (
      <Offer title={TITLE} action={start}>
        Slide the window along the whole record. Without a GPU this can take a minute.
      </Offer>
    );
  }
  return (
    <FigureCard
      title={TITLE}
      subject={record.id}
      job={withoutNotes(job)}
      files={[
        {
          label: 'Every track',
          suffix: `${analysis}-scan.csv`,
          write: (result) => windowScanTable(record, result),
        },
      ]}
    >
      {({ value }, ref) =>
        value.scan && <Tracks {...props} ref={ref} scan={value.scan} outputs={value.outputs} />
      }
    </FigureCard>
  );
}

export function ScanStep({ analysis }: { analysis: WindowAnalysis }): ReactNode {
  const { step } = useFeatureState(WINDOWS[analysis]);
  function apply(text: string): string | void {
    const typed = text ? Number(text.replace(/,(?=\d{3})|\s/g, '')) : null;
    if (typed !== null && !(Number.isSafeInteger(typed) && typed > 0))
      return 'Give a whole number from 1 up.';
    setWindow(analysis, { step: typed });
  }
  return (
    <TextSetting
      label="Scan step (nt)"
      value={String(step ?? '')}
      placeholder="Automatic"
      apply={apply}
    />
  );
}
