import { encode } from '../../../bio/sequence.ts';
import { PROBES } from '../../../bio/tracks.ts';
import { UNWATCHED } from '../../task.ts';
import type { Stages } from '../stages.ts';
import { feedsOf } from './network.ts';

/** The first values of the example on the checkpoint's own page, which has start and end tokens. */
const KNOWN = {
  sequence: 'AGCAGUCAUUAUGGCGAA',
  '2A3': [0.2116, 0.1959, 0.1863],
  DMS: [0.7978, 0.066, 0.5246],
};
const TOLERANCE = 1e-3;

/** A warning, unless the model gives the published output. The file has no pinned hash to go by. */
export async function knownOutputWarning(network: Stages): Promise<string | undefined> {
  const result = await network(feedsOf(encode(KNOWN.sequence), { endTokens: true }), UNWATCHED);
  const error = Math.max(
    ...PROBES.flatMap((probe) =>
      KNOWN[probe].map((value, i) => Math.abs(result[probe].data[i + 1] - value)),
    ),
  );
  if (error <= TOLERANCE) return undefined;
  return (
    `These weights miss RibonanzaNet's published example by ${error.toFixed(3)}, so the results ` +
    "may not be the published model's. The file may be another release or a fine-tuned variant."
  );
}
