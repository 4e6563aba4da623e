import { isMember } from '../rules/facts-used.js';
import { isSame } from './items.js';

export interface Merged {
  value: unknown;
  /** Both changed the same thing, each in their own way. */
  overrides: boolean;
}

/** Half of one condition and half of another would be neither. */
const WHOLE = ['conditions', 'appliesWhen', 'when', 'event'];

const idOf = (member: unknown): unknown => (isMember(member) ? (member.code ?? member.name ?? member.id) : undefined);

/** A list whose members have names of their own, by those names. */
function byId(list: unknown): Record<string, unknown> | undefined {
  if (!Array.isArray(list)) return undefined;
  const ids = list.map(idOf);
  if (ids.includes(undefined) || new Set(ids).size < ids.length) return undefined;
  return Object.fromEntries(list.map((member, index) => [`:${String(ids[index])}`, member]));
}

/** `own` with the change from `base` to `changed` made in it too: a corrected rating arrives, and a seller's price stays. */
export function mergeItem(base: unknown, own: unknown, changed: unknown, key = ''): Merged {
  if (isSame(base, changed) || isSame(own, changed)) return { value: own, overrides: false };
  if (isSame(base, own)) return { value: changed, overrides: false };
  const lists = [base, own, changed].map(byId);
  const [was, mine, theirs] = lists.every(Boolean) ? lists : [base, own, changed];
  // A figure's value and its basis belong together.
  if (!isMember(was) || !isMember(mine) || !isMember(theirs) || WHOLE.includes(key) || 'basis' in mine)
    return { value: changed, overrides: true };
  const members = Object.keys({ ...mine, ...theirs }).map(
    (name) => [name, mergeItem(was[name], mine[name], theirs[name], name)] as const,
  );
  const kept = members.flatMap(([name, { value }]) => (value === undefined ? [] : [[name, value] as const]));
  return {
    value: Array.isArray(own) ? kept.map(([, value]) => value) : Object.fromEntries(kept),
    overrides: members.some(([, { overrides }]) => overrides),
  };
}
