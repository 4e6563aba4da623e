import { newSecret } from '../../accounts/secrets.js';
import type { Configuration } from '../../catalog/configuration.js';
import { fold } from '../../catalog/fold.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { NotFoundError } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { buildReference } from '../../reference/build.js';
import { readReference } from '../../reference/read.js';
import { capital } from '../../rules/fact.js';
import { remarksOn } from '../../sizing/check/by-reference.js';
import { assemble, keyOfScrew, partPicked, type Picks } from '../../sizing/configure/builder.js';
import { decodeConfiguration, pinsOf } from '../../sizing/describe/assembly.js';
import { nameOfScrew } from '../../sizing/describe/names.js';
import { outlineOf } from '../../sizing/describe/outline.js';
import { convert, show } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { addToBasket } from '../buying/basket-steps.js';
import { fieldOf, unplaced, type FieldSpec } from '../core/fields.js';
import { Form, urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, Visit } from '../core/route.js';
import { linkFor } from '../shop/application-form.js';
import { buyView, drawingView } from '../shop/assembly-view.js';
import { makerOf } from '../shop/candidate-view.js';
import { catalogFigure, type KeyFigure } from '../shop/key-figures.js';
import { portraitOf } from '../shop/portrait.js';
import { unitsFor, unitsView } from '../shop/units.js';
import { assemblyFields, picksOf, picksOfForm } from './assembly-fields.js';
import { PART_PATH, sampleOf } from './part-card.js';

const LONGEST_CHOICE = 36;
const HEADLINE = ['dynamicRating', 'staticRating', 'backlash', 'leadAccuracy'];
/** The length comes first, since everyone changes it. The line and screw are the page's own. */
const [FIRST, FIXED] = [
  ['length', 'measure', 'overallLength'],
  ['line', 'screw'],
];
/** Figures of these kinds are factors for the checks, and nothing that a buyer looks up. */
const UNLISTED_KINDS = ['ratio', 'number', 'stress'];

function partIn({ lines }: Edition, picks: Picks): Part {
  const part = partPicked(lines, picks);
  if (part.line.id === picks.line && keyOfScrew(part.screw) === picks.screw) return part;
  throw NotFoundError.of(
    '',
    'The catalog has no such part. It may have been withdrawn: search the catalog for its size.',
  );
}

/** A list shows too little of a long choice, so the one that is made is spelled out below it. */
function helpFor({ options }: FieldSpec, value: string): string | undefined {
  const { label = '' } = options?.find((option) => option.value === value) ?? {};
  return label.length > LONGEST_CHOICE ? capital(label.slice(label.indexOf(':') + 1).trim()) + '.' : undefined;
}

function figuresOf(assembly: Configuration, system: UnitSystem): { headline: KeyFigure[]; all: KeyFigure[] } {
  const { stroke, overallLength } = outlineOf(assembly);
  const listed = [...assembly.part.line.declared.figures.values()].filter(({ kind }) => !UNLISTED_KINDS.includes(kind));
  const shown = (names: string[]): KeyFigure[] => names.flatMap((name) => catalogFigure(assembly, name, system) ?? []);
  const lengths = [
    { label: 'Overall length', value: show(overallLength.value, 'length', system) },
    stroke && {
      label: 'Most travel',
      value: show(stroke.value, 'length', system, 3),
      note: stroke.estimated ? 'estimated' : undefined,
    },
  ];
  return {
    headline: [...shown(HEADLINE), ...lengths.filter((each) => each !== undefined)],
    all: shown(listed.map(({ name }) => name)),
  };
}

function assemblyView(edition: Edition, assembly: Configuration, system: UnitSystem): object {
  const decoded = decodeConfiguration(edition, assembly, system);
  const { reference } = decoded;
  const { doubts, warnings } = remarksOn(edition, assembly, system);
  return {
    ...decoded,
    doubts,
    warnings,
    notes: decoded.notes.filter((note) => ![...doubts, ...warnings].includes(note)),
    buy: buyView(assembly, edition, (path) => urlOf(path, [['reference', reference]])),
    drawing: drawingView({ reference, outline: outlineOf(assembly), edition }),
    builderHref: urlOf('/desk/builder', [['reference', reference]]),
    replaceHref: urlOf('/replace', [['name', reference]]),
  };
}

