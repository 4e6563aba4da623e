/** Letters whose stroke or ligature Unicode does not take apart. */
const PLAIN: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ħ: 'h', æ: 'ae', œ: 'oe', ß: 'ss', ς: 'σ' };
const MARKED = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** The distinct runs of letters and digits in a text, without case or accents, each cut to 100 characters. */
export function wordsOf(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(MARKED, (letter) => PLAIN[letter] ?? letter);
  return [...new Set(folded.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]{1,100}/gu))];
}
