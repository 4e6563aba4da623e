import type { Declarations, FigureDeclaration } from '../catalog/declarations.js';
import { HANDS, NUT_PRELOADS } from '../catalog/documents.js';
import { BASES } from '../catalog/figures.js';
import type { Kind } from '../units/kinds.js';

/** A line as four tables. The page, the export and the import all go by these columns. */

export const TABLES = ['screws', 'nuts', 'accessories', 'ends'] as const;
export type Table = (typeof TABLES)[number];

export const TABLE_WORDS = {
  screws: { title: 'Screws', one: 'screw' },
  nuts: { title: 'Nuts', one: 'nut' },
  accessories: { title: 'Accessories', one: 'accessory' },
  ends: { title: 'End prices', one: 'end' },
} as const;

export interface Column {
  /** A property of the row, or a figure's name, a point and `basis`, `method` or `source`. */
  key: string;
  label: string;
  type: 'text' | 'list' | 'switch' | 'number' | 'money' | 'quantity' | 'figure';
  kind?: Kind;
  choices?: readonly string[];
  help?: string;
  headings?: readonly string[];
  looseHeadings?: readonly string[];
  mayBeZero?: boolean;
  of?: FigureDeclaration['of'];
  proportion?: FigureDeclaration['proportion'];
}

const column = (key: string, label: string, type: Column['type'] = 'text', more: Partial<Column> = {}): Column => ({
  key,
  label,
  type,
  ...more,
});

export const PROVENANCE = ['basis', 'method', 'source'] as const;

function figure({ name, label, describable, tellsEstimate, ...declared }: FigureDeclaration): Column[] {
  return [
    column(name, label, 'figure', declared),
    ...PROVENANCE.map((part) =>
      column(`${name}.${part}`, `${label}: ${part}`, 'text', part === 'basis' ? { choices: BASES } : {}),
    ),
  ];
}

const SEVERAL = { help: 'Names, with a semicolon between them.' };
const NAME = column('name', 'Name');
const PART_NUMBER = column('partNumber', 'Part number');
const PRICE = column('price', 'Price', 'money');
const DESCRIPTION = column('description', 'Description');
const CODE = column('code', 'Reference code', 'text', { help: 'How a reference number writes it.' });
const FITS_SCREWS = column('screws', 'Fits screws', 'list', SEVERAL);
const WIPERS = column('wipers', 'Wiper type');
const THREAD = [column('hand', 'Hand', 'text', { choices: HANDS }), column('material', 'Material')];
const NOTES = [
  column('ourCost', 'Our cost', 'money', { help: 'For as much as the price buys. Only managers see it.' }),
  // Not plain "Lead time": a maker's column of that name is no promise of the seller's.
  column('ourLeadTime', 'Our lead time', 'text', { help: 'Such as 5 working days, 2-3 weeks or In stock.' }),
  column('source', 'Source'),
  column('confirm', 'Confirm with the maker', 'text', { help: 'A reason here sends its quotes to a person.' }),
];

function tableColumns({ figures, options }: Declarations): Record<Table, Column[]> {
  const figuresOf = (owner: FigureDeclaration['of']): Column[] =>
    [...figures.values()].filter(({ of }) => of === owner).flatMap(figure);
  const lash = figures.get('backlash');
  return {
    screws: [
      NAME,
      PART_NUMBER,
      PRICE,
      ...THREAD,
      ...figuresOf('screw'),
      column('starts', 'Starts', 'number'),
      column('threadsPerInch', 'Threads per inch', 'number'),
      column('aliases', 'Other names', 'list', SEVERAL),
      ...NOTES,
    ],
    nuts: [
      NAME,
      PART_NUMBER,
      PRICE,
      DESCRIPTION,
      FITS_SCREWS,
      CODE,
      ...THREAD,
      ...figuresOf('nut'),
      column('preload', 'Kind of preload', 'text', { choices: NUT_PRELOADS }),
      WIPERS,
      column('integralFlange', 'Has its own flange', 'switch'),
      column('freeWheeling', 'Free-wheeling', 'switch'),
      column('discontinued', 'Being discontinued', 'switch'),
      ...NOTES,
    ],
    accessories: [
      DESCRIPTION,
      PART_NUMBER,
      PRICE,
      column('option', 'Option', 'text', { choices: options.map(({ name }) => name) }),
      column('variant', 'Variant'),
      CODE,
      FITS_SCREWS,
      column('nuts', 'Fits nuts', 'list', SEVERAL),
      column('maxDiameter', 'Fits up to diameter', 'quantity', { kind: 'length' }),
      WIPERS,
      ...(lash
        ? [
            ...figure(lash),
            ...figure({
              ...lash,
              name: 'maxSpan',
              label: 'Longest thread for that lash',
              headings: [],
              looseHeadings: [],
              proportion: undefined,
            }),
          ]
        : []),
      ...NOTES,
    ],
    ends: [
      NAME,
      column('machiningPrice', 'Machining price', 'money'),
      column('mountPrice', 'Mount price', 'money'),
      column('machiningCost', 'Machining cost', 'money'),
      column('mountCost', 'Mount cost', 'money'),
      column('mountPartNumber', 'Mount part number'),
    ],
  };
}

/** Marks a table as one that Pitchline exported, where each row is one screw, nut, accessory or end. */
export const ROW_KIND = column('kind', 'Row kind', 'text', { choices: TABLES.map((table) => TABLE_WORDS[table].one) });

/** What only a maker's table has, where one row is a screw with its nut. */
const OF_PAIRS = [
  column('screw', 'Screw name'),
  column('nut', 'Nut name'),
  column('size', 'Size, as diameter × lead', 'text', { kind: 'length' }),
  column('screwPrice', 'Screw price by length', 'money'),
  column('nutPrice', 'Nut price', 'money'),
  column('nutMaterial', 'Nut material'),
];

export type Targets = ReadonlyMap<string, Column>;

export interface Columns extends Record<Table, readonly Column[]> {
  /** All that a column of an imported file can stand for. */
  targets: Targets;
}

const known = new WeakMap<Declarations, Columns>();

export function columnsFor(declared: Declarations): Columns {
  let columns = known.get(declared);
  if (!columns) {
    const tables = tableColumns(declared);
    const all = [NAME, ...OF_PAIRS, ...TABLES.flatMap((table) => tables[table]), ROW_KIND];
    columns = { ...tables, targets: new Map(all.map((each) => [each.key, each])) };
    known.set(declared, columns);
  }
  return columns;
}