async function partPage(visit: Visit, form: Form, given?: Configuration): Promise<Reply> {
  const edition = await visit.edition();
  const asked = given ? picksOf(given) : picksOfForm(edition, form);
  const part = given?.part ?? partIn(edition, asked);
  const system = unitsFor(visit, edition, form, given ? undefined : asked.length);
  const sample = sampleOf(part, system);
  // The sample length stands in the field, so that it is seen before it is ordered. A field that was emptied stays so.
  const isSample = asked.length === '' && !form.has('typedIn');
  const picks = isSample
    ? { ...asked, length: Object.values(convert(sample.overallLength, 'length', system)).join(' ') }
    : asked;
  const problems = new Problems();
  if (picks.length === '') problems.add('length', 'Give a length to see the price.');
  const assembly = given ?? (picks.length === '' ? undefined : problems.attempt('', () => assemble(part, picks)));

  const all = assemblyFields(edition, part, picks, system).map(([spec, value]) =>
    fieldOf({ ...spec, isLive: true, help: helpFor(spec, value) }, value, problems.list),
  );
  const state = all.map(({ name, value }) => [name, value] as const);
  const units = unitsView(PART_PATH, state, system, picks.length);
  const isFixed = ({ name, options }: (typeof all)[number]): boolean => FIXED.includes(name) || options.length === 1;
  const nut = edition.looseParts.get(fold(part.nut.document.partNumber ?? ''));
  const reference = assembly ? buildReference(assembly) : '';
  return page(
    visit,
    'catalog/part',
    {
      title: `${nameOfScrew(part)} ${part.nut.name}`,
      scripts: ['live', 'model-toggle'],
      styles: ['shop'],
      url: urlOf(PART_PATH, [...state, ['units', units.kept]]),
      units,
      name: nameOfScrew(part),
      nutName: part.nut.name,
      maker: makerOf(part, system),
      lineHref: urlOf('/catalog', [['line', part.line.id]]),
      lineName: part.line.document.name,
      portrait: portraitOf(assembly ?? sample),
      figures: figuresOf(assembly ?? sample, system),
      lengthFields: FIRST.flatMap((first) => all.filter(({ name }) => name === first)),
      fields: all.filter((field) => !isFixed(field) && !FIRST.includes(field.name)),
      unchanged: all.filter(isFixed),
      messages: unplaced(problems.list, all),
      assembly: assembly ? assemblyView(edition, assembly, system) : null,
      looseNut: nut?.price
        ? { partNumber: nut.partNumber, price: nut.price, href: urlOf('/catalog', [['q', nut.partNumber]]) }
        : null,
      quantity: form.optional('quantity') ?? '1',
      key: newSecret(),
      checkHref: linkFor('/', edition, { choose: pinsOf(part) }, system),
      enquiryHref: urlOf('/enquiry', [['about', reference || part.nut.name]]),
    },
    assembly || form === visit.query ? 200 : 400,
  );
}

export async function showPart(visit: Visit): Promise<Reply> {
  const { query } = visit;
  if (!query.has('reference')) return partPage(visit, query);
  const { lines } = await visit.edition();
  const given = new Problems().attempt('', () => readReference(query.text('reference'), lines));
  return given ? partPage(visit, query, given) : redirect(urlOf('/catalog', [['q', query.text('reference')]]));
}

/** The assembly is built from the fields as they are sent, which may be ahead of what the page last showed. */
export async function addPart(visit: Visit): Promise<Reply> {
  const { form } = visit;
  const edition = await visit.edition();
  const picks = picksOfForm(edition, form);
  const assembly = new Problems().attempt('', () => assemble(partIn(edition, picks), picks));
  if (!assembly) return partPage(visit, form);
  const kept = ['quantity', 'key'].map((name) => [name, form.text(name)] as const);
  return addToBasket({ ...visit, form: new Form([['reference', buildReference(assembly)], ...kept]) });
}
