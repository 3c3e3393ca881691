import { useId, useState, type ReactNode } from 'react';
import { JobStatus } from '../../components/JobStatus.tsx';
import { Button } from '../../components/controls/Button.tsx';
import { CopyButton } from '../../components/controls/CopyButton.tsx';
import { useBackend } from '../../services/jobs/useBackend.ts';
import { useJob, type JobState } from '../../services/jobs/useJob.ts';
import { useOfflineCopy } from '../../services/offline/offlineCopy.ts';
import styles from './DiagnosticsPage.module.css';
import { runBenchmark, runSelfTest } from './diagnose.ts';
import { runEnsemblCheck } from './ensemblCheck.ts';
import {
  benchmarkSection,
  reportOf,
  selfTestSection,
  systemSection,
  type Section,
} from './report.ts';

type ManualJob = JobState<Section> & { start: () => void; busy: boolean };

/** A job that runs afresh each time it is started, and not before. */
function useManualJob(
  run: (watch: Parameters<typeof runSelfTest>[1]) => Promise<Section>,
): ManualJob {
  const id = useId();
  const [round, setRound] = useState(0);
  const job = useJob<Section>({ key: ['diagnostics', id, round], run, enabled: round > 0 });
  const busy = job.status === 'queued' || job.status === 'running';
  return { ...job, busy, start: () => setRound(round + 1) };
}

function Table({ label, section }: { label: string; section: Section }): ReactNode {
  return (
    <table aria-label={label} className={styles.table}>
      {section.columns && (
        <thead>
          <tr>
            {section.columns.map((column, index) => (
              <th key={index} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {section.rows.map(([name, ...cells]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {cells.map((cell, index) => (
              <td key={index} data-failed={cell === 'Failed'}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface CheckCardProps {
  title: string;
  /** The button's text. */
  action: string;
  job: ManualJob;
  disabled: boolean;
  children: ReactNode;
}

function CheckCard({ title, action, job, disabled, children }: CheckCardProps): ReactNode {
  return (
    <section className="card stack">
      <div className={styles.heading}>
        <h2>{title}</h2>
        <Button disabled={disabled} onClick={job.start}>
          {action}
        </Button>
      </div>
      <p className="hint">{children}</p>
      <JobStatus job={job} label={title} />
      {job.result && <Table label={title} section={job.result} />}
    </section>
  );
}

const sectionOf = ({ result, error }: ManualJob): Section | string =>
  result ?? (error ? `Failed: ${error.message}` : 'Not run');

export function DiagnosticsPage(): ReactNode {
  const status = useBackend();
  const system = systemSection(status, useOfflineCopy());
  const selfTest = useManualJob(async (watch) => selfTestSection(await runSelfTest(status, watch)));
  const benchmark = useManualJob(async (watch) =>
    benchmarkSection(await runBenchmark(status, watch)),
  );
  const ensembl = useManualJob(runEnsemblCheck);
  const lookingForGpu = !status.adapter && !status.note;
  const disabled = selfTest.busy || benchmark.busy || lookingForGpu;
  const report = (): string =>
    reportOf({
      System: system,
      'Self-test': sectionOf(selfTest),
      Benchmark: sectionOf(benchmark),
      'Ensembl check': sectionOf(ensembl),
    });

  return (
    <div className={`stack ${styles.page}`}>
      <div className={styles.heading}>
        <h1>Diagnostics</h1>
        <CopyButton text={report}>Copy report</CopyButton>
      </div>
      <p className="hint">
        Whether the models run correctly on this computer, and how fast. The report holds what this
        page shows, and none of your sequences.
      </p>
      <section className="card stack">
        <h2>System</h2>
        <Table label="System" section={system} />
      </section>
      <CheckCard title="Self-test" action="Run self-test" job={selfTest} disabled={disabled}>
        Runs a calculation with a known answer, then each bundled network. If there is a GPU, its
        results must also agree with WebAssembly.
      </CheckCard>
      <CheckCard title="Benchmark" action="Run benchmark" job={benchmark} disabled={disabled}>
        Times short and long sequences, a batch and a scan, with the bundled models and the larger
        published ones that you have downloaded. It uses WebAssembly, then your GPU if there is one.
        Let other work finish first.
        {status.software && ' A software adapter is not a GPU, so it is not timed.'}
      </CheckCard>
      <CheckCard
        title="Ensembl check"
        action="Run Ensembl check"
        job={ensembl}
        disabled={ensembl.busy}
      >
        Whether look-ups work from this network. It sends Ensembl three fixed names (HBB, NM_000518
        and rs334) and compares the answers with known ones.
      </CheckCard>
    </div>
  );
}
