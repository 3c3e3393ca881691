import { scanRegion, type ScanRequest } from '../../analysis/scan.ts';
import type { Scan } from '../../bio/variantScan.ts';
import type { Job } from './types.ts';

export const run: Job<ScanRequest, Scan, Scan> = async (request, { library, task }) =>
  scanRegion(await library(), request, task);
