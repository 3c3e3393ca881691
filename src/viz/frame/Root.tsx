import type { CSSProperties, ReactElement, ReactNode, Ref } from 'react';
import type { Theme } from '../theme.ts';
import './viz.css';

interface RootProps {
  ref?: Ref<HTMLDivElement>;
  /** Fills its parent's height. */
  stacked?: boolean;
  theme: Theme;
  children: ReactNode;
}

/** Hands the theme to the style sheet. */
export function Root({ ref, stacked, theme, children }: RootProps): ReactElement {
  const colours = {
    '--viz-background': theme.background,
    '--viz-ink': theme.ink,
    '--viz-muted': theme.muted,
    '--viz-grid': theme.grid,
    '--viz-accent': theme.accent,
  };
  return (
    <div ref={ref} className="viz" data-stacked={stacked} style={colours as CSSProperties}>
      {children}
    </div>
  );
}
