import { SCREW_TYPES } from '../../../catalog/documents.js';
import { SUPPORT_UNIT_SCHEMA } from '../../../catalog/support-units.js';
import type { Edition } from '../../../edition/edition.js';
import { readFile, withFile } from '../../../edition/files.js';
import { InputError, NotFoundError } from '../../../errors/errors.js';
import { headingOf } from '../../../publishing/compare/rule-words.js';
import { freeSlug } from '../../../publishing/edit-rules.js';
import { capital } from '../../../rules/fact.js';
import type { Schema } from '../../../schema/build.js';
import { labelledOptions, optionsOf } from '../../core/fields.js';
import { gridPages, type GridPage } from './grid-page.js';
import { column, figureColumns, listGrid, type ListOptions } from './list-grid.js';

/** What stands in for whatever an application or a part leaves out, and the standard support units. */

const DEFAULTS = 'rules/defaults.json';
const SOURCE = column('source', 'Source', 'text', { width: 'wide' });
const optionsFor = ({ seller }: Edition): ListOptions => ({
  system: seller.units ?? 'inch',
  currency: seller.currency,
});

/** A new row is known by its label, in a form that never changes afterwards. */
function slugs(taken: readonly string[]): (label: unknown) => string {
  const all = new Set(taken);
  return (label) => {
    if (typeof label !== 'string') throw InputError.of('label', 'Give it a name.');
    const slug = freeSlug(label, (each) => all.has(each), 'new');
    all.add(slug);
    return slug;
  };
}

function machines(edition: Edition): Omit<GridPage, 'links'> {
  const { uses } = readFile(edition.files, 'uses');
  const fields = new Set([
    'guide',
    'orientation',
    'loadFactor',
    'life',
    'cyclesPerHour',
    ...uses.flatMap(({ answers }) => Object.keys(answers)),
  ]);
  // A point in a column's key has another meaning. Such answers stay as they are.
  const questions = [...fields].flatMap((name) =>
    name.includes('.') ? [] : (edition.questionnaire.questions.get(name) ?? []),
  );
  const answers = questions.map(({ name, label, kind, choices }) =>
    column(`answers/${name}`, label, kind === 'boolean' ? 'switch' : kind === 'number' ? 'number' : 'text', {
      options: kind !== 'number' && choices ? [{ value: '', label: '' }, ...choices] : undefined,
    }),
  );
  const list = listGrid(
    {
      name: 'uses',
      title: 'Machines',
      about: 'Each fills in these answers where a customer gives none. Give figures with their units.',
      isOrdered: true,
    },
    uses,
    [column('label', 'Name'), ...answers, column('synonyms', 'Also called', 'list', { width: 'wide' }), SOURCE],
    optionsFor(edition),
  );
  return {
    title: 'Machines',
    grids: [list.grid],
    propose(rowsOf) {
      const [shown, slugOf] = [new Map<unknown, string>(), slugs(uses.map(({ name }) => name))];
      const read = list.read(rowsOf('uses'), shown, (row) => ({
        answers: {},
        source: 'House',
        ...row,
        name: row.name ?? slugOf(row.label),
      }));
      return { files: withFile(edition.files, 'rules/uses.json', { uses: read }), shown };
    },
  };
}

function guides(edition: Edition): Omit<GridPage, 'links'> {
  const defaults = readFile(edition.files, 'defaults');
  const list = listGrid(
    {
      name: 'guides',
      title: 'Guides',
      about: 'The usual one is assumed where neither a guide nor a friction is given.',
      isOrdered: true,
    },
    defaults.guides.map((guide) => ({ ...guide, isUsual: guide.id === defaults.guide })),
    [
      column('label', 'Name', 'text', { width: 'wide' }),
      column('friction', 'Friction', 'number'),
      column('isUsual', 'Usual', 'switch', { width: 'narrow' }),
      column('aliases', 'Also called', 'list', { width: 'wide' }),
      SOURCE,
    ],
    optionsFor(edition),
  );
  const factors = listGrid(
    { name: 'factors', title: 'Load factors', about: 'The choices that the sizing page offers.', isOrdered: true },
    defaults.loadFactors,
    [column('label', 'Name', 'text', { width: 'wide' }), column('value', 'Factor', 'number'), SOURCE],
    optionsFor(edition),
  );
  return {
    title: 'Guides and load factors',
    grids: [list.grid, factors.grid],
    propose(rowsOf) {
      const [shown, slugOf] = [new Map<unknown, string>(), slugs(defaults.guides.map(({ id }) => id))];
      const read = list.read(rowsOf('guides'), shown, ({ isUsual, ...row }) => ({
        source: 'House',
        ...row,
        id: row.id ?? slugOf(row.label),
      }));
      const usual = read.filter((_, index) => rowsOf('guides')[index]?.cells.isUsual);
      if (usual.length !== 1) throw InputError.of('', 'Tick one guide as the usual one.');
      const loadFactors = factors.read(rowsOf('factors'), shown, (row) => ({ source: 'House', ...row }));
      return {
        files: withFile(edition.files, DEFAULTS, { ...defaults, guides: read, guide: usual[0]?.id, loadFactors }),
        shown,
      };
    },
  };
}

