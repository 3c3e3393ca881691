/** Names of modified bases and end labels, as papers and oligo suppliers write them. */

/** Groups in MODOMICS short names, such as `m6` in m6A and `mcm5` and `s2` in mcm5s2U. */
const GROUP = String.raw`(?:m2,2,7|m2,?2|m6,?6|ms2|mcm5|cmnm5|mnm5|ncm5|acp3|ac4|hm5|ho5|mo5|ca5|cm5|io6|m[1-8]|[it]6|s[24]|f5)`;

/** A modified base written among the others: m6A, m1Ψ, 5mC, N1mΨ. */
export const SHORT_NAME = String.raw`${GROUP}{1,4}[ACGTUIYΨψ]|[Mm]6[Aa]|[Mm]5[Cc]|[Mm]7[Gg]|[Mm]1[AaΨψ]|5(?:h?m|f|ca)C|5mo?U|N?6mA|N?1-?me?[Ψψ]`;

/** Phosphates, dyes, quenchers and linkers. They hold no base. */
export const END_LABEL = String.raw`(?:6-?)?FAM|HEX|TET|JOE|ROX|VIC|FITC|TAMRA|TAMN?|Cy\d(?:\.\d)?|(?:Alexa?|ATTO|TYE|IRD)\d{3}N?|BHQ[-_]?\d?|MGB|DABCYL|Dab|IAb[kR][FR]?Q|Bio(?:tin|sg)?(?:-?TEG)?|Btn|DigN?|Chol(?:esterol|-?TEG)?|GalNAc|Phos(?:phate)?|PO4|NH2|Amino|AmM(?:O|C\d{1,2})|AmC\d{1,2}|Thiol|ThioMC\d-D|SpC3|AltR[12]|OH|HO`;

const IS_END_LABEL = new RegExp(`^[53]?(?:${END_LABEL})(?:Sp)?$`, 'i');

/** Codes that stand for one base, which is the first group. IDT starts a code with 5, i or 3. */
const BASE_CODES = [
  /^[5i3]?(?:2F|2MOEr|2OMe|2'?-?O?Me-?|2'?-?F-?|Me-[dr]|N6Me-[dr]|5Br-d|5HydMe-d|Super-d|deoxy|dd|Invd{1,2}|Biod|Fluor|AmMC6|LNA-?)([ACGTUI])$/,
  /^[rmdfl+]([ACGTUI])\*?$/,
  /^([ACGTU])[mf]$/,
];
const IS_SHORT_NAME = new RegExp(`^(?:${SHORT_NAME})m?$`);
const PSEUDOURIDINE = /^[5i3]?(?:m1|N1-?Me-?)?(?:[Ψψ]|psi|pseudo-?r?U(?:ridine)?)$/i;

/** ViennaRNA's one-character codes: m1Ψ, m6A, 7-deaza-adenosine and nebularine. */
export const DIGIT_BASES: Partial<Record<string, string>> = { 1: 'U', 6: 'A', 7: 'A', 9: 'A' };

export function baseOfShortName(name: string): string {
  const last = name.replace(/m$/, '').slice(-1).toUpperCase();
  return 'YΨ'.includes(last) ? 'U' : last;
}

/** What a code between slashes or brackets stands for: a base, '' for none, undefined if unknown. */
export function baseOfCode(code: string): string | undefined {
  if (PSEUDOURIDINE.test(code)) return 'U';
  if (IS_SHORT_NAME.test(code)) return baseOfShortName(code);
  for (const pattern of BASE_CODES) {
    const base = pattern.exec(code)?.[1];
    if (base) return base;
  }
  return IS_END_LABEL.test(code) || /^i?(?:ZEN|TAO)$/.test(code) ? '' : undefined;
}
