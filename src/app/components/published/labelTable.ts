import { useMemo } from 'react';
import * as z from 'zod';
import type { LabelColumn, Labelled } from '../../../formats/table/labels.ts';
import { fileJobs } from '../../../workers/client.ts';
import { messageOf } from '../../../bio/format.ts';
import { useFileHandler, type FileHead } from '../../services/files/handlers.ts';
import { clearNotices, notify } from '../../services/state/notices.ts';

export const labelColumnsSchema = z.array(
  z.object({ name: z.string(), values: z.array(z.string()) }),
);

/** A table that has sequences is still opened as records. A cell's barcode is no sequence. */
function isLabelTable({ name, text }: FileHead, of: Labelled): boolean {
  const sequence = 'cells' in of ? /[ACGTUN]{50}/i : /[ACGTUN]{12}/i;
  return (
    /\.(?:csv|tsv|tab|txt|xlsx)(?:\.gz)?$/i.test(name) &&
    !/^\s*>/.test(text) &&
    !sequence.test(text)
  );
}

/**
 * Takes dropped tables as labels, and gives the handler for a picked one. Keep both arguments
 * stable.
 */
export function useLabelTable(
  of: Labelled | undefined,
  keep: (columns: LabelColumn[]) => void,
): (files: File[]) => void {
  const handler = useMemo(
    () => ({
      accepts: (head: FileHead) => of !== undefined && isLabelTable(head, of),
      async open(file: File) {
        if (!of) return;
        const { columns, warnings } = await fileJobs.run('readLabels', { file, of });
        for (const warning of warnings) notify('warning', `${file.name}: ${warning}`);
        keep(columns);
      },
    }),
    [of, keep],
  );
  useFileHandler(handler);
  return ([file]) => {
    clearNotices();
    handler
      .open(file)
      .catch((error: unknown) => notify('error', `${file.name}: ${messageOf(error)}`));
  };
}
