import { notify } from '../state/notices.ts';

const AT_RISK = {
  model: 'A model would then have to be downloaded or dropped again.',
  head: 'A fine-tuned head would then be lost, so save it as a file.',
};

const asked = new Set<keyof typeof AT_RISK>();

/** Asks the browser not to evict what is stored, once a visit, and says what a refusal risks. */
export async function requestPersistence(stored: keyof typeof AT_RISK): Promise<void> {
  if (asked.has(stored)) return;
  asked.add(stored);
  try {
    if (await navigator.storage.persist()) return;
  } catch {
    // Plain HTTP has no storage manager, and no promise either.
  }
  notify(
    stored === 'head' ? 'warning' : 'note',
    'This browser may clear what Ribolens stores when space runs low, or in Safari after seven ' +
      `days without a visit. ${AT_RISK[stored]}`,
  );
}
