import type { Application } from '../../application/application.js';
import { readDescribedPart } from '../../application/described-part.js';
import type { ApplicationDocument } from '../../application/document.js';
import type { Inputs } from '../../application/inputs.js';
import { readApplication } from '../../application/read-application.js';
import { FIXITIES, type Fixity } from '../../catalog/documents.js';
import { givesFixity } from '../../catalog/ends.js';
import type { Part } from '../../catalog/model.js';
import { sourceOf, type Fitting } from '../../catalog/part-facts.js';
import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { at } from '../../errors/problems.js';
import type { FactSource, FactValue, FactValues } from '../../rules/fact.js';
import { Row } from '../../rules/row.js';
import { readQuantity } from '../../units/read-quantity.js';
import { isClose } from '../../units/tolerance.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { endNamed, fittingOf, gradesToTry, SIDES, type Mounting } from '../configure/fitting.js';
import { PartTable } from '../select/part-table.js';
import { allOf, shortlistFor, type Shortlist } from '../select/shortlist.js';
import { readChoice, type Choice } from './read-choice.js';

/** An application to be sized against an edition. */
export interface Sizing {
  edition: Edition;
  application: Application;
  choice: Choice;
  described?: Part;
  /** In the order in which they are tried. */
  mountings: readonly Mounting[];
  /** The units of the answer. */
  system: UnitSystem;
}

function fixitiesFor({ document }: Inputs, { document: pins, lines }: Choice): readonly Fixity[] {
  if (document.fixity) return [document.fixity];
  const pinned = SIDES.flatMap((side) => (lines[0] && pins[side] ? (endNamed(lines[0], side, pins[side]) ?? []) : []));
  // Two given ends have the fixity that they have: the stiffest that the rules grant them.
  const supported = pinned.filter(({ support }) => support.rigidity > 0).length;
  if (pinned.length < 2 || supported === 0) return FIXITIES;
  const [line] = lines;
  if (!line || lines.length > 1) return FIXITIES.toReversed();
  return [
    FIXITIES.findLast((fixity) => givesFixity(line, pinned, fixity)) ??
      (supported === 2 ? 'simple-simple' : 'fixed-free'),
  ];
}

/** Heavy bearings come after the usual ones, and finer grades after those, where each is still open. */
function mountingsFor(inputs: Inputs, choice: Choice): Mounting[] {
  const fixities = fixitiesFor(inputs, choice);
  const isOpen = !inputs.document.part && SIDES.some((side) => choice.document[side] === undefined);
  const hasHeavier = isOpen && choice.lines.some(({ heavier }) => Object.keys(heavier).length > 0);
  const isGradeOpen =
    !inputs.document.part && inputs.document.accuracy !== undefined && choice.document.grade === undefined;
  const grades = isGradeOpen ? Math.max(1, ...choice.lines.map((line) => gradesToTry(line).length)) : 1;
  return Array.from({ length: grades }).flatMap((_, finer) =>
    (hasHeavier ? [false, true] : [false]).flatMap((isHeavy) => fixities.map((fixity) => ({ fixity, isHeavy, finer }))),
  );
}

/** The one lead that an application's part or pins leave, if they leave only one. */
function soleLead(edition: Edition, { part, choose = {} }: ApplicationDocument): number | undefined {
  if (part) return at('part.lead', () => readQuantity(part.lead, 'length').value);
  if ((choose.lead ?? choose.screw ?? choose.nut) === undefined) return undefined;
  const { table, rows } = shortlistFor(edition, readChoice(edition, choose), 'metric');
  const leads = table.column('lead', rows);
  const [first, ...others] = Array.from(rows, (row) => leads[row]);
  return others.every((lead) => isClose(lead, first)) ? first : undefined;
}

/** Throws an InputError that names each wrong field. */
export function readSizing(edition: Edition, value: unknown, units?: UnitSystem): Sizing {
  const application = readApplication(value, edition.questionnaire, (document) => soleLead(edition, document));
  const { inputs } = application;
  const { part, choose = {} } = inputs.document;
  const pinned = Object.keys(choose)[0];
  if (part && pinned)
    throw InputError.of(
      `choose.${pinned}`,
      'choose contradicts part: a described part has no catalog to choose from. Remove one of them.',
    );
  const choice = readChoice(edition, choose);
  return {
    edition,
    application,
    choice,
    described: part && at('part', () => readDescribedPart(part, edition.questionnaire.defaults, edition.declared)),
    mountings: mountingsFor(inputs, choice),
    system: units ?? inputs.system,
  };
}

export function shortlistOf({ edition, choice, described, system }: Sizing): Shortlist {
  return described ? allOf(new PartTable([described], [])) : shortlistFor(edition, choice, system);
}

/** All that the rules know apart from the part. A candidate is priced as one piece at list price. */
export function sharedFacts({ application, choice, edition }: Sizing, fixity: Fixity): FactValues[] {
  const own = new Map<string, FactValue | undefined>([
    ['fixity', fixity],
    ['wantedMaterial', choice.material],
    ['item', 'assembly'],
    ['quantity', 1],
    ['tier', edition.seller.tiers[0]],
  ]);
  return [...application.facts, own];
}

/** One part at one fixity, with every fact about it. */
export interface Evaluation {
  sizing: Sizing;
  fixity: Fixity;
  fitting: Fitting;
  partFacts: FactSource;
  row: Row<Context>;
}

export function evaluate(sizing: Sizing, part: Part, mounting: Mounting): Evaluation {
  const { fixity } = mounting;
  const fitting = fittingOf(part, fixity, sizing.choice.document, mounting);
  return reevaluate({ fixity, fitting, partFacts: sourceOf(fitting) }, sizing);
}

/** The same fitted part under another application. */
export function reevaluate(
  { fixity, fitting, partFacts }: Omit<Evaluation, 'sizing' | 'row'>,
  sizing: Sizing,
): Evaluation {
  const row = new Row(sizing.edition.book, [partFacts, ...sharedFacts(sizing, fixity)], sizing.application.cycle);
  return { sizing, fixity, fitting, partFacts, row };
}

export const rulesRejecting = ({ sizing, row }: Evaluation): Edition['selection'] =>
  sizing.edition.selection.filter(({ document, fires }) => document.event.type === 'fail' && row.run(fires) === 1);
