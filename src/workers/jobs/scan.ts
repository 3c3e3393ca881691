import { scanRegion, type ScanRequest } from '../../analysis/scan.ts';
import type { Scan } from '../../bio/variantScan.ts';
import type { JobHandler } from './types.ts';

export const run: JobHandler<ScanRequest, Scan, Scan> = async (request, { library, task }) =>
  scanRegion(await library(), request, task);
