import { useEffect, useState, type ReactNode } from 'react';
import type { SequenceRecord } from '../../bio/record.ts';
import { Boundary } from '../components/controls/Boundary.tsx';
import { Notice } from '../components/controls/Notice.tsx';
import { RecordHeader } from '../pages/analysis/RecordHeader.tsx';
import { RecordList } from '../pages/analysis/RecordList.tsx';
import { ExportMenu } from '../pages/analysis/export/ExportMenu.tsx';
import { Instrument } from '../pages/analysis/instrument/Instrument.tsx';
import { useMainAnalysis } from '../services/jobs/useAnalysis.ts';
import { keyOf } from '../services/jobs/useJob.ts';
import { useRecord, useSession } from '../services/state/session.ts';
import { TranscriptBar } from './lookup/TranscriptBar.tsx';
import styles from './Results.module.css';
import { ToolBar } from './ToolBar.tsx';
import { TOOLS } from './tools.ts';

/** Watches the main jobs, so that opening a tool neither cancels them nor lets their results go. */
function MainJobs(): null {
  useMainAnalysis('splice');
  useMainAnalysis('structure');
  useMainAnalysis('reactivity');
  return null;
}

export function Results(): ReactNode {
  const record = useRecord();
  const several = useSession(({ records }) => records.length > 1);
  const toolId = useSession(({ view }) => view.tool);
  const tool = TOOLS.find(({ id }) => id === toolId);
  // A link that opens in a tool asks for no main figures, so their jobs wait until they are shown.
  const [shown, setShown] = useState<SequenceRecord>();
  if (!tool && shown !== record) setShown(record);

  useEffect(() => {
    document.title = `${record.id} · Ribolens`;
    return () => void (document.title = 'Ribolens');
  }, [record]);

  return (
    <div className={styles.results} data-several={several}>
      {shown === record && <MainJobs />}
      {several && <RecordList />}
      <div className={styles.record}>
        <RecordHeader tools={<ToolBar open={tool} />} actions={!tool && <ExportMenu />}>
          <TranscriptBar />
        </RecordHeader>
        {toolId !== null && !tool && (
          <Notice tone="warning">
            This was saved in the tool “{toolId}”, which this release of Ribolens does not have.
            These are the main figures.
          </Notice>
        )}
        <Boundary key={`${keyOf(record)} ${tool?.id}`}>
          {tool ? (
            <div className={`stack ${styles.tool}`}>
              <tool.Component />
            </div>
          ) : (
            <Instrument />
          )}
        </Boundary>
      </div>
    </div>
  );
}
