import type { ReactNode } from 'react';
import type { MainAnalysis } from '../../../../analysis/request.ts';
import { partOf } from '../../../../bio/region.ts';
import { safeFileName } from '../../../../formats/export/fileName.ts';
import { Icon } from '../../../components/controls/Icon.tsx';
import { MenuButton, moveFocus, type MenuItem } from '../../../components/controls/Menu.tsx';
import { Popover } from '../../../components/controls/Popover.tsx';
import { FORCED, THRESHOLD } from '../../../services/editing/state.ts';
import { useFigureData } from '../../../services/editing/useFigureData.ts';
import { download, type Content } from '../../../services/files/download.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';
import { ImageForm } from './ImageForm.tsx';
import { DATA_FILES, OF_ALL_FIGURES } from './dataFiles.ts';
import styles from './export.module.css';

function item(
  label: string,
  subject: string,
  suffix: string,
  write: () => Content | Promise<Content>,
): MenuItem {
  return {
    label,
    hint: `.${suffix.slice(suffix.lastIndexOf('.') + 1)}`,
    onSelect: () => void download(`${safeFileName(subject)}.${suffix}`, write),
  };
}

/** The files of one analysis, and then those of what it is compared with. */
function useFiles<A extends MainAnalysis>(analysis: A): MenuItem[] {
  const record = useRecord();
  const { job, comparison } = useFigureData(analysis);
  const { result } = job;
  if (!result) return [];
  const subject = partOf(record, result.region);
  const files = DATA_FILES[analysis].filter((file) => file.applies?.(result) ?? true);
  const own = files.map(({ label, suffix, write }) =>
    item(label, subject.id, suffix, () => write(subject, result)),
  );
  if (!comparison) return own;
  const [, name] = comparison.labels;
  const second = files.map(({ label, suffix, write }) =>
    item(`${label}: ${name}`, subject.id, `${safeFileName(name)}.${suffix}`, () =>
      write(comparison.subject, comparison.result),
    ),
  );
  return [...own, ...second];
}

/** These hold the plain results: of the region if there is one, and of the whole record. */
function useFilesOfAll(): MenuItem[] {
  const record = useRecord();
  const { excerpt = null } = useFigureData('structure');
  const region = useSession(({ settings }) => settings.region) ?? excerpt;
  const threshold = useFeatureState(THRESHOLD);
  const { paired, unpaired } = useFeatureState(FORCED);
  const guided = threshold !== null || paired.length + unpaired.length > 0;
  return (region ? [region, null] : [null]).flatMap((part) =>
    OF_ALL_FIGURES.map(({ label, suffix, write }) => {
      const notes = [region && !part && 'of the whole record', guided && 'with the unguided fold'];
      return item(
        [label, ...notes].filter(Boolean).join(', '),
        partOf(record, part).id,
        suffix,
        () => write(part),
      );
    }),
  );
}

function DataMenu({ close }: { close: () => void }): ReactNode {
  const own = {
    Reactivity: useFiles('reactivity'),
    Structure: useFiles('structure'),
    Splicing: useFiles('splice'),
  };
  const ofAll = useFilesOfAll();
  const groups = Object.entries(own).filter(([, items]) => items.length > 0);
  if (groups.length === 0) return null;
  return (
    <div role="menu" aria-label="Data" className={styles.data} onKeyDown={moveFocus}>
      {[...groups, ['Everything', ofAll] as const].map(([name, items]) => (
        <div key={name} role="group" aria-label={name}>
          <p aria-hidden>{name}</p>
          {items.map((one) => (
            <MenuButton key={one.label} item={one} close={close} />
          ))}
        </div>
      ))}
    </div>
  );
}

/** Every image and data file of the main figures. */
export function ExportMenu(): ReactNode {
  const children = (
    <>
      Export
      <Icon name="chevron" />
    </>
  );
  return (
    <Popover button={{ children }}>
      {(close) => (
        <div role="group" aria-label="Export" className={styles.panel}>
          <ImageForm />
          <DataMenu close={close} />
        </div>
      )}
    </Popover>
  );
}
