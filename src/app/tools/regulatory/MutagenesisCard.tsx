import { useMemo, type ReactNode, type Ref } from 'react';
import { mutagenesisTable, STRAND_NAMES } from '../../../analysis/tables/windows.ts';
import { formatCount, formatRange } from '../../../bio/format.ts';
import { parseRegion } from '../../../bio/region.ts';
import type { Mutagenesis } from '../../../inference/mutagenesis.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { ChoiceSetting, TextSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { BaseMap } from '../../components/published/BaseMap.tsx';
import { Offer } from '../../components/published/Offer.tsx';
import styles from '../../components/published/published.module.css';
import { withoutNotes } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { setWindow, WINDOWS } from './state.ts';
import { regionAround, type WindowView } from './window.ts';

interface MutagenesisCardProps extends WindowView {
  /** How many bases to mutate unless the user says which. */
  span: number;
  /** The index of the output to show unless the user picks one. */
  usualOutput?: number;
  /** The outputs' names, where `options` makes them other than those of `read`. */
  outputs?: string[];
}

interface EffectsProps {
  ref: Ref<FigureHandle>;
  mutagenesis: Mutagenesis;
  output: number;
  valueTitle: string;
  /** For the legend, so that a saved figure says what it is of. */
  note: string;
}

const TITLE = 'Mutagenesis';

function Effects({ ref, mutagenesis, output, valueTitle, note }: EffectsProps): ReactNode {
  const { range, deltas, importance } = mutagenesis;
  const values = importance[output];
  const track = useMemo(
    () => ({
      title: 'Importance: the mean loss on changing a base',
      name: 'Importance',
      values,
      logo: true,
    }),
    [values],
  );
  const notes = useMemo(() => [note], [note]);
  return (
    <BaseMap
      key={formatRange(range)}
      ref={ref}
      name="Effect of each substitution"
      scores={deltas[output]}
      covers={range}
      valueTitle={`${valueTitle}, mutant minus original`}
      track={track}
      notes={notes}
    />
  );
}

/** Every substitution in a part of the window, as a sequence logo over a heat map. */
export function MutagenesisCard(props: MutagenesisCardProps): ReactNode {
  const {
    analysis,
    options,
    read,
    valueTitle,
    span,
    usualOutput = 0,
    outputs = read.outputs,
  } = props;
  const record = useRecord();
  const settings = useFeatureState(WINDOWS[analysis]);
  const { position, strand, window } = read;
  const region = settings.region ?? regionAround(read, span);
  const placed = {
    strand,
    ...(analysis === 'expression' ? { tss: position } : { centre: position }),
  };
  const job = useAnalysis(
    { analysis, record, options: { ...options, ...placed, mutagenesis: region } },
    settings.mutagenesis,
  );
  const outputIn = (names: string[]): number =>
    names.includes(settings.output ?? '') ? names.indexOf(settings.output ?? '') : usualOutput;

  function choose(text: string): string | void {
    const typed = text ? parseRegion(text, record.sequence.length, undefined, record.locus) : null;
    if (typeof typed === 'string') return typed;
    if (typed && (typed.start < window.start || typed.end > window.end)) {
      return `The window runs over ${formatRange(window)}.`;
    }
    setWindow(analysis, { region: typed });
  }
  const regionField = (
    <TextSetting label="Bases to mutate" value={formatRange(region)} apply={choose} />
  );

  if (!settings.mutagenesis) {
    const start = (
      <Button onClick={() => setWindow(analysis, { mutagenesis: true })}>Mutate</Button>
    );
    return (
      <Offer
        title={TITLE}
        action={
          <div className={styles.start}>
            {regionField}
            {start}
          </div>
        }
      >
        Score every substitution, as a heat map and a sequence logo. That takes{' '}
        {formatCount(3 * (region.end - region.start))} passes of the network.
      </Offer>
    );
  }
  const controls = (
    <div className={styles.start}>
      {regionField}
      {outputs.length > 1 && (
        <ChoiceSetting
          label="Effect on"
          options={outputs}
          chosen={outputIn(outputs)}
          onChange={(index) => setWindow(analysis, { output: outputs[index] })}
        />
      )}
    </div>
  );
  return (
    <FigureCard
      title={TITLE}
      subject={record.id}
      job={withoutNotes(job)}
      controls={controls}
      files={[
        {
          label: 'Every substitution',
          suffix: `${analysis}-mutagenesis.csv`,
          write: (result) => mutagenesisTable(record, result),
        },
      ]}
    >
      {({ value }, ref) => {
        const output = outputIn(value.outputs);
        const note = `Effect on ${value.outputs[output]}; ${STRAND_NAMES[value.strand]} strand read, letters as given`;
        return (
          value.mutagenesis && (
            <Effects ref={ref} mutagenesis={value.mutagenesis} {...{ output, valueTitle, note }} />
          )
        );
      }}
    </FigureCard>
  );
}
