import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { HeadResult } from '../../../analysis/heads.ts';
import { recordTable } from '../../../analysis/tables/heads.ts';
import { plural } from '../../../bio/format.ts';
import { callOf } from '../../../finetune/head/outputs.ts';
import { modelJobs } from '../../../workers/client.ts';
import type { StoredHead } from '../../../workers/finetune/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { keyOf, useJob } from '../../services/jobs/useJob.ts';
import { selectRecord, useSession } from '../../services/state/session.ts';

interface Row {
  index: number;
  result: HeadResult | string;
}

/** Outside the tool, which is mounted anew when a row selects its record. */
const useAsked = create<string | null>(() => null);

/** The head's sequence-level tasks on every record, if there are several. */
export function AllRecords({ head }: { head: StoredHead }): ReactNode {
  const records = useSession((session) => session.records);
  const selected = useSession((session) => session.selected);
  const key = `${head.id} ${keyOf(records)}`;
  const asked = useAsked() === key;
  const job = useJob<Row['result'][]>({
    key: ['head-on-all', key],
    run: ({ signal, onProgress }) =>
      modelJobs.run(
        'applyHeadToAll',
        { text: head.text, sequences: records.map(({ sequence }) => sequence) },
        { signal, onProgress },
      ),
    enabled: asked,
  });
  const tasks = head.tasks.filter(({ level }) => level === 'sequence');
  if (records.length < 2 || tasks.length === 0) return null;
  if (!asked) {
    return (
      <div className="row">
        <Button onClick={() => useAsked.setState(key, true)}>
          Run on all {plural(records.length, 'record')}
        </Button>
      </div>
    );
  }

  const columns: Column<Row>[] = [
    { header: 'Record', value: ({ index }) => index, render: ({ index }) => records[index].id },
    ...tasks.map(({ name, type }, k): Column<Row> => {
      const call = ({ result }: Row): string =>
        typeof result === 'string' ? 'too long' : callOf(result.predictions[k]);
      return {
        header: name,
        value: type === 'regression' ? (row) => Number(call(row)) : call,
        render: call,
      };
    }),
  ];
  return (
    <FigureCard
      title="Every record"
      subject={head.name}
      job={job}
      image={false}
      files={[
        {
          label: 'Predictions by record',
          suffix: 'records.csv',
          write: (results) => recordTable(records, tasks, results),
        },
      ]}
    >
      {(results) => (
        <SortableTable
          label="Predictions by record"
          columns={columns}
          rows={results.map((result, index) => ({ index, result }))}
          onPick={({ index }) => selectRecord(index)}
          isCurrent={({ index }) => index === selected}
        />
      )}
    </FigureCard>
  );
}
