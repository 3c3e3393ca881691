import type { ReactNode } from 'react';
import { ContactMap } from '../../../../viz/contacts/ContactMap.tsx';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { MainAxis } from './MainAxis.tsx';
import { MainCard } from './MainCard.tsx';
import { useStructureDetail } from './useStructureDetail.ts';
import { useWaiting } from './useWaiting.tsx';

export function ContactCard(): ReactNode {
  const shown = useFigureData('structure');
  const { job, comparison } = shown;
  return (
    <MainCard
      id="contacts"
      shown={shown}
      title="Contact map"
      detail={useStructureDetail(shown)}
      waiting={useWaiting('contacts', job)}
    >
      {({ placed }, ref) => (
        <MainAxis>
          {(axis) => <ContactMap ref={ref} {...axis} structure={placed} comparison={comparison} />}
        </MainAxis>
      )}
    </MainCard>
  );
}
