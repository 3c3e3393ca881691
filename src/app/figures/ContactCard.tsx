import type { ReactNode } from 'react';
import { ContactMap } from '../../viz/ContactMap.tsx';
import styles from './figures.module.css';
import { MainCard } from './MainCard.tsx';
import { OnAxis } from './OnAxis.tsx';
import { PlacedStructure } from './PlacedStructure.tsx';
import { StemTable } from './StemTable.tsx';

export function ContactCard(): ReactNode {
  return (
    <MainCard analysis="structure" title="Contact map">
      {(result, ref) => (
        <PlacedStructure result={result}>
          {(structure) => (
            <div className={styles.beside}>
              <div>
                <OnAxis>
                  {(axis) => <ContactMap ref={ref} {...axis} structure={structure} />}
                </OnAxis>
              </div>
              <StemTable pairs={structure.pairs} />
            </div>
          )}
        </PlacedStructure>
      )}
    </MainCard>
  );
}
