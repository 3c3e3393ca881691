import type { ReactNode } from 'react';
import { findModel } from '../../../../inference/models/catalogue.ts';
import { SpliceTracks } from '../../../../viz/splice/SpliceTracks.tsx';
import { Button } from '../../../components/controls/Button.tsx';
import { Popover } from '../../../components/controls/Popover.tsx';
import { Segmented } from '../../../components/controls/Segmented.tsx';
import { TISSUE_VIEW } from '../../../services/editing/state.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { setFeatureState, useFeatureState } from '../../../services/state/featureState.ts';
import { setSettings, setView, useRecord, useSession } from '../../../services/state/session.ts';
import { TissueNote } from '../details/TissueNote.tsx';
import { setLayout } from '../track/layout.ts';
import styles from '../track/Track.module.css';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';

const QUANTITIES = [
  { value: 'score', label: 'Score' },
  { value: 'usage', label: 'Usage' },
] as const;
const TISSUE_VIEWS = [
  { value: 'overlay', label: 'Overlay' },
  { value: 'separate', label: 'Separate' },
] as const;
const STRANDS = [
  { value: '+', label: 'Forward' },
  { value: '-', label: 'Reverse' },
] as const;

function AboutTissues({ model, close }: { model: string; close: () => void }): ReactNode {
  return (
    <div className={styles.options}>
      <TissueNote model={model} />
      <Button
        onClick={() => {
          setLayout({ details: 'exons' });
          close();
        }}
      >
        List exons by tissue
      </Button>
    </div>
  );
}

export function SpliceCard(): ReactNode {
  const { transcripts } = useRecord();
  const quantity = useSession(({ view }) => view.quantity);
  const strand = useSession(({ settings }) => settings.strand);
  const tissues = useFeatureState(TISSUE_VIEW);
  const shown = useFigureData('splice');
  const { comparison } = shown;
  const model = shown.job.result?.model.id;
  const controls = (
    <>
      {model && (
        <Popover button={{ variant: 'quiet', icon: 'info', children: 'Tissues' }}>
          {(close) => <AboutTissues model={model} close={close} />}
        </Popover>
      )}
      <Segmented
        label="Tissues"
        options={TISSUE_VIEWS}
        value={tissues}
        onChange={(value) => setFeatureState(TISSUE_VIEW, value)}
      />
      <Segmented
        label="Quantity"
        options={QUANTITIES}
        value={quantity}
        onChange={(value) => setView({ quantity: value })}
      />
      <Segmented
        label="Strand"
        options={STRANDS}
        value={strand}
        onChange={(value) => setSettings({ strand: value })}
      />
    </>
  );
  return (
    <MainCard id="splice" shown={shown} title="Splice tracks" controls={controls}>
      {(result, ref) => (
        <MainAxis>
          {(axis) => (
            <SpliceTracks
              ref={ref}
              {...axis}
              splice={result.value}
              quantity={quantity}
              strand={result.strand}
              floor={findModel(result.model.id)?.floor}
              transcripts={transcripts}
              overlay={tissues === 'overlay'}
              comparison={comparison}
            />
          )}
        </MainAxis>
      )}
    </MainCard>
  );
}
