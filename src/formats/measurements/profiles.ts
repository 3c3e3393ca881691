import type { Collector } from '../collector.ts';
import type { Format } from '../detect.ts';
import { readIcshape } from './icshape.ts';
import { readRdat } from './rdat.ts';
import { readRnaFramework } from './rnaFramework.ts';
import { readBareValues, readShape } from './shape.ts';
import { readTracks } from './tracks.ts';
import type { Measurement, MeasurementOptions } from './types.ts';

type Reader = (text: string, out: Collector<Measurement>, options: MeasurementOptions) => void;

/** The formats that exist to hold reactivity. */
export const PROFILE_READERS: Partial<Record<Format, Reader>> = {
  shape: readShape,
  values: readBareValues,
  track: readTracks,
  icshape: readIcshape,
  rdat: readRdat,
  xml: readRnaFramework,
};
