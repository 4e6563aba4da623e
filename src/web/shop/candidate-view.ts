import type { ApplicationDocument, ChooseDocument } from '../../application/document.js';
import type { Doubt } from '../../application/doubts.js';
import { lifeText, marginText, VERDICT_WORDS } from '../../documents/check-rows.js';
import type { Edition } from '../../edition/edition.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { cautionsIn } from '../../sizing/describe/cautions.js';
import type { Candidate } from '../../sizing/results.js';
import { showNumber, showQuantity } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { linkFor } from './application-form.js';

/** The application that a shop page is about. */
export interface Asked {
  edition: Edition;
  document: ApplicationDocument;
  system: UnitSystem;
}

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

export interface CandidateView {
  name: string;
  href: string;
  pick: string;
  size: string;
  verdict: string;
  verdictWord: string;
  price: string | null;
  life: string;
  /** An acme nut wears by friction, so its calculated life is only a guide. */
  isIndicative: boolean;
  governing: { title: string; margin: string; used: number } | null;
  reasons: string[];
  cautions: string[];
  conflict: string;
  remedies: { message: string; href: string }[];
  variants: { name: string; href: string; price: string | null; verdictWord: string }[];
}

/** `remedyPath` is the page on which a change to the application is shown. */
export function candidateView(asked: Asked, candidate: Candidate, remedyPath: '/' | '/screw'): CandidateView {
  const { edition, document, system } = asked;
  const { reference, lineName, type, diameter, lead, fixity, verdict, governing, checks, choose } = candidate;
  const messages = (...statuses: string[]): string[] =>
    checks.filter(({ status }) => statuses.includes(status)).map(({ message }) => message);
  return {
    name: reference ?? 'Your screw',
    href: screwLink(asked, choose),
    pick: reference === null ? '' : pickOf(choose),
    size: `${lineName.endsWith(type) ? lineName : `${lineName} ${type}`} · ${showNumber(diameter.value)} × ${showQuantity(lead)} · ${fixity}${candidate.price?.withBearings === false ? ' · no bearings' : ''}`,
    verdict,
    verdictWord: VERDICT_WORDS[verdict],
    price: candidate.price?.unitPrice ?? null,
    life: lifeText(candidate),
    isIndicative: type === 'acme',
    governing: governing && {
      title: governing.title,
      margin: marginText(governing),
      used: Math.round(100 * Math.min(1, 1 - (governing.margin ?? 0))),
    },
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
    variants: candidate.variants.map((variant) => ({
      name: variant.reference ?? variant.nut,
      href: screwLink(asked, variant.choose),
      price: variant.unitPrice,
      verdictWord: VERDICT_WORDS[variant.verdict],
    })),
  };
}
