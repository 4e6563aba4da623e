/** Short ways to write JSON Schemas (draft 2020-12). */
export type Schema = Readonly<Record<string, unknown>>;

export function object(properties: Record<string, Schema>, required: readonly string[] = []): Schema {
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false };
}

export function record(values: Schema): Schema {
  return { type: 'object', additionalProperties: values };
}

export function list(items: Schema, minItems = 0, maxItems?: number): Schema {
  return { type: 'array', items, ...(minItems > 0 && { minItems }), ...(maxItems !== undefined && { maxItems }) };
}

export function text(maxLength = 200): Schema {
  return { type: 'string', minLength: 1, maxLength };
}

/** Text that may be left empty. */
export function optionalText(maxLength = 200): Schema {
  return { type: 'string', maxLength };
}

/** `form` completes "It should be ..." when the pattern is not met. */
export function pattern(regex: RegExp, form: string): Schema {
  return { type: 'string', pattern: regex.source, maxLength: 200, description: form };
}

export function choice(values: readonly string[]): Schema {
  return { type: 'string', enum: values };
}

export function integer(minimum: number, maximum: number): Schema {
  return { type: 'integer', minimum, maximum };
}

export function described(description: string, schema: Schema): Schema {
  return { description, ...schema };
}

export const BOOLEAN: Schema = { type: 'boolean' };

/** Bare numbers get through so that the quantity reader can say which unit is missing. */
export const QUANTITY: Schema = { type: ['string', 'number'], maxLength: 80 };

export const MONEY = pattern(
  /^\d{1,12}(\.\d{1,6})?$/,
  'an amount of zero or more, as decimal text without thousands marks, such as "1200.00"',
);

export const SLUG = pattern(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'lower-case words joined by dashes, such as "critical-speed"');
