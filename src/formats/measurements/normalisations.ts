/** Ways to bring a reactivity profile to the models' scale, by the names that flags and links use. */
export const NORMALISATIONS = {
  auto: 'Automatic',
  none: 'As given',
  p90: '90th percentile',
  '2-8': '2–8%',
  boxplot: 'Box plot',
} as const;

export type Normalisation = keyof typeof NORMALISATIONS;

export const NORMALISATION_NAMES = Object.keys(NORMALISATIONS) as Normalisation[];

/** What a reader says of a profile that holds raw rates. */
export const RAW_RATES = 'mutation rates, not normalised';
