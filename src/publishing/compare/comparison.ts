import { samplesIn } from '../../catalog/prices.js';
import type { Edition } from '../../edition/edition.js';
import { kindOfFile, type EditionFiles } from '../../edition/files.js';
import { differences, inSameOrder, ORDER, splitKey, type Difference } from '../../edition/items.js';
import type { PriceEvent } from '../../pricing/price-rule.js';
import type { RuleDocument } from '../../rules/documents.js';
import { headingOf, scopeOf, sentenceOf, withLabels, wordsFrom } from './rule-words.js';

/** One item's change, in words. */
export interface Change {
  key: string;
  area: string;
  title: string;
  what: 'added' | 'changed' | 'removed';
  details: { label: string; before: string; after: string }[];
}

type Fields = Map<string, string>;

const AREAS = {
  selection: 'Selection rules',
  pricing: 'Price rules',
  approval: 'Approval rules',
  parameters: 'Parameters',
  formulas: 'Formulas',
  applications: 'Reference applications',
  seller: 'Settings',
  defaults: 'Defaults',
  inputs: 'Questions',
  options: 'Options',
  figures: 'Catalog figures',
  results: 'Results',
  remedies: 'Remedy hints',
  uses: 'Machines',
  advice: 'Recommendation',
  motors: 'Example motors',
  'trade-names': 'Trade names',
  supports: 'Support units',
  'new-line': 'What a new line starts with',
};
const PARTS = { screws: 'Screw', nuts: 'Nut', accessories: 'Accessory' };

function textOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string' && value.startsWith('data:image/'))
    return `a picture of ${Math.round(value.length * 0.75).toLocaleString('en-US')} bytes`;
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  return Array.isArray(value) ? value.map(textOf).join(', ') : 'none';
}

/** Every value inside an item, by a label made from its place. */
function fieldsOf(value: unknown, label: string, into: Fields = new Map()): Fields {
  if (value === undefined) return into;
  const isPlainList = Array.isArray(value) && value.every((member) => typeof member !== 'object');
  if (typeof value !== 'object' || value === null || isPlainList) return into.set(label || 'Value', textOf(value));
  for (const [key, member] of Object.entries(value as Record<string, Record<string, unknown> | undefined>)) {
    const own =
      member?.name ?? member?.code ?? member?.label ?? (member?.maxDiameter && `up to ${textOf(member.maxDiameter)}`);
    const name = Array.isArray(value)
      ? textOf(own ?? `no. ${Number(key) + 1}`)
      : label
        ? headingOf(key).toLowerCase()
        : headingOf(key);
    const place = key === 'value' && label ? label : [label, name].filter(Boolean).join(', ');
    fieldsOf(member, into.has(place) ? `${place} (${key})` : place, into);
  }
  return into;
}

function ruleFields(value: unknown, editions: [Edition, ...Edition[]]): Fields {
  if (value === undefined) return new Map();
  const rule = value as RuleDocument;
  const { id, conditions, appliesWhen, lines, event, message, passMessage, examples, ...rest } = rule;
  const facts = wordsFrom(...editions);
  const { group, note } = (event.params ?? {}) as PriceEvent['params'];
  const worded = {
    rule: sentenceOf(rule, facts),
    applies: scopeOf(rule, facts, editions[0]) || undefined,
    group,
    note,
    sample: samplesIn(event.params).length > 0 || undefined,
    message: withLabels(message, facts),
    messageWhenMet: passMessage && withLabels(passMessage, facts),
  };
  const fields = fieldsOf({ ...worded, ...rest }, '');
  for (const { name, expect, facts: given, application } of examples) {
    const values = [...fieldsOf(given ?? application, '')].map(([label, text]) => `${label.toLowerCase()} ${text}`);
    fields.set(`Example “${name}”`, `${expect} with ${values.join(', ')}`);
  }
  return fields;
}

