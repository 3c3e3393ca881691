import type { ReactNode } from 'react';
import { addressOf, openPage, useRoute } from '../../services/state/route.ts';

/** A link to a page, or with null to the analysis, that keeps what is open. */
export function PageLink({
  page,
  children,
}: {
  page: string | null;
  children: ReactNode;
}): ReactNode {
  const current = useRoute() === page;
  return (
    <a
      href={addressOf(page, '')}
      aria-current={current ? 'page' : undefined}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        openPage(page);
      }}
    >
      {children}
    </a>
  );
}
