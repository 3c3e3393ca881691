import { createRef, useEffect, useId, useState, type CSSProperties, type ReactNode } from 'react';
import type { FigureHandle } from '../../../../viz/types.ts';
import { JobStatus } from '../../../components/JobStatus.tsx';
import { Boundary } from '../../../components/controls/Boundary.tsx';
import { Button } from '../../../components/controls/Button.tsx';
import { Icon } from '../../../components/controls/Icon.tsx';
import { Popover } from '../../../components/controls/Popover.tsx';
import type { FigureCardProps } from '../../../components/figure/FigureCard.tsx';
import { isBusy, provenanceOf } from '../../../components/figure/provenance.ts';
import { ModelNote } from '../../../components/models/ModelNote.tsx';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import { registerFigure } from './registry.ts';
import styles from './Track.module.css';
import { elementId, isOpen, LAYOUT, PANES, setLayout, sizeOf, type FigureId } from './layout.ts';

export interface TrackProps<Data> extends Omit<FigureCardProps<Data>, 'files' | 'subject'> {
  id: FigureId;
  /** Controls that are folded away behind a button. */
  options?: ReactNode;
  /** What stands in for the figure while another figure reports on their job. */
  waiting?: ReactNode;
  /** Another way forward if the record is too long for the job. */
  advice?: string;
}

/** The headings in docs/guide/exploring.md. */
const HELP: Record<FigureId, string> = {
  arcs: 'arc-diagram',
  reactivity: 'reactivity-profile',
  splice: 'splice-tracks',
  drawing: '2d-drawing',
  contacts: 'contact-map',
};

/** One main figure under a line of controls. It takes its share of its column's height. */
export function Track<Data extends object>(props: TrackProps<Data>): ReactNode {
  const { id, title, job, second, detail, controls, options, waiting, advice, children } = props;
  const titleId = useId();
  const [handle] = useState(() => createRef<FigureHandle>());
  const layout = useFeatureState(LAYOUT);
  const size = sizeOf(id, layout, useRecord());
  const data = job.result ?? job.partial;
  const { models, line } = provenanceOf(data, second?.result, detail);
  useEffect(() => registerFigure(id, { title, model: line, handle }), [id, title, line, handle]);

  const open = isOpen(id, layout);
  const maximised = layout.maximised === id;
  const pane = PANES.some((other) => other === id);
  const others = layout.collapsed.filter((other) => other !== id);
  return (
    // It is announced as a figure only once it shows one.
    <figure
      id={elementId(id)}
      role={data ? undefined : 'group'}
      aria-labelledby={titleId}
      aria-busy={isBusy(job) || isBusy(second?.job)}
      className={styles.track}
      style={{ '--size': size } as CSSProperties}
      data-figure={id}
      data-pane={pane}
      data-open={open}
      data-maximised={maximised}
      data-stopped={!data && !isBusy(job)}
    >
      <div className={styles.header}>
        <Button
          variant="quiet"
          icon={open ? 'chevron' : 'forward'}
          aria-label={open ? 'Collapse' : 'Expand'}
          title={open ? 'Collapse' : 'Expand'}
          aria-describedby={titleId}
          onClick={() => setLayout({ collapsed: open ? [...others, id] : others, maximised: null })}
        />
        <h2 id={titleId}>{title}</h2>
        <p title={line}>{line}</p>
        {open && controls && <div className={styles.controls}>{controls}</div>}
        <div className={styles.buttons}>
          {open && options && (
            <Popover
              button={{
                variant: 'quiet',
                icon: 'settings',
                'aria-label': 'Options',
                title: 'Options',
                'aria-describedby': titleId,
              }}
            >
              {() => <div className={styles.options}>{options}</div>}
            </Popover>
          )}
          <a
            href={`help/guide/exploring.html#${HELP[id]}`}
            target="_blank"
            aria-label="How to read it"
            title="How to read it"
            aria-describedby={titleId}
          >
            <Icon name="question" />
          </a>
          <Button
            variant="quiet"
            icon={maximised ? 'restore' : 'maximise'}
            aria-label={maximised ? 'Restore' : 'Fill the window'}
            title={maximised ? 'Restore' : 'Fill the window'}
            aria-describedby={titleId}
            onClick={() => setLayout({ maximised: maximised ? null : id })}
          />
        </div>
      </div>
      {/* Hidden but mounted, so that a collapsed figure can still be exported and read out. */}
      <div className={styles.body} hidden={!open}>
        {waiting ? (
          !data && <div className={styles.waiting}>{waiting}</div>
        ) : (
          <>
            <div className={styles.status} data-floating={data !== undefined && isBusy(job)}>
              <JobStatus job={job} label={title} advice={advice} />
            </div>
            {second && job.result && (
              <div className={styles.status} data-floating={isBusy(second.job)}>
                <JobStatus job={second.job} label="Comparison" />
              </div>
            )}
            {models.map((model) => (
              <ModelNote key={model.id} model={model} />
            ))}
          </>
        )}
        {data && <Boundary>{children(data, handle)}</Boundary>}
      </div>
    </figure>
  );
}
