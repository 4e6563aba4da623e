import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { KINDS, type Kind } from '../../units/kinds.js';
import { readQuantity } from '../../units/read-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { urlOf, type Form } from '../core/form.js';
import type { Visit } from '../core/route.js';

/** Which units a visitor is answered in. */

const COOKIE = 'units';
const COOKIE_DAYS = 365;
const LABELS: Readonly<Record<UnitSystem, string>> = { metric: 'Metric', inch: 'Inch' };
const INCH_COUNTRIES = ['US', 'PR', 'LR', 'MM'];
const BARE_NUMBER = /^[±+-]?[\d\s.,/]*\d\.?$|^[\d.]+e[+-]?\d+$|^\d+-\d+\/\d+$/i;

const systemNamed = (text: string | undefined): UnitSystem | undefined =>
  text === 'metric' || text === 'inch' ? text : undefined;

/** The units that stood beside a form's fields. A link without any has always meant inches. */
export const unitsBeside = (form: Form): UnitSystem =>
  systemNamed(form.text('typedIn')) ?? systemNamed(form.text('units')) ?? 'inch';

/** A bare number gets the unit that stood beside its field, so that switching units cannot change it. */
export function withUnit(text: string, kind: Kind | undefined, system: UnitSystem): string {
  const unit = kind && BARE_NUMBER.test(text) ? KINDS[kind][system] : '';
  return unit === '' || unit === '%' || unit === '°' ? text + unit : `${text} ${unit}`;
}

function unitsOfLength(length: string | number | undefined): UnitSystem | undefined {
  return length ? new Problems().attempt('', () => readQuantity(length, 'length').system) : undefined;
}

/** English without a country says nothing. */
function unitsOfLanguage(header = ''): UnitSystem | undefined {
  const [, language, country] = /^\s*([a-z]{2,3})\b(?:-[a-z]{4})?(?:-([a-z]{2}|\d{3})\b)?/i.exec(header) ?? [];
  if (country) return INCH_COUNTRIES.includes(country.toUpperCase()) ? 'inch' : 'metric';
  return language && language.toLowerCase() !== 'en' ? 'metric' : undefined;
}

/**
 * Those that are asked for, else those of the length that was typed, else the visitor's last choice, their browser's
 * language or the seller's setting. A choice is remembered, and so is what was typed into a form, but not a link's length.
 */
export function unitsFor(visit: Visit, { seller }: Edition, form: Form, length?: string | number): UnitSystem {
  const [asked, typed] = [systemNamed(form.text('units')), unitsOfLength(length)];
  const remembered = systemNamed(visit.cookie(COOKIE));
  const chosen = asked ?? (form.has('typedIn') ? typed : undefined);
  if (chosen && chosen !== remembered) visit.setCookie(COOKIE, chosen, COOKIE_DAYS);
  return (
    asked ??
    typed ??
    systemNamed(form.text('typedIn')) ??
    remembered ??
    unitsOfLanguage(visit.header('Accept-Language')) ??
    seller.units ??
    'inch'
  );
}

/** What a link or form must add to keep the units: nothing while they follow from its length. */
export const unitsField = (system: UnitSystem, length: string | number | undefined): [string, string][] =>
  (unitsOfLength(length) ?? system) === system ? [] : [['units', system]];

export interface UnitsView {
  system: UnitSystem;
  /** Rides along in a form. */
  kept: string;
  choices: { label: string; href: string; isCurrent: boolean }[];
}

/** The view of partials/units, for the page with these fields. */
export function unitsView(
  path: string,
  fields: readonly (readonly [string, string | undefined])[],
  system: UnitSystem,
  length: string | number | undefined,
): UnitsView {
  const others = fields.filter(([name]) => name !== 'units');
  return {
    system,
    kept: unitsField(system, length)[0]?.[1] ?? '',
    choices: Object.entries(LABELS).map(([units, label]) => ({
      label,
      href: urlOf(path, [...others, ['units', units]]),
      isCurrent: units === system,
    })),
  };
}
