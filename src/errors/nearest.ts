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

/** A sentence that offers the likely meaning, or all of a short list, or the nearest of a long one. */
export function suggest(typed: string, choices: Iterable<string>): string {
  const all = [...new Set(choices)];
  const [best] = nearest(typed, all, 1);
  if (best === undefined) return 'There are none to choose from.';
  if (all.length <= 8) return `Choose ${listWords(all, 'or')}.`;
  if (distance(typed.slice(0, 80).toLowerCase(), best.toLowerCase()) <= 2) return `Did you mean ${best}?`;
  return `The nearest are ${listWords(nearest(typed, all), 'and')}.`;
}
