import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { newSecret } from '../../accounts/secrets.js';
import { InputError, type PitchlineError } from '../../errors/errors.js';
import { applyImport, planImport, type ImportRow } from '../../quoting/customer-import.js';
import { findCustomerTable, MEANINGS, meaningsOf, type CustomerTable } from '../../quoting/customer-table.js';
import { integer, list, objectWithAll, optionalText } from '../../schema/build.js';
import { validator } from '../../schema/validator.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import { readTable } from '../../tables/read-table.js';
import { columnLetters } from '../../tables/sheet.js';
import { fieldOf, labelledOptions, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';

/** A file, then a preview, then an account of what was done. The table travels in the form, so none of it is stored before. */

const FILE: FieldSpec = {
  name: 'file',
  label: 'A CSV or xlsx file',
  type: 'file',
  help: 'One customer in each row, under headings such as Name, Company, Email, Phone, Address and Price tier.',
};

const OUTCOMES = {
  refused: { word: 'Left out', tone: 'fail' },
  changed: { word: 'Changed', tone: 'issued' },
  new: { word: 'New', tone: 'pass' },
  same: { word: 'Unchanged', tone: '' },
} as const;

/** Of the rows that need no attention. All others are shown. */
const MOST_PLAIN_ROWS = 200;

const TEXTS = list(optionalText(TABLE_LIMITS.fileBytes));
const ROW = objectWithAll({ number: integer(1, 1e7), cells: TEXTS });
const carried = validator(objectWithAll({ headings: TEXTS, rows: list(ROW), passedOver: TEXTS }));

async function tableIn({ uploads, form }: StaffVisit): Promise<CustomerTable> {
  const file = uploads.get('file');
  if (file) return findCustomerTable(await readTable(file.bytes));
  try {
    const limit = { maxOutputLength: TABLE_LIMITS.unpackedBytes };
    return carried.read(JSON.parse(inflateRawSync(Buffer.from(form.text('table'), 'base64url'), limit).toString()));
  } catch (error) {
    throw InputError.of('file', 'Choose a file.', error);
  }
}

function accountOf(plan: readonly ImportRow[]): object {
  const kinds = Object.entries(OUTCOMES).map(([outcome, look]) => ({
    ...look,
    rows: plan.filter((row) => row.outcome === outcome),
  }));
  let plain = 0;
  const rows = kinds.flatMap(({ rows: own, ...look }) =>
    own
      .filter(
        ({ outcome, caution }) =>
          outcome === 'refused' || outcome === 'changed' || caution !== undefined || ++plain <= MOST_PLAIN_ROWS,
      )
      .map(({ number, name, details, caution = '' }) => ({ number, name, details, caution, ...look })),
  );
  return {
    rows,
    unshown: plan.length - rows.length,
    tallies: kinds.filter(({ rows }) => rows.length > 0).map(({ rows, ...look }) => ({ ...look, count: rows.length })),
    toWrite: plan.filter(({ outcome }) => outcome === 'new' || outcome === 'changed').length,
    hasRefused: plan.some(({ outcome }) => outcome === 'refused'),
  };
}

const show = (visit: StaffVisit, view: object, status?: number): Promise<Reply> =>
  page(visit, 'desk/customer-import', { title: 'Import customers', styles: ['inbox'], ...view }, status);

export function showImport(visit: StaffVisit, error?: PitchlineError): Promise<Reply> {
  const problems = error?.errors ?? [];
  return show(visit, { file: fieldOf(FILE, '', problems), messages: unplaced(problems, [FILE]) }, error ? 400 : 200);
}

export function importCustomers(visit: StaffVisit): Promise<Reply> {
  const { form, services, staff } = visit;
  const step = async (): Promise<Reply> => {
    const table = await tableIn(visit);
    const meanings = meaningsOf(table.headings).map(
      (guess, at) => [...MEANINGS.keys()].find((each) => each === form.text(`columns[${at}]`)) ?? guess,
    );
    const { tiers } = (await visit.edition()).seller;
    const options = labelledOptions(Object.fromEntries(MEANINGS));
    const preview = {
      table: deflateRawSync(JSON.stringify(table)).toString('base64url'),
      shown: meanings.join(),
      key: form.optional('key') ?? newSecret(),
      passedOver: table.passedOver,
      columns: table.headings.map((heading, at) => {
        const help = table.rows.find(({ cells }) => cells[at])?.cells[at]?.slice(0, 40);
        const label = heading.slice(0, 60) || `Column ${columnLetters(at)}`;
        return fieldOf({ name: `columns[${at}]`, label, options, help }, meanings[at]);
      }),
    };
    const planned = async (): Promise<Reply> => {
      const plan = await planImport(services.customers, table, meanings, tiers, staff);
      // Only what has been previewed is imported, so a changed column shows its effect first.
      if (form.text('do') !== 'import' || form.text('shown') !== preview.shown)
        return show(visit, { preview, account: accountOf(plan) });
      return show(visit, {
        isDone: true,
        account: accountOf(await applyImport(services.customers, plan, preview.key)),
      });
    };
    return orAgain([InputError], planned, ({ errors }) =>
      show(visit, { preview, messages: unplaced(errors, []) }, 400),
    );
  };
  return orAgain([InputError], step, (error) => showImport(visit, error));
}
