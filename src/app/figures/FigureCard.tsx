import { createRef, useId, useState, type ReactNode, type Ref } from 'react';
import type { Result } from '../../analysis/types.ts';
import { safeFileName } from '../../formats/export/fileName.ts';
import type { FigureHandle } from '../../viz/types.ts';
import { download, type Content } from '../download.ts';
import { JobStatus } from '../jobs/JobStatus.tsx';
import { describeModel, ModelNote } from '../jobs/ModelNote.tsx';
import type { Job } from '../jobs/useJob.ts';
import { Boundary } from '../ui/Boundary.tsx';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Notices } from '../ui/Notice.tsx';
import styles from './FigureCard.module.css';

export interface DataFile<Data> {
  label: string;
  /** What follows the subject in the file's name, such as `reactivity.csv`. */
  suffix: string;
  write: (data: Data) => Content | Promise<Content>;
}

export interface FigureCardProps<Data> {
  /** The heading, and the figure's accessible name. */
  title: string;
  /** What it is a figure of, usually a record's id, for captions and file names. */
  subject: string;
  /** Its result's `model` and `warnings`, if it has them, are shown with the figure. */
  job: Job<Data>;
  controls?: ReactNode;
  /** False for a figure that cannot be saved as SVG or PNG. */
  image?: boolean;
  files?: readonly DataFile<Data>[];
  /** Draws a partial or whole result. The figure that takes `ref` is the one saved as SVG or PNG. */
  children: (data: Data, ref: Ref<FigureHandle>) => ReactNode;
}

/** A job's figure with its title, model, progress, notes and downloads. */
export function FigureCard<Data extends object>({
  title,
  subject,
  job,
  controls,
  image = true,
  files = [],
  children,
}: FigureCardProps<Data>): ReactNode {
  const titleId = useId();
  const [handle] = useState(() => createRef<FigureHandle>());
  const { result, status } = job;
  const data = result ?? job.partial;
  const { model, warnings = [] }: Partial<Pick<Result, 'model' | 'warnings'>> = data ?? {};
  const busy = status === 'queued' || status === 'running';

  const caption = { title: `${title} of ${subject}`, model: model && describeModel(model) };
  const save = (suffix: string, make: () => Content | Promise<Content>): void =>
    void download(`${safeFileName(subject)}.${suffix}`, make);
  const drawn = (): FigureHandle => {
    if (!handle.current) throw new Error('The figure has not been drawn.');
    return handle.current;
  };
  const stem = safeFileName(title).toLowerCase().replaceAll('_', '-');

  return (
    // It is announced as a figure only once it shows one.
    <figure
      role={data ? undefined : 'group'}
      aria-labelledby={titleId}
      aria-busy={busy}
      className={`card stack ${styles.card}`}
    >
      <div className={styles.header}>
        <div className={styles.title}>
          <h2 id={titleId}>{title}</h2>
          <p className="hint">{caption.model}</p>
        </div>
        {controls && <div className="row">{controls}</div>}
        {result && (
          <div className={styles.downloads}>
            {image && (
              <>
                <Button
                  variant="quiet"
                  icon="download"
                  aria-label="Download SVG"
                  onClick={() => save(`${stem}.svg`, () => drawn().toSvg(caption))}
                >
                  SVG
                </Button>
                <Button
                  variant="quiet"
                  aria-label="Download PNG"
                  onClick={() => save(`${stem}.png`, () => drawn().toPng(caption))}
                >
                  PNG
                </Button>
              </>
            )}
            {files.length > 0 && (
              <Menu
                variant="quiet"
                label="Data"
                items={files.map(({ label, suffix, write }) => ({
                  label,
                  hint: suffix.slice(suffix.lastIndexOf('.')),
                  onSelect: () => save(suffix, () => write(result)),
                }))}
              />
            )}
          </div>
        )}
      </div>
      <JobStatus job={job} label={title} />
      {model && <ModelNote model={model} />}
      {data && <Boundary>{children(data, handle)}</Boundary>}
      <Notices messages={warnings} />
    </figure>
  );
}
