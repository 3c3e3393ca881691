import { createRef, use, useId, useState, type ReactNode, type Ref } from 'react';
import { safeFileName } from '../../../formats/export/fileName.ts';
import type { FigureHandle } from '../../../viz/types.ts';
import { download, type Content } from '../../services/files/download.ts';
import type { JobState } from '../../services/jobs/useJob.ts';
import { JobStatus } from '../JobStatus.tsx';
import { Boundary } from '../controls/Boundary.tsx';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { Notices } from '../controls/Notice.tsx';
import { ModelNote } from '../models/ModelNote.tsx';
import styles from './FigureCard.module.css';
import { OnPaper, PrintedFigure } from './PrintedFigure.tsx';
import { isBusy, provenanceOf, type Provenance } from './provenance.ts';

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
  job: JobState<Data>;
  /** What the result is compared with. Its job is waited for, and its model and notes are shown. */
  second?: { job: JobState<unknown>; result?: Provenance };
  /** Follows the model's name, on the page and in exports. */
  detail?: string;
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
  second,
  detail,
  controls,
  image = true,
  files = [],
  children,
}: FigureCardProps<Data>): ReactNode {
  const titleId = useId();
  const [handle] = useState(() => createRef<FigureHandle>());
  const { result } = job;
  const data = result ?? job.partial;
  const { models, warnings, line } = provenanceOf(data, second?.result, detail);
  const busy = isBusy(job) || isBusy(second?.job);

  const caption = { title: `${title} of ${subject}`, model: line };
  const save = (suffix: string, make: () => Content | Promise<Content>): void =>
    void download(`${safeFileName(subject)}.${suffix}`, make);
  const drawn = (): FigureHandle => {
    if (!handle.current) throw new Error('The figure has not been drawn.');
    return handle.current;
  };
  const stem = safeFileName(title).toLowerCase().replaceAll('_', '-');

  const statuses = (
    <>
      <JobStatus job={job} label={title} />
      {second && result && (
        <div className={styles.second} data-busy={isBusy(second.job)}>
          <JobStatus job={second.job} label="Comparison" />
        </div>
      )}
    </>
  );

  if (use(OnPaper)) {
    return (
      <figure aria-label={title} aria-busy={busy}>
        {statuses}
        {result && (
          <Boundary>
            {image ? (
              <PrintedFigure {...caption}>{(ref) => children(result, ref)}</PrintedFigure>
            ) : (
              children(result, handle)
            )}
          </Boundary>
        )}
      </figure>
    );
  }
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
                  hint: `.${suffix.slice(suffix.lastIndexOf('.') + 1)}`,
                  onSelect: () => save(suffix, () => write(result)),
                }))}
              />
            )}
          </div>
        )}
      </div>
      {statuses}
      {models.map((model) => (
        <ModelNote key={model.id} model={model} />
      ))}
      {data && <Boundary>{children(data, handle)}</Boundary>}
      <Notices messages={warnings} />
    </figure>
  );
}
