/** Short ways to write JSON Schemas (draft 2020-12). Each knows the type that it accepts, so a shape is written once. */

export interface Schema<T = unknown> {
  readonly [keyword: string]: unknown;
  /** Never set: it only carries the type. */
  readonly '~accepts'?: T;
}

export type Infer<S> = S extends Schema<infer T> ? T : never;

export type Properties = Readonly<Record<string, Schema>>;
type Flat<T> = { [Key in keyof T]: T[Key] };

/** The type of an object with these properties, of which `Needed` are required. */
export type Shape<P extends Properties, Needed extends keyof P = never> = Flat<
  { -readonly [Key in Needed]: Infer<P[Key]> } & { -readonly [Key in Exclude<keyof P, Needed>]?: Infer<P[Key]> }
>;

/** A schema that is written out, with the type that it accepts. */
export const accepting = <T>(keywords: Readonly<Record<string, unknown>>): Schema<T> => keywords;

export function object<P extends Properties, Needed extends keyof P & string = never>(
  properties: P,
  required: readonly Needed[] = [],
): Schema<Shape<P, NoInfer<Needed>>> & { properties: P } {
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false };
}

/** An object that needs all of its properties but these. */
export function objectWithAll<P extends Properties, Optional extends keyof P & string = never>(
  properties: P,
  optional: readonly Optional[] = [],
): Schema<Shape<P, Exclude<keyof P, NoInfer<Optional>>>> & { properties: P } {
  const required = Object.keys(properties).filter((name) => !optional.some((each) => each === name));
  return { type: 'object', properties, required, additionalProperties: false };
}

export function record<T>(values: Schema<T>): Schema<Record<string, T>> {
  return { type: 'object', additionalProperties: values };
}

export function list<T>(items: Schema<T>, minItems = 0, maxItems?: number): Schema<T[]> {
  return { type: 'array', items, ...(minItems > 0 && { minItems }), ...(maxItems !== undefined && { maxItems }) };
}

export function text(maxLength = 200): Schema<string> {
  return { type: 'string', minLength: 1, maxLength };
}

/** Text that may be left empty. */
export function optionalText(maxLength = 200): Schema<string> {
  return { type: 'string', maxLength };
}

/** `form` completes "It should be ..." when the pattern is not met. */
export function pattern(regex: RegExp, form: string): Schema<string> {
  return { type: 'string', pattern: regex.source, maxLength: 200, description: form };
}

export function choice<const T extends string>(values: readonly T[]): Schema<T> {
  return { type: 'string', enum: values };
}

export function number(minimum?: number, maximum?: number): Schema<number> {
  return { type: 'number', ...(minimum !== undefined && { minimum }), ...(maximum !== undefined && { maximum }) };
}

export function integer(minimum: number, maximum: number): Schema<number> {
  return { type: 'integer', minimum, maximum };
}

/** A value of one of several JSON types. Unlike `anyOf`, it gives one fault for a wrong value, not one for each type. */
export function either<S extends Schema[]>(...schemas: S): Schema<Infer<S[number]>> {
  return { ...(Object.assign({}, ...schemas) as object), type: schemas.flatMap(({ type }) => type) };
}

/** The same schema under each of these names. */
export function each<const Name extends string, T>(names: readonly Name[], schema: Schema<T>): Record<Name, Schema<T>> {
  return Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, Schema<T>>;
}

export const BOOLEAN: Schema<boolean> = { type: 'boolean' };

/** Bare numbers get through so that the quantity reader can say which unit is missing. */
export const QUANTITY: Schema<string | number> = { type: ['string', 'number'], maxLength: 80 };

export const MONEY = pattern(
  /^\d{1,12}(\.\d{1,6})?$/,
  'an amount of zero or more, as decimal text without thousands marks, such as "1200.00"',
);

export const SLUG = pattern(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'lower-case words joined by dashes, such as "critical-speed"');
