import { useState, type ReactNode } from 'react';
import { formatGenome } from '../../../lookup/genomes.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { clearReplyCache } from '../../services/lookup/cache.ts';
import { setLookupPreferences, useLookupPreferences } from '../../services/lookup/preferences.ts';

export function LookupSettings(): ReactNode {
  const { ask, genome } = useLookupPreferences();
  const [isCleared, setCleared] = useState(false);
  return (
    <div>
      <Checkbox
        label="Ask before sending a name to Ensembl"
        checked={ask}
        onChange={(checked) => setLookupPreferences({ ask: checked })}
      />
      {!ask && <p className="hint">Names are looked up at once, in {formatGenome(genome)}.</p>}
      <Button
        variant="quiet"
        disabled={isCleared}
        onClick={() => void clearReplyCache().then(() => setCleared(true))}
      >
        {isCleared ? 'Forgotten' : 'Forget what was fetched'}
      </Button>
    </div>
  );
}
