import type { ReactNode } from 'react';
import { MAIN_ANALYSES } from '../../analysis/request.ts';
import { Segmented } from '../components/controls/Segmented.tsx';
import { ModelPicker } from '../components/models/ModelPicker.tsx';
import { setTheme, useTheme } from '../services/state/theme.ts';
import { BackendPicker } from './BackendPicker.tsx';
import { LookupSettings } from './lookup/LookupSettings.tsx';
import styles from './shell.module.css';
import { SpanField } from './SpanField.tsx';

const THEMES = [
  { value: 'system', label: 'System' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

export function Settings(): ReactNode {
  const theme = useTheme();
  return (
    <div className={`stack ${styles.settings}`}>
      {MAIN_ANALYSES.map((analysis) => (
        <ModelPicker key={analysis} analysis={analysis} />
      ))}
      <SpanField />
      <div className={styles.theme}>
        Theme
        <Segmented label="Theme" options={THEMES} value={theme} onChange={setTheme} />
      </div>
      <BackendPicker />
      <LookupSettings />
    </div>
  );
}
