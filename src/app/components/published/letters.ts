/** The four bases as a record spells them. */
export function lettersOf(sequence: string): string[] {
  return Array.from(sequence.includes('U') ? 'ACGU' : 'ACGT');
}