function types(edition: Edition): Omit<GridPage, 'links'> {
  const defaults = readFile(edition.files, 'defaults');
  const named = new Set([
    'rootDiameter',
    'maxLength',
    'backlash',
    ...defaults.parts.flatMap(({ figures }) => Object.keys(figures)),
  ]);
  const ratings = labelledOptions({ '': 'Any', distance: 'By distance', revolutions: 'By revolutions' });
  const parts = listGrid(
    {
      name: 'parts',
      title: 'Figures by type of screw',
      about:
        'For parts whose line gives none. A later row overrides an earlier one. What you type counts as an estimate, and may be a multiple, such as 2.5 × diameter.',
      isOrdered: true,
    },
    defaults.parts,
    [
      column('type', 'Type', 'text', { choices: SCREW_TYPES }),
      column('ratedIn', 'Rated', 'text', { options: ratings }),
      ...figureColumns(edition, ({ name }) => named.has(name), 'figures/').map((each) => ({
        ...each,
        width: 'wide' as const,
      })),
    ],
    { ...optionsFor(edition), method: 'The seller’s usual figure for this type of screw.' },
  );
  const bearings = listGrid(
    {
      name: 'bearings',
      title: 'Bearings without a printed rating',
      about: 'Each row holds from its diameter up to that of the next.',
    },
    defaults.bearings ?? [],
    [
      column('bearing', 'Bearing', 'text', { choices: ['thrust', 'heavy'] }),
      column('fromDiameter', 'From diameter', 'quantity', { kind: 'length', width: 'narrow' }),
      column('fromRoot', 'From root', 'quantity', { kind: 'length', width: 'narrow' }),
      ...figureColumns(edition, ({ of }) => of === 'support').map((each) => ({ ...each, type: 'quantity' as const })),
      column('method', 'How it was estimated', 'text', { width: 'wide' }),
    ],
    { ...optionsFor(edition), system: 'metric' },
  );
  return {
    title: 'Type defaults',
    grids: [parts.grid, bearings.grid],
    propose(rowsOf) {
      const shown = new Map<unknown, string>();
      const usual = bearings.read(rowsOf('bearings'), shown);
      const read = {
        parts: parts.read(rowsOf('parts'), shown, (row) => ({ figures: {}, ...row })),
        ...((defaults.bearings ?? usual.length > 0) && { bearings: usual }),
      };
      return { files: withFile(edition.files, DEFAULTS, { ...defaults, ...read }), shown };
    },
  };
}

function supports(edition: Edition): Omit<GridPage, 'links'> {
  const dimensions = (['journal', 'housing'] as const).flatMap((outer) =>
    Object.entries<Schema>(SUPPORT_UNIT_SCHEMA.properties[outer].properties).map(([name, { type }]) =>
      column(
        `${outer}/${name}`,
        `${capital(outer)}: ${headingOf(name).toLowerCase()}`,
        type === 'number' ? 'number' : type === 'boolean' ? 'switch' : 'text',
        {
          width: 'narrow',
          options: name === 'shape' ? optionsOf(['', 'block', 'flange']) : undefined,
        },
      ),
    ),
  );
  const list = listGrid(
    {
      name: 'supports',
      title: 'Standard support units',
      about:
        'Their journals and housings in millimetres, for drawings and models. Ratings and prices stand with each line’s ends.',
    },
    readFile(edition.files, 'supports').supports,
    [column('name', 'Name'), ...dimensions, SOURCE],
    optionsFor(edition),
  );
  return {
    title: 'Support units',
    grids: [list.grid],
    propose(rowsOf) {
      const shown = new Map<unknown, string>();
      return {
        files: withFile(edition.files, 'rules/supports.json', { supports: list.read(rowsOf('supports'), shown) }),
        shown,
      };
    },
  };
}

const PAGES = [
  ['machines', 'Machines', machines],
  ['guides', 'Guides', guides],
  ['types', 'Type defaults', types],
  ['supports', 'Support units', supports],
] as const;

export const USUAL_PAGES = gridPages((edition, { param }) => {
  const [, , pageOf] = PAGES.find(([name]) => name === param('page')) ?? [];
  if (!pageOf) throw NotFoundError.of('', 'There is no such page.');
  const links = PAGES.map(([name, label]) => ({
    href: `/manage/usual/${name}`,
    label,
    isCurrent: name === param('page'),
  }));
  return { ...pageOf(edition), links };
});
