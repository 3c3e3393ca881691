import { messageOf } from '../../../analysis/errors.ts';
import { sameChromosome } from '../../../bio/locus.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { hasId, isOfGene } from '../../../bio/transcript.ts';
import type { VariantRow } from '../../../bio/variant.ts';
import { placeVariant } from '../../../bio/variantPlacement.ts';
import {
  areBases,
  describeNames,
  mayBeBases,
  parseNames,
  type Name,
} from '../../../formats/names.ts';
import { defaultModel } from '../../../inference/models/catalogue.ts';
import type { Genome } from '../../../lookup/genomes.ts';
import { lookUpNames, MAX_NAMES, type Found } from '../../../lookup/lookUpNames.ts';
import { queryOf, tryQueryOf } from '../../../lookup/query.ts';
import { replyCache } from '../../services/lookup/cache.ts';
import { hostAllowsLookups, LOOKUPS_OFF } from '../../services/lookup/hosting.ts';
import { mustAsk, useLookupPreferences } from '../../services/lookup/preferences.ts';
import { useGenome } from '../../services/state/genome.ts';
import { inputOf, useInput } from '../../services/state/input.ts';
import { showInput, showPage } from '../../services/state/reading.ts';
import { openPage } from '../../services/state/route.ts';
import { setRegion, setView, useSession } from '../../services/state/session.ts';
import { openVariants } from '../../tools/variants/open.ts';
import { closeLookup, origins, useLookup, type Offer, type Origin } from './state.ts';

/** Of a longer gene, a variant brings only its surroundings, so that its link stays short. */
const MAX_GENE_LENGTH = 100_000;
/** A shorter region is too little to fold, and is shown with its flanks. */
const MIN_REGION = 20;

const variantsIn = (names: readonly Name[]): VariantRow[] =>
  names.flatMap((name) =>
    name.kind === 'variant' ? [{ text: name.text, description: name.description }] : [],
  );

const openTyped = (rows: readonly VariantRow[]): void =>
  openVariants(rows.map(({ text }) => text).join('\n'));

