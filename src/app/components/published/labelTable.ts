import { useMemo } from 'react';
import * as z from 'zod';
import { messageOf } from '../../../analysis/errors.ts';
import type { SniffedFile } from '../../../formats/sniff.ts';
import type { LabelColumn, Labelled } from '../../../formats/table/labels.ts';
import { fileJobs } from '../../../workers/client.ts';
import { useFileHandler } from '../../services/files/handlers.ts';
import { clearNotices, notify } from '../../services/state/notices.ts';

export const labelColumnsSchema = z.array(
  z.object({ name: z.string(), values: z.array(z.string()) }),
);

/** A table that has sequences is still opened as records. A cell's barcode is no sequence. */
function isLabelTable({ name, isFasta, longestSequence }: SniffedFile, of: Labelled): boolean {
  const isTable = /\.(?:csv|tsv|tab|txt|xlsx)(?:\.gz)?$/i.test(name) && !isFasta;
  return isTable && longestSequence < ('cells' in of ? 50 : 12);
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
      accepts: (file: SniffedFile) => of !== undefined && isLabelTable(file, of),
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
