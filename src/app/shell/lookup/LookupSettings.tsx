import { useState, type ReactNode } from 'react';
import { Button } from '../../components/controls/Button.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { clearReplyCache } from '../../services/lookup/cache.ts';
import { setLookupPreferences, useLookupPreferences } from '../../services/lookup/preferences.ts';
import { GenomeChooser } from './GenomeChooser.tsx';
import styles from './lookup.module.css';

export function LookupSettings(): ReactNode {
  const { ask } = useLookupPreferences();
  const [isCleared, setCleared] = useState(false);
  return (
    <div className={styles.settings}>
      <Checkbox
        label="Ask before sending a name to Ensembl"
        checked={ask}
        onChange={(checked) => setLookupPreferences({ ask: checked })}
      />
      {!ask && <GenomeChooser />}
      <Button
        disabled={isCleared}
        onClick={() => void clearReplyCache().then(() => setCleared(true))}
      >
        {isCleared ? 'Forgotten' : 'Forget what was fetched'}
      </Button>
    </div>
  );
}
