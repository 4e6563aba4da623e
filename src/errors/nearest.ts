import { distance } from 'fastest-levenshtein';

/** The choices most like what was typed, best first. */
export function nearest(typed: string, choices: Iterable<string>, count = 3): string[] {
  const folded = typed.slice(0, 80).toLowerCase();
  return [...new Set(choices)]
    .map((choice) => ({ choice, gap: distance(folded, choice.toLowerCase()) }))
    .sort((one, other) => one.gap - other.gap)
    .slice(0, count)
    .map(({ choice }) => choice);
}

/** "a, b or c". */
export function listWords(words: readonly string[], conjunction: 'or' | 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1) ?? ''}`;
}

/** The choice that is a slip of the keys away, or else the only one that begins with what was typed. */
export function likelyMeant(typed: string, choices: readonly string[]): string | undefined {
  const folded = typed.slice(0, 80).toLowerCase();
  const [best = ''] = nearest(typed, choices, 1);
  const [begun, rival] = choices.filter((choice) => folded.length > 2 && choice.toLowerCase().startsWith(folded));
  return best !== '' && distance(folded, best.toLowerCase()) <= 2 ? best : rival === undefined ? begun : undefined;
}

/** A sentence that offers the likely meaning, or all of a short list, or the nearest of a long one. */
export function suggest(typed: string, choices: Iterable<string>): string {
  const all = [...new Set(choices)];
  const [best] = nearest(typed, all, 1);
  if (best === undefined) return 'There are none to choose from.';
  if (all.length <= 8) return `Choose ${listWords(all, 'or')}.`;
  const meant = likelyMeant(typed, all);
  if (meant) return `Did you mean ${meant}?`;
  return `The nearest are ${listWords(nearest(typed, all), 'and')}.`;
}
