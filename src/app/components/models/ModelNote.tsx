import type { ReactNode } from 'react';
import type { Result } from '../../../analysis/types.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import type { ModelInfo } from '../../../inference/models/types.ts';
import { adoptVersion, replaceRecord, useSession } from '../../services/state/session.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';

type Model = Result['model'];

export function describeModel({ id, version }: Model): string {
  return `${findModel(id)?.name ?? id}, version ${version}`;
}

function computeAgain(info: ModelInfo): void {
  const { records, selected } = useSession.getState();
  // Stored results belong to the record that came with them, not to its copy.
  replaceRecord({ ...records[selected] });
  adoptVersion(info);
}

/** Says so if the model that gave a result is not the link's version, or not this release's. */
export function ModelNote({ model }: { model: Model }): ReactNode {
  const linked = useSession(({ settings }) => settings.versions[model.id] as string | undefined);
  const info = findModel(model.id);
  if (!info) return null;
  // What follows a plus is the hash of a file that the catalogue does not pin.
  const [version] = model.version.split('+');
  if (info.version !== version) {
    return (
      <Notice
        tone="warning"
        action={<Button onClick={() => computeAgain(info)}>Compute again</Button>}
      >
        This stored result is from version {model.version} of {info.name}. This release has version{' '}
        {info.version}.
      </Notice>
    );
  }
  if (linked === undefined || linked === version) return null;
  return (
    <Notice
      tone="warning"
      action={<Button onClick={() => adoptVersion(info)}>Update the link</Button>}
    >
      The link was made with version {linked} of {info.name}. This result is from version{' '}
      {model.version}, so its numbers may differ.
    </Notice>
  );
}
