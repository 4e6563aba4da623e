import { InputError } from '../errors/errors.js';
import type { Stored } from '../store/store.js';
import { wordsOf } from '../store/words.js';
import type { Sheet, TableRows } from '../tables/sheet.js';
import type { CustomerRecord } from './customers.js';
import { CUSTOMER_FIELDS, listOf } from './fields.js';

/** Customers as a spreadsheet: what is exported, and what the headings of an imported one mean. */

/** An exemption rests on a certificate, so it is set by a person and never by a column. */
export type RecordField = Exclude<keyof CustomerRecord, 'taxExempt'>;

export const RECORD_LABELS = new Map<RecordField, string>([
  ...listOf(CUSTOMER_FIELDS).map(({ name, label }) => [name, label] as const),
  ['tier', 'Price tier'],
  ['notes', 'Notes'],
]);

export type Meaning = RecordField | 'id' | 'firstName' | 'lastName' | 'other' | 'nothing';

export const MEANINGS = new Map<Meaning, string>([
  ...RECORD_LABELS,
  ['firstName', 'First name'],
  ['lastName', 'Last name'],
  ['id', 'Pitchline ID'],
  ['other', 'Add to the notes'],
  ['nothing', 'Leave out'],
]);

/** Whole headings, without case, accents or spaces. */
const HEADINGS: [Meaning, RegExp][] = [
  ['id', /^pitchlineid$/],
  ['firstName', /^(contact)?(firstname|givenname|forename|vorname|prenom)$/],
  ['lastName', /^(contact)?(lastname|surname|familyname|nachname|apellidos?)$/],
  [
    'name',
    /^((full|contact|primarycontact)?name|contact(person)?|person|attn|ansprechpartner(in)?|kontakt|nom|nombre)$/,
  ],
  [
    'company',
    /^((company|customer|client|account|organi[sz]ation|business)(name)?|firma|firmenname|kunde|unternehmen|societe|entreprise|empresa)$/,
  ],
  ['email', /^((contact|primary|main|work)?e?mail(add?ress?e?)?1?|courriel|correo)$/],
  ['phone', /^((business|work|main|office)?(tel|(tele)?phone|telefono?)(number|nummer|no|nr)?1?|mobile)$/],
  ['fax', /^(tele)?fax(number|nummer|no|nr)?$/],
  ['address', /^(billing)?(street|(street)?add?ress?e?|strasse|anschrift|hausnummer|rue|direccion)(line)?[123]?$/],
  ['city', /^(billing)?(city|town|ort|stadt|ville|ciudad)$/],
  ['state', /^(billing)?(state(province)?|province|county|bundesland)$/],
  ['postalCode', /^(billing)?(zip(code)?|(zip)?post(al)?code|plz|postleitzahl|codepostal|codigopostal)$/],
  ['country', /^(billing)?(country(region)?|land|pays|pais)$/],
  [
    'vatNumber',
    /^(vat(id|number|no|reg(istration)?(no|number)?)?|ustid(nr|nummer)?|umsatzsteuerid|uid|tva|partitaiva|taxid)$/,
  ],
  ['tier', /^((price|pricing|customer)?tier|price(level|group)|preis(gruppe|stufe))$/],
  ['notes', /^((internal)?notes?|comments?|remarks?|bemerkung(en)?|notiz(en)?)$/],
];

/** Several columns may make up one of these. A second of any other goes into the notes. */
export const JOINED: readonly Meaning[] = ['address', 'notes', 'other', 'nothing'];

export function meaningsOf(headings: readonly string[]): Meaning[] {
  const read = headings.map((text) => HEADINGS.find(([, words]) => words.test(wordsOf(text).join('')))?.[0] ?? 'other');
  const isPlainName = (at: number): boolean => /^(name|nom)$/i.test(headings[at] ?? '');
  const hasContact = read.some((meaning, at) => meaning === 'lastName' || (meaning === 'name' && !isPlainName(at)));
  return read
    .map((meaning, at): Meaning => {
      // Beside a contact, "Name" is the company's. Beside a first name, it is the last.
      if (!isPlainName(at)) return meaning;
      if (hasContact) return read.includes('company') ? 'other' : 'company';
      return read.includes('firstName') ? 'lastName' : meaning;
    })
    .map((meaning, at, all) => (JOINED.includes(meaning) || all.indexOf(meaning) === at ? meaning : 'other'));
}

export interface CustomerTable {
  headings: string[];
  rows: { number: number; cells: string[] }[];
  /** Titles and other sheets. */
  passedOver: string[];
}

const MOST_TITLE_ROWS = 10;

/** The table under the row that has the most known headings. */
export function findCustomerTable(sheets: readonly Sheet[]): CustomerTable {
  const candidates = sheets.flatMap((sheet) =>
    sheet.rows.slice(0, MOST_TITLE_ROWS).map(({ cells }, at) => {
      const known = meaningsOf(cells.map(({ text }) => text)).filter((meaning) => meaning !== 'other');
      return { sheet, at, known: known.length };
    }),
  );
  const [best] = candidates.sort((one, other) => other.known - one.known);
  if (!best?.known)
    throw InputError.of('file', 'No row of headings was found. Put one on top, such as Name, Company and Email.');
  const all = best.sheet.rows.map(({ number, cells }) => ({ number, cells: cells.map(({ text }) => text) }));
  const rows = all.slice(best.at + 1);
  if (rows.length === 0) throw InputError.of('file', 'There are no customers under the headings.');
  const width = Math.max(...all.slice(best.at).map(({ cells }) => cells.length));
  return {
    headings: Array.from({ length: width }, (_, column) => all[best.at]?.cells[column] ?? ''),
    rows,
    passedOver: [
      ...all
        .slice(0, best.at)
        .map(({ number, cells }) => `Row ${number}, above the headings: ${cells.join(' ').trim()}`),
      ...sheets.filter((each) => each !== best.sheet).map(({ name }) => `The sheet “${name}”. Import it by itself.`),
    ],
  };
}

export function customerTable(customers: readonly Stored<CustomerRecord>[]): TableRows {
  return [
    [...RECORD_LABELS.values(), MEANINGS.get('id')],
    ...customers.map(({ id, value }) => [...[...RECORD_LABELS.keys()].map((field) => value[field] ?? ''), id]),
  ];
}