/** `editions` lend their labels, the newest first. Undefined for what means nothing to a reader. */
export function describeDifference(
  { key, before, after }: Difference,
  editions: [Edition, ...Edition[]],
): Change | undefined {
  const [path, name] = splitKey(key);
  const kind = kindOfFile(path) ?? 'defaults';
  const lineId = /^catalog\/([^/]+)/.exec(path)?.[1];
  const line = editions.flatMap(({ allLines }) => allLines).find(({ id }) => id === lineId);
  const area = kind in AREAS ? AREAS[kind as keyof typeof AREAS] : (line?.document.name ?? lineId ?? '');
  if (name === '$schema') return undefined;
  if (name === ORDER) {
    if (!before || !after || (inSameOrder(before, after) && kind !== 'pricing')) return undefined;
    const titleOf = (id: string): string =>
      editions.flatMap(({ pricing }) => pricing).find(({ document }) => `:${document.id}` === id)?.document.title ??
      id.slice(1);
    const [was, is] = [before as string[], after as string[]];
    const first = is.findIndex((id, at) => id !== was[at]);
    const [old = '', now = ''] = [was, is].map((ids) =>
      ids
        .slice(Math.max(0, first - 1))
        .map(titleOf)
        .join(' → '),
    );
    return { key, area, title: 'Order', what: 'changed', details: [{ label: 'Order', before: old, after: now }] };
  }
  const isRule = kind === 'selection' || kind === 'pricing' || kind === 'approval';
  const isMember = name.startsWith(':');
  const read = (value: unknown): Fields => (isRule ? ruleFields(value, editions) : fieldsOf(value, ''));
  const [was, is] = [read(before), read(after)];
  const changed = [...new Set([...is.keys(), ...was.keys()])].filter((label) => was.get(label) !== is.get(label));
  // A sample's mark moves with its price, which says enough.
  const details = changed
    .filter((label) => !(label.endsWith(' sample') && changed.includes(label.replace(/ sample$/, ''))))
    .map((label) => ({ label, before: was.get(label) ?? '', after: is.get(label) ?? '' }));
  const own = isMember
    ? (['Title', 'Label'].map((label) => is.get(label) ?? was.get(label)).find(Boolean) ?? name.slice(1))
    : headingOf(name);
  const title =
    kind in PARTS
      ? `${PARTS[kind as keyof typeof PARTS]} ${own}`
      : kind === 'ends'
        ? `Ends: ${own.toLowerCase()}`
        : own;
  return {
    key,
    area,
    title,
    what: before === undefined ? 'added' : after === undefined ? 'removed' : 'changed',
    details,
  };
}

function describeAll(all: readonly Difference[], before: Edition, files: EditionFiles, after: Edition): Change[] {
  const changes: Change[] = [];
  const wholeLines = new Map<string, Change>();
  for (const difference of all) {
    const change = describeDifference(difference, [after, before]);
    if (!change) continue;
    const [path] = splitKey(change.key);
    const folder = /^(catalog\/[^/]+\/)(?:line|ends)\.json$/.exec(path)?.[1];
    if (!folder || (path in before.files && path in files)) changes.push(change);
    else {
      const line = wholeLines.get(folder) ?? { ...change, key: folder, title: 'The whole line', details: [] };
      wholeLines.set(folder, line);
      if (path.endsWith('line.json') && change.details.length === 1)
        line.details.push(...change.details.map((detail) => ({ ...detail, label: change.title })));
    }
  }
  const rank = ({ key }: Change): number => (key.startsWith('rules/') ? 0 : 1);
  return [...wholeLines.values(), ...changes].sort((one, other) => rank(one) - rank(other));
}

/** What `files` change in an edition. A line that comes or goes is one change, followed by its parts. */
export function changesBetween(before: Edition, files: EditionFiles, after: Edition = before): Change[] {
  return describeAll(differences(before.files, files), before, files, after);
}

/** Each member of a list is one change, so the thousands of an import need not be put in words. */
export function countChanges(before: Edition, after: Edition): number {
  const all = differences(before.files, after.files);
  const others = all.filter(({ key }) => !splitKey(key)[1].startsWith(':'));
  return all.length - others.length + describeAll(others, before, after.files, after).length;
}
