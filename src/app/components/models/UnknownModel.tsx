import type { ReactNode } from 'react';
import { ANALYSES, defaultModel, findModel } from '../../../inference/models/catalogue.ts';
import { chooseModel, useSession } from '../../services/state/session.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';

/** A link chose a model that this release lacks. Only the user may put another in its place. */
export function UnknownModel({ id }: { id: string }): ReactNode {
  const models = useSession(({ settings }) => settings.models);
  const analysis = ANALYSES.find((name) => models[name] === id && findModel(id)?.analysis !== name);
  const offer = analysis && defaultModel(analysis);
  return (
    <Notice
      tone="warning"
      action={offer && <Button onClick={() => chooseModel(offer)}>Use {offer.name} instead</Button>}
    >
      This was made with the model “{id}”, which this release of Ribolens does not have. No other
      model has been run in its place.
    </Notice>
  );
}
