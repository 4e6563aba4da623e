import type { ErrorObject } from 'ajv';
import type { Problem } from '../errors/errors.js';
import { listWords, suggest } from '../errors/nearest.js';
import { within } from '../errors/problems.js';

const TYPE_NOUNS = new Map([
  ['string', 'text in quotes'],
  ['number', 'a number'],
  ['integer', 'a whole number'],
  ['boolean', 'true or false'],
  ['object', 'an object in { }'],
  ['array', 'a list in [ ]'],
]);

function placeOf(pointer: string): string {
  const steps = pointer.split('/').slice(1);
  const plain = steps.map((step) => (/^\d+$/.test(step) ? `[${step}]` : step.replace(/~1/g, '/').replace(/~0/g, '~')));
  return plain.reduce(within, '');
}

function quote(value: unknown): string {
  if (Array.isArray(value)) return 'A list';
  if (typeof value === 'object' && value !== null) return 'An object';
  const text = typeof value === 'string' ? `"${value}"` : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** Ajv's own messages name neither the field nor the choices. */
export function explain(error: ErrorObject): Problem {
  const field = placeOf(error.instancePath);
  const params = error.params as Record<string, unknown>;
  const parent = error.parentSchema as { properties?: object; description?: string; pattern?: string } | undefined;
  const value = quote(error.data);
  const limit = String(params.limit);

  switch (error.keyword) {
    case 'required':
      return {
        field: within(field, String(params.missingProperty)),
        message: 'This is required. Add it.',
        code: 'required',
      };
    case 'additionalProperties': {
      const name = String(params.additionalProperty).slice(0, 80);
      const known = Object.keys(parent?.properties ?? {}).filter((key) => key !== '$schema');
      return { field: within(field, name), message: `There is no field "${name}". ${suggest(name, known)}` };
    }
    case 'enum': {
      const choices = (params.allowedValues as unknown[]).map(String);
      return { field, message: `${value} is not a choice here. ${suggest(String(error.data), choices)}` };
    }
    case 'type': {
      const nouns = [params.type].flat().flatMap((type) => TYPE_NOUNS.get(String(type)) ?? []);
      const wanted = parent?.pattern === undefined ? listWords(nouns, 'or') : parent.description;
      return { field, message: `${value} will not do. It should be ${wanted ?? 'text'}.` };
    }
    case 'pattern':
      return { field, message: `${value} will not do. It should be ${parent?.description ?? 'in another form'}.` };
    case 'minLength':
      return { field, message: 'This cannot be empty. Fill it in.' };
    case 'maxLength':
      return { field, message: `This is too long. Keep it to ${limit} characters.` };
    case 'minItems':
      return { field, message: `This list is too short. Give at least ${limit}.` };
    case 'maxItems':
      return { field, message: `This list is too long. Give at most ${limit}.` };
    case 'minimum':
      return { field, message: `${value} is too small. Give ${limit} or more.` };
    case 'maximum':
      return { field, message: `${value} is too large. Give ${limit} or less.` };
    default:
      return { field, message: `${value} ${error.message ?? 'is not valid'}.` };
  }
}
