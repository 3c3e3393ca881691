/**
 * Asks a waiting release to take over. It answers on the message's port whether it will. The page
 * that asks belongs to an earlier release, so neither the word nor the answer may ever change.
 */
export const TAKE_OVER = 'take-over';

/** Says that a head has been stored, whose backbone the offline copy may lack. */
export const KEEP_BACKBONES = 'keep-backbones';
