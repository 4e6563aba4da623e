import type { Application } from './shipped-application.js';

/** Another edition may have more fields or fewer, so code reads an edition's own through its questions. */
export type ApplicationDocument = Application;
export type ChooseDocument = NonNullable<Application['choose']>;
export type PartDocument = NonNullable<Application['part']>;

/** Text with its unit, such as "5000 lb". A bare number is refused with a message. */
export type Written = string | number;

/** What `choose` says of an option. */
export const wishFor = (choose: object | undefined, option: string): boolean | string | undefined =>
  (choose as Record<string, boolean | string | undefined> | undefined)?.[option];

/** The value of a field such as "motor.maxSpeed". */
export function answerTo(document: ApplicationDocument, field: string): unknown {
  const within = (group: unknown, key: string): unknown => (group as Record<string, unknown> | null | undefined)?.[key];
  const dot = field.indexOf('.');
  return dot < 0
    ? within(document, field)
    : answerTo(within(document, field.slice(0, dot)) as ApplicationDocument, field.slice(dot + 1));
}

/** A merge patch that sets one field. */
export function patchOf(field: string, value: unknown): Record<string, unknown> {
  const [outer = field, inner] = field.split('.');
  return { [outer]: inner ? { [inner]: value } : value };
}
