import type { ReactNode } from 'react';
import styles from './published.module.css';

interface OfferProps {
  title: string;
  /** What starts it, if it can be started. */
  action?: ReactNode;
  /** What it would show, and what that costs. */
  children: ReactNode;
}

/** Stands in the place of a figure that has to be asked for. */
export function Offer({ title, action, children }: OfferProps): ReactNode {
  return (
    <section aria-label={title} className={`card ${styles.offer}`}>
      <div className={styles.intro}>
        <h2>{title}</h2>
        <p className="hint">{children}</p>
      </div>
      {action}
    </section>
  );
}
