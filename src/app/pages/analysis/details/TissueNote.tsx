import type { ReactNode } from 'react';
import { findModel } from '../../../../inference/models/catalogue.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { chooseModel } from '../../../services/state/session.ts';

const PANGOLIN = 'pangolin';

/** From the models' cards. */
const TRUST: Partial<Record<string, string>> = {
  'ribolens-splice':
    'Treat tissue differences as hints. This model learned them from Pangolin, not from measurements, and its differences in score are about three fifths as large as Pangolin’s. Do not rely on its differences in usage.',
  [PANGOLIN]:
    'Pangolin learned tissue differences from RNA-seq of four species. It predicts them less well than it finds sites.',
};

/** How far a model's differences between tissues can be trusted, and the way to a better one. */
export function TissueNote({ model }: { model: string }): ReactNode {
  const pangolin = findModel(PANGOLIN);
  return (
    <>
      {TRUST[model] && <p className="hint">{TRUST[model]}</p>}
      {pangolin && model !== PANGOLIN && (
        <Button onClick={() => chooseModel(pangolin)}>Use Pangolin</Button>
      )}
    </>
  );
}
