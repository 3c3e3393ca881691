export const LOOKUPS_OFF = 'Look-ups are turned off on this site.';

const KEY = 'ribolens.lookupOff';

async function readSetting(): Promise<boolean | undefined> {
  try {
    const response = await fetch(new URL('hosting.json', document.baseURI), { cache: 'no-cache' });
    return ((await response.json()) as { lookup?: unknown }).lookup !== false;
  } catch {
    return undefined;
  }
}

/** Whoever hosts the app turns look-ups off with `{"lookup": false}` in `hosting.json`. */
export async function hostAllowsLookups(): Promise<boolean> {
  const allowed = await readSetting();
  try {
    // The offline copy runs away from its host too, and then keeps to the last answer.
    if (allowed === undefined) return localStorage.getItem(KEY) === null;
    if (allowed) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, 'true');
  } catch {
    // Storage is blocked.
  }
  return allowed ?? true;
}
