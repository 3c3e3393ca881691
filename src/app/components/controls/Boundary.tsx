import { Component, Suspense, type ReactNode } from 'react';
import { messageOf } from '../../../analysis/errors.ts';
import { Button } from './Button.tsx';
import { Notice } from './Notice.tsx';

/** Waits for a lazily loaded part, and keeps its failure from taking the page with it. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) {
      return <Suspense fallback={<p className="hint">Loading…</p>}>{this.props.children}</Suspense>;
    }
    return (
      <Notice
        tone="error"
        action={<Button onClick={() => location.reload()}>Reload the page</Button>}
      >
        This part could not be shown: {this.state.failure}
      </Notice>
    );
  }
}
