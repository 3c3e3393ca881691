import type { ReactNode } from 'react';
import { Button } from '../../components/controls/Button.tsx';
import { CopyButton } from '../../components/controls/CopyButton.tsx';
import { saveProject } from '../../services/sharing/project.ts';
import { shareLinkOf } from '../../services/sharing/shareLink.ts';
import { notify } from '../../services/state/notices.ts';
import { addressOf } from '../../services/state/route.ts';
import { useSession } from '../../services/state/session.ts';

function linkToCopy(): string | undefined {
  const link = shareLinkOf(useSession.getState());
  const offer = { label: 'Download project file', run: saveProject };
  if (!link) {
    notify(
      'warning',
      'This is too long for a link. Share a project file instead: it holds the results too, and opens by drop.',
      offer,
    );
    return undefined;
  }
  if (!link.whole) {
    notify(
      'warning',
      'The records together are too long for a link, so it holds the selected one only. A project file holds them all.',
      offer,
    );
  }
  // The recipient's machine should choose its own backend.
  const url = new URL(addressOf(null, link.fragment));
  url.searchParams.delete('backend');
  return url.href;
}

export function ShareButtons(): ReactNode {
  return (
    <>
      <Button onClick={saveProject}>Save project</Button>
      <CopyButton
        variant="primary"
        icon="link"
        text={linkToCopy}
        otherwise="The address bar holds the same link."
      >
        Copy link
      </CopyButton>
    </>
  );
}
