import { createHash } from 'node:crypto';
import type { Staff } from '../accounts/roles.js';
import { ConflictError, InputError } from '../errors/errors.js';
import { allFinished, batchesOf } from '../store/batches.js';
import type { Stored } from '../store/store.js';
import { columnLetters } from '../tables/sheet.js';
import {
  JOINED,
  MEANINGS,
  RECORD_LABELS,
  type CustomerTable,
  type Meaning,
  type RecordField,
} from './customer-table.js';
import { maySetTier, readCustomer, type CustomerRecord, type Customers } from './customers.js';
import { requireSameParty } from './on-file.js';

/** Importing customers. Every row gets an outcome, and an empty cell never erases what is on file. */

export interface ImportRow {
  number: number;
  name: string;
  outcome: 'new' | 'changed' | 'same' | 'refused';
  /** What changes, or why the row is refused. */
  details: string[];
  caution?: string;
  record?: CustomerRecord;
  onFile?: Stored<CustomerRecord>;
}

type Given = Partial<CustomerRecord> & { id?: string };

function givenIn(cells: readonly string[], headings: readonly string[], meanings: readonly Meaning[]): Given {
  const textOf = (wanted: Meaning): string =>
    cells
      .flatMap((text, at) => {
        if (meanings[at] !== wanted || text === '') return [];
        return wanted === 'other'
          ? `${headings[at]?.replace(/:$/, '') || `Column ${columnLetters(at)}`}: ${text}`
          : text;
      })
      .join('\n');
  const given = {
    ...Object.fromEntries([...RECORD_LABELS.keys(), 'id' as const].map((field) => [field, textOf(field)])),
    name: [textOf('name'), textOf('firstName'), textOf('lastName')].filter(Boolean).join(' '),
    notes: [textOf('notes'), textOf('other')].filter(Boolean).join('\n'),
  };
  return Object.fromEntries(Object.entries(given).filter(([, text]) => text !== ''));
}

const emailKey = ({ email }: Given): string => (email ? `at ${email.toLowerCase()}` : '');
const nameKey = ({ name, company = '' }: Given): string => `named ${name ?? company}\n${company}`.toLowerCase();

/** Notes are added to, and only with the lines that they lack. */
function merged(before: CustomerRecord, { id, notes = '', ...given }: Given): CustomerRecord {
  const had = (before.notes ?? '').split('\n').map((line) => line.trim());
  const fresh = notes.split(/\r?\n/).filter((line) => line.trim() !== '' && !had.includes(line.trim()));
  const email = emailKey(given) === emailKey(before) && { email: before.email };
  return { ...before, ...given, ...email, notes: [before.notes ?? '', ...fresh].filter(Boolean).join('\n') };
}

function differences(before: Partial<CustomerRecord>, after: CustomerRecord): string[] {
  return [...RECORD_LABELS].flatMap(([field, label]) => {
    const [old = '', fresh = ''] = [before[field], after[field]];
    if (old === fresh) return [];
    return old === '' || field === 'notes'
      ? `${label}: ${fresh.slice(old.length).trim()}`
      : `${label}: ${old} → ${fresh}`;
  });
}

/** By its ID, then by its email, and then by name and company unless the emails differ. */
function finder(all: readonly Stored<CustomerRecord>[]): (given: Given) => Stored<CustomerRecord>[] {
  const byKey = new Map<string, Stored<CustomerRecord>[]>();
  for (const each of all)
    for (const key of [`id ${each.id}`, emailKey(each.value), nameKey(each.value)].filter(Boolean))
      byKey.set(key, [...(byKey.get(key) ?? []), each]);
  return (given) =>
    byKey.get(`id ${given.id ?? ''}`) ??
    byKey.get(emailKey(given)) ??
    (byKey.get(nameKey(given)) ?? []).filter(({ value }) => !value.email || !given.email);
}

function planRow(
  given: Given,
  onFile: Stored<CustomerRecord> | undefined,
  tiers: readonly string[],
  staff: Staff,
): Omit<ImportRow, 'number' | 'name'> {
  const before = onFile?.value ?? { name: given.company ?? '', tier: tiers[0] ?? '' };
  const asked = tiers.find((tier) => tier === given.tier?.toLowerCase()) ?? given.tier ?? before.tier;
  const tier = maySetTier(staff) ? asked : before.tier;
  const caution = asked === tier ? undefined : `The tier stays ${tier}. Only a manager can make it ${asked}.`;
  try {
    const record = readCustomer(merged(before, { ...given, tier }), [...new Set([...tiers, before.tier])]);
    if (onFile) requireSameParty(staff, onFile.value, record, tiers);
    const details = differences(onFile?.value ?? { company: record.company }, record);
    return { outcome: !onFile ? 'new' : details.length > 0 ? 'changed' : 'same', details, caution, record, onFile };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const details = error.errors.map(({ field, message }) => {
      const text = given[field as RecordField]?.slice(0, 60);
      return `${RECORD_LABELS.get(field as RecordField) ?? field}${text ? ` “${text}”` : ''}: ${message}`;
    });
    return { outcome: 'refused', details };
  }
}

export async function planImport(
  customers: Customers,
  { headings, rows }: CustomerTable,
  meanings: readonly Meaning[],
  tiers: readonly string[],
  staff: Staff,
): Promise<ImportRow[]> {
  const twice = meanings.find((meaning, at) => !JOINED.includes(meaning) && meanings.indexOf(meaning) !== at);
  if (twice) throw InputError.of('', `Two columns are taken as ${MEANINGS.get(twice) ?? twice}. Change one of them.`);
  const find = finder(await customers.all());
  const seen = new Map<string, number>();
  return rows.map(({ number, cells }) => {
    const given = givenIn(cells, headings, meanings);
    const found = find(given);
    const name = given.company ?? given.name ?? given.email ?? '';
    const refused = (why: string): ImportRow => ({ number, name, outcome: 'refused', details: [why] });
    if (cells.every((text, at) => text === (headings[at] ?? ''))) return refused('It repeats the headings.');
    if (found.length > 1) return refused(`${found.length} customers on file match it. Change the right one by hand.`);
    const key = found[0]?.id ?? (emailKey(given) || nameKey(given));
    if (seen.has(key)) return refused(`Row ${seen.get(key) ?? 0} is the same customer, and is the one that counts.`);
    const planned = planRow(given, found[0], tiers, staff);
    if (planned.record) seen.set(key, number);
    return { number, name, ...planned };
  });
}

/** `key` gives each new customer their id, so that a form sent twice at once files nobody twice. */
export async function applyImport(customers: Customers, plan: readonly ImportRow[], key: string): Promise<ImportRow[]> {
  const idOf = (row: ImportRow): string =>
    createHash('sha256')
      .update(JSON.stringify([key, row.number, row.record]))
      .digest('hex')
      .slice(0, 16);
  await customers.addAll(
    plan.flatMap((row) => (row.outcome === 'new' && row.record ? { id: idOf(row), value: row.record } : [])),
  );
  const update = async (row: ImportRow): Promise<ImportRow> => {
    const { outcome, record, onFile } = row;
    try {
      if (outcome === 'changed' && record && onFile)
        await customers.change(onFile.id, onFile.version, record, [record.tier]);
      return row;
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
      return { ...row, outcome: 'refused', details: ['It was changed meanwhile. Import it again.'] };
    }
  };
  const done: ImportRow[] = [];
  for (const batch of batchesOf(plan, 8)) done.push(...(await allFinished(batch.map(update))));
  return done;
}
