import type { ReactNode } from 'react';
import { ContactMap } from '../../../../viz/contacts/ContactMap.tsx';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import styles from './figures.module.css';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';
import { StemTable } from './StemTable.tsx';
import { useStructureDetail } from './useStructureDetail.ts';

export function ContactCard(): ReactNode {
  const shown = useFigureData('structure');
  const { comparison } = shown;
  return (
    <MainCard
      analysis="structure"
      shown={shown}
      title="Contact map"
      detail={useStructureDetail(shown)}
    >
      {({ placed }, ref) => (
        <div className={styles.beside}>
          <div>
            <MainAxis>
              {(axis) => (
                <ContactMap ref={ref} {...axis} structure={placed} comparison={comparison} />
              )}
            </MainAxis>
          </div>
          <StemTable pairs={placed.pairs} comparison={comparison} />
        </div>
      )}
    </MainCard>
  );
}
