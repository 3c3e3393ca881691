import type { Collector } from '../collector.ts';
import type { Format } from '../detect.ts';
import { readShape } from './positions.ts';
import { readRdat } from './rdat.ts';
import { readRnaFramework } from './rnaFramework.ts';
import type { Measurement } from './types.ts';

type Reader = (text: string, out: Collector<Measurement>) => void;

/** The formats that exist to hold reactivity. */
export const PROFILE_READERS: Partial<Record<Format, Reader>> = {
  shape: readShape,
  rdat: readRdat,
  xml: readRnaFramework,
};
