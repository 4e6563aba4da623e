import { remindersFor } from '../../application/assumptions.js';
import type { ApplicationDocument, ChooseDocument } from '../../application/document.js';
import type { Doubt } from '../../application/doubts.js';
import type { Part } from '../../catalog/model.js';
import { lifeText, marginText, VERDICT_WORDS } from '../../documents/check-rows.js';
import { Problems } from '../../errors/problems.js';
import { readReference } from '../../reference/read.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { cautionsIn } from '../../sizing/describe/cautions.js';
import { kindOfScrew, nameOfScrew, partOf, sizeIn } from '../../sizing/describe/names.js';
import type { Candidate, Check } from '../../sizing/results.js';
import { showNumber, showQuantity } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { linkFor } from './application-form.js';
import type { Asked } from './asked.js';
import { workingFigures, type KeyFigure } from './key-figures.js';
import { portraitOf } from './portrait.js';

export const withPins = (document: ApplicationDocument, choose: ChooseDocument): ApplicationDocument =>
  Object.keys(choose).length > 0 ? mergePatch(document, { choose }) : document;

/** `from` keeps which of the pins that a screw's page sets were the customer's own, for the way back. */
export function screwLink(
  { edition, document, system }: Asked,
  pins: ChooseDocument = {},
  more: [string, string][] = [],
): string {
  const from = (['line', 'material'] as const).filter((name) => document.choose?.[name] !== undefined).join('-');
  return linkFor('/screw', edition, withPins(document, pins), system, [['from', from], ...more]);
}

/** A screw and nut as one value of a form. */
export const pickOf = ({ line = '', screw = '', nut = '' }: ChooseDocument): string =>
  [line, screw, nut].map(encodeURIComponent).join('/');

export function pinsOfPick(pick: string): ChooseDocument {
  const [line, screw, nut] = pick.split('/').map((part) => new URLSearchParams(`v=${part}`).get('v') ?? '');
  return line && screw && nut ? { line, screw, nut } : {};
}

export interface DoubtView {
  message: string;
  readings: { label: string; href: string }[];
}

/** Each answer that has two readings, with a link to the page for either. */
export function doubtViews(
  { edition, document, system }: Asked,
  doubts: readonly Doubt[],
  path: '/' | '/screw',
): DoubtView[] {
  return doubts.map(({ kind, field, message, readings }) => ({
    message:
      kind === 'point'
        ? `${edition.questionnaire.questions.get(field)?.label ?? 'Duty steps'}: is the point a decimal point, or does it mark thousands?`
        : message,
    readings: readings.map(({ label, change }) => ({
      label,
      href: linkFor(path, edition, mergePatch(document, change), system),
    })),
  }));
}

export const remindersOf = ({ edition, document }: Asked): string[] => remindersFor(document, edition.questionnaire);

/** The view of partials/margin. The fuller its bar, the more is in hand. */
export interface MarginView {
  title: string;
  margin: string;
  inHand: number;
}

export function marginView(check: Check): MarginView {
  const inHand = Math.round(100 * Math.max(0, Math.min(1, check.margin ?? 0)));
  return { title: check.title.replace(/ \(.*\)/, ''), margin: marginText(check), inHand };
}

/** An inch screw also gets its size in millimetres for a metric reader. Metric screws go by their millimetres everywhere. */
export function makerOf(part: Part, system: UnitSystem): string {
  const { name, system: own } = part.line.document;
  return own === 'inch' && system === 'metric' ? `${name} · about ${sizeIn(part, system)}` : name;
}

export function portraitFor({ edition }: Asked, { reference }: Candidate): string {
  const assembly = reference && new Problems().attempt('', () => readReference(reference, edition.lines));
  return assembly ? portraitOf(assembly) : '';
}

export interface CandidateView {
  /** "20 × 10 mm ball screw". */
  title: string;
  reference: string;
  href: string;
  pick: string;
  /** The line, and the size in the reader's units where those are not the screw's. */
  maker: string;
  mounting: string;
  /** Its price has no bearings in it. */
  isBare: boolean;
  figures: KeyFigure[];
  rpm: string;

  verdict: string;
  verdictWord: string;
  price: string | null;
  leadTime: string;
  life: string;

  governing: MarginView | null;
  reasons: string[];
  cautions: string[];
  conflict: string;
  remedies: { message: string; href: string }[];
}

/** `remedyPath` is the page on which a change to the application is shown. */
export function candidateView(asked: Asked, candidate: Candidate, remedyPath: '/' | '/screw'): CandidateView {
  const { edition, document, system } = asked;
  const { reference, lineName, type, diameter, lead, fixity, verdict, governing, checks, choose, price } = candidate;
  const part = partOf(edition, candidate);
  const messages = (...statuses: string[]): string[] =>
    checks.filter(({ status }) => statuses.includes(status)).map(({ message }) => message);
  return {
    title: part
      ? nameOfScrew(part)
      : `Your ${showNumber(diameter.value)} × ${showQuantity(lead)} ${kindOfScrew(type, system)}`,
    reference: reference ?? '',
    href: screwLink(asked, choose),
    pick: reference === null ? '' : pickOf(choose),
    maker: part ? makerOf(part, system) : lineName,
    mounting: `${fixity}${price ? (price.withBearings ? ', with bearings' : ', without bearings') : ''}`,
    isBare: price?.withBearings === false,
    figures: workingFigures(candidate),
    rpm: candidate.results.rpm ? showNumber(candidate.results.rpm.value, 3) : '',

    verdict,
    verdictWord: VERDICT_WORDS[verdict],
    price: price?.unitPrice ?? null,
    leadTime: price?.leadTime ?? '',
    life: lifeText(candidate),

    governing: governing && marginView(governing),
    reasons: messages('fail'),
    cautions: verdict === 'rejected' ? [] : cautionsIn(candidate).map(({ message }) => message),
    conflict: candidate.conflict?.message ?? '',
    remedies: candidate.remedies.map(({ message, change, application }) => {
      const isOtherPart = 'choose' in change && application.choose?.nut !== choose.nut;
      const stays = remedyPath === '/' && !isOtherPart;
      return {
        message,
        href: stays
          ? linkFor('/', edition, mergePatch(document, change), system)
          : linkFor('/screw', edition, application, system),
      };
    }),
  };
}
