import { createRef, useEffect, useMemo, useState, type ReactNode } from 'react';
import { Ruler } from '../../../../viz/ruler/Ruler.tsx';
import { RULER_HEIGHT } from '../../../../viz/ruler/drawRuler.ts';
import type { FigureHandle } from '../../../../viz/types.ts';
import { useComparisonTarget } from '../../../services/editing/useComparisonTarget.ts';
import { registerFigure } from '../track/registry.ts';
import { MainAxis } from '../figures/MainAxis.tsx';
import styles from './instrument.module.css';

export function SharedRuler(): ReactNode {
  const [handle] = useState(() => createRef<FigureHandle>());
  useEffect(() => registerFigure('ruler', { title: 'Bases', handle }), [handle]);
  const { second } = useComparisonTarget();
  const comparison = useMemo(() => {
    if (!second || second.kind === 'model') return undefined;
    const { name, record, alignment } = second;
    return { data: null, labels: ['', name] as const, sequence: record.sequence, alignment };
  }, [second]);
  return (
    <div className={styles.ruler} style={{ height: RULER_HEIGHT }}>
      <MainAxis>{(axis) => <Ruler ref={handle} {...axis} comparison={comparison} />}</MainAxis>
    </div>
  );
}
