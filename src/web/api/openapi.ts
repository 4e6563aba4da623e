import type { Edition } from '../../edition/edition.js';
import { list, object, optionalText, text, type Schema } from '../../schema/build.js';
import type { Route } from '../core/route.js';

/** What the OpenAPI document says of a route. `takes` is the schema that validates its body. */
export interface Documented {
  summary: string;
  takes?: (edition: Edition) => Schema;
  query?: Record<string, Schema>;
  /** The names in `query` that must be given. */
  requires?: string[];
  gives: string;
}

const ERRORS = object(
  {
    errors: list(
      {
        ...object({ field: optionalText(400), message: text(4000) }, ['field', 'message']),
        additionalProperties: true,
      },
      1,
    ),
  },
  ['errors'],
);

function operationOf(
  { method, path, access, stores, summary, takes, query = {}, requires = [], gives }: Route & Documented,
  edition: Edition,
): object {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries(query).map(([name, schema]) => ({
    name,
    in: 'query',
    schema,
    ...(requires.includes(name) && { required: true }),
  }));
  return {
    operationId: [method.toLowerCase(), ...path.split(/\W+/).filter((word) => !['', 'api', 'v1'].includes(word))].join(
      '-',
    ),
    summary,
    parameters: [...inPath, ...inQuery],
    security: access === 'public' ? [{}, { token: [] }] : [{ token: [] }],
    ...(takes && { requestBody: { required: true, content: { 'application/json': { schema: takes(edition) } } } }),
    responses: {
      [stores ? 201 : 200]: { description: gives },
      default: {
        description: 'Each problem, with its field and its fix',
        content: { 'application/json': { schema: { ...ERRORS, additionalProperties: true } } },
      },
    },
  };
}

/** Built from the route table and the schemas that validate requests, so it cannot drift from them. */
export function openApiOf(routes: readonly (Route & Documented)[], edition: Edition): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes)
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operationOf(route, edition);
  return {
    openapi: '3.1.0',
    info: { title: 'Pitchline', version: '1', description: 'Sizes, configures and quotes ball and acme screw drives.' },
    paths,
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
