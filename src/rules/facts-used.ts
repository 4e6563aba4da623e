/** Finds the facts in any part of an edition, as it is written: it need not have been validated. */

export type Member = Readonly<Record<string, unknown>>;

export const isMember = (value: unknown): value is Member =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Text in quotes and the names of functions are not facts. */
const NAME_IN_FORMULA = /"[^"]*"|'[^']*'|(?<![\w.])[A-Za-z]\w*\b(?!\s*\()/g;

/** A part of an edition with `change` applied to each fact that it uses. */
export function mapFactsUsed(value: unknown, change: (name: string) => string, key = ''): unknown {
  if (typeof value === 'string') {
    if (key === 'fact' || key === 'failing') return change(value);
    if (key === 'expression' || key === 'fittedWhen') return value.replace(NAME_IN_FORMULA, change);
    return key === 'message' || key === 'passMessage' ? value.replace(/(?<=\{)[^{}]*(?=\})/g, change) : value;
  }
  if (Array.isArray(value)) return value.map((member) => mapFactsUsed(member, change, key));
  if (!isMember(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) =>
      key === 'facts' ? [change(name), member] : [name, mapFactsUsed(member, change, name)],
    ),
  );
}

export function factsUsedIn(value: unknown): Set<string> {
  const used = new Set<string>();
  mapFactsUsed(value, (name) => (used.add(name), name));
  return used;
}
