import type { ReactNode } from 'react';
import type { WindowResult } from '../../../analysis/methods/fixedWindow.ts';
import { STRAND_NAMES } from '../../../analysis/tables/windows.ts';
import { capitalise, formatCount } from '../../../bio/format.ts';
import { describePositions, parseRegion } from '../../../bio/region.ts';
import { ChoiceSetting, TextSetting } from '../../components/controls/settings.tsx';
import { useFeatureState } from '../../services/state/featureState.ts';
import { useRecord } from '../../services/state/session.ts';
import { moveWindow, WINDOWS, type WindowAnalysis } from './state.ts';
import { positionName } from './window.ts';

const STRANDS = ['+', '-'] as const;

/** The fields that say where the window lies. `read` shows where it went by default. */
export function Placement({
  analysis,
  read,
}: {
  analysis: WindowAnalysis;
  read?: WindowResult;
}): ReactNode {
  const { sequence, locus } = useRecord();
  const settings = useFeatureState(WINDOWS[analysis]);
  const strand = settings.strand ?? read?.strand ?? '+';

  function setPosition(text: string): string | void {
    if (!text) return moveWindow(analysis, {});
    const base = parseRegion(`${text}-${text}`, sequence.length, 1, locus);
    if (typeof base !== 'string') return moveWindow(analysis, { position: base.start, strand });
    return `Give one position. ${describePositions(sequence.length, locus)}`;
  }

  return (
    <>
      <TextSetting
        label={positionName(analysis)}
        value={settings.position === null ? '' : formatCount(settings.position + 1)}
        placeholder={read && formatCount(read.position + 1)}
        hint={locus && 'Counted from the record’s first base'}
        apply={setPosition}
      />
      <ChoiceSetting
        label="Strand"
        options={STRANDS.map((one) => capitalise(STRAND_NAMES[one]))}
        chosen={STRANDS.indexOf(strand)}
        onChange={(index) =>
          moveWindow(analysis, { position: settings.position, strand: STRANDS[index] })
        }
      />
    </>
  );
}