/** Why a variant cannot be scored on the open records, if it cannot. */
function mismatchOf({ description }: VariantRow): string | undefined {
  try {
    if (description) placeVariant(description, useSession.getState().records);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Why a variant of another gene or chromosome does not fit is of no interest. */
function namesWhatIsOpen({ description }: VariantRow): boolean {
  const isNamed = ({ id, locus, transcripts = [] }: SequenceRecord, name: string): boolean =>
    name === id ||
    sameChromosome(locus?.chrom ?? id, name) ||
    transcripts.some((each) => hasId(each, name) || isOfGene(each, name));
  const { records } = useSession.getState();
  return records.some((record) => description?.names.some((name) => isNamed(record, name)));
}

/** What may be the user's own sequence, or the name of an open record, always waits for the button. */
function mayBePrivate(name: Name): boolean {
  if (name.kind !== 'variant') return mayBeBases(name);
  const { records } = useSession.getState();
  return records.some((each) => !origins.has(each) && name.description.names.includes(each.id));
}

function reasonAgainst(name: Name): string[] {
  try {
    queryOf(name);
    return [];
  } catch (error) {
    return [`${name.text}: ${messageOf(error)}`];
  }
}

function refuse(problems: string[]): void {
  useInput.setState({ problems, refused: true });
  showPage();
}

let stopFollowing: (() => void) | undefined;

function show(offer: Offer): void {
  closeLookup();
  stopFollowing ??= followRecords();
  useLookup.setState({ offer });
  openPage(null);
}

/** The flanks are context for splicing, and no part of the RNA that folds. */
function leaveOutFlanks(record: SequenceRecord): void {
  const range = record.spliced ? undefined : origins.get(record)?.range;
  if (!range || range.end - range.start < MIN_REGION) return;
  // A gene too long to fold is only zoomed to.
  if (range.end - range.start > defaultModel('reactivity').maxLength) setView({ range });
  else setRegion(range);
}

/** Once other records open, the offer is void. Its variants are scored there if they fit. */
function followRecords(): () => void {
  return useSession.subscribe(({ records, selected, settings }, before) => {
    if (records === before.records && selected !== before.selected && !settings.region) {
      leaveOutFlanks(records[selected]);
    }
    const { offer } = useLookup.getState();
    if (!offer || records === before.records) return;
    closeLookup();
    const rows = variantsIn(offer.names);
    if (rows.some((row) => !mismatchOf(row))) queueMicrotask(() => openTyped(rows));
  });
}

function openFound({ hits, variants }: Found, request: Origin['request']): void {
  for (const { record, ...origin } of hits) {
    origins.set(record, { ...origin, request });
  }
  const records = hits.map(({ record }) => record);
  showInput(records, inputOf(useInput.getState().text));
  leaveOutFlanks(records[0]);
  if (variants.length > 0) openVariants(variants);
}

/** The only way by which the page sends a name to Ensembl. What is open stays if it fails. */
export async function runLookup(
  names: Name[],
  genome: Genome,
  maxGeneLength = MAX_GENE_LENGTH,
): Promise<void> {
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => {
    controller.abort();
    useLookup.setState({ running: undefined });
  };
  const onProgress = (fraction: number): void => {
    if (!signal.aborted) useLookup.setState({ running: { fraction, cancel } });
  };
  show({ names });
  onProgress(0);
  try {
    if (!(await hostAllowsLookups())) throw new Error(LOOKUPS_OFF);
    const found = await lookUpNames(names, genome, {
      signal,
      cache: replyCache,
      maxGeneLength,
      onProgress,
    });
    closeLookup();
    if (found.hits.length > 0) openFound(found, { names, genome });
    const { problems } = found;
    if (problems.length > 0) useLookup.setState({ offer: { names }, problems });
  } catch (error) {
    if (!signal.aborted) useLookup.setState({ running: undefined, error: messageOf(error) });
  }
}

/**
 * Takes text that names things, and says whether it did. Only `submitted` text, which the user put
 * in the box and sent, may go to Ensembl without the button.
 */
export async function openNames(
  text: string,
  submitted: boolean,
  signal: AbortSignal,
): Promise<boolean> {
  const names = parseNames(text);
  if (!names || areBases(names)) return false;

  const rows = variantsIn(names);
  const genome = useGenome.getState();
  if (genome && rows.length === names.length) {
    try {
      await (await import('../../tools/variants/genome.ts')).openRegionOf(genome, rows);
      openTyped(rows);
    } catch (error) {
      if (!names.some(tryQueryOf) || !(await hostAllowsLookups())) throw error;
      if (!signal.aborted) show({ names, mismatch: messageOf(error) });
    }
    return true;
  }
  const mismatches = rows.map(mismatchOf);
  const fitting = mismatches.filter((mismatch) => !mismatch).length;
  const canLookUp = names.length <= MAX_NAMES && names.some(tryQueryOf);
  // These open as a file of variants does, in the tool that says what is wrong with each.
  if (rows.length === names.length && fitting === 0 && !canLookUp) return false;

  useInput.setState({ problems: [], refused: false });
  if (fitting > 0) openTyped(rows);
  if (fitting === names.length || (fitting > 0 && !canLookUp)) return true;
  if (!names.some(tryQueryOf)) {
    refuse(names.flatMap(reasonAgainst));
    return true;
  }

  const allowed = await hostAllowsLookups();
  signal.throwIfAborted();
  if (!allowed) {
    if (rows.length === names.length) return fitting > 0;
    refuse([`${describeNames(names)}. ${LOOKUPS_OFF} Open its sequence as a file.`]);
  } else if (submitted && !mustAsk() && fitting === 0 && !names.some(mayBePrivate)) {
    void runLookup(names, useLookupPreferences.getState().genome);
  } else {
    show({ names, mismatch: mismatches.find((each, k) => each && namesWhatIsOpen(rows[k])) });
  }
  return true;
}

/** For a word such as `CAT`, which has been analysed as bases. */
export async function offerAlternative(text: string, signal: AbortSignal): Promise<void> {
  const names = parseNames(text);
  if (!names || !areBases(names) || !(await hostAllowsLookups())) return;
  if (!signal.aborted) show({ names, isAlternative: true });
}
