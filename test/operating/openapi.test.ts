import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { ROUTES } from '../../src/web/routes.js';
import { BUYER, FEEDER, FEEDER_REFERENCE } from '../support/examples.js';
import { startSite } from '../support/site.js';

const site = await startSite();
afterAll(() => site.stop());
const { body: document } = await site.api('/openapi.json');
const ajv = new Ajv2020({ allowUnionTypes: true, strictTypes: false });
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })),
);
const schemaOf = ({ content }) => content['application/json'].schema;

const BODIES = {
  '/select': FEEDER,
  '/check': { ...FEEDER, choose: { nut: 'SBN7508' } },
  '/decode': { reference: FEEDER_REFERENCE },
  '/equivalents': { reference: FEEDER_REFERENCE },
  '/identify': { text: 'SFU1605' },
  '/cad': { reference: FEEDER_REFERENCE },
  '/read-request': { text: '2 x R40-3' },
  '/customer/export': { email: 'nobody@example.com' },
  '/customer/erase': { email: 'nobody@example.com' },
  '/quotes': { customer: BUYER, lines: [{ application: FEEDER, quantity: 1 }] },
};

test('the document is valid OpenAPI 3.1', async () => {
  const validator = new Validator();
  expect([await validator.validate(document), validator.version]).toEqual([{ valid: true }, '3.1']);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test('it lists every route for programs, and says which need a token', () => {
  const served = ROUTES.filter(({ path }) => /^\/(api\/|healthz|readyz)/.test(path));
  const documented = operations.map(({ method, path, security }) => {
    const isPublic = security.some((way) => Object.keys(way).length === 0);
    return [method, path.replace(/\{(\w+)\}/g, ':$1'), isPublic].join();
  });
  expect(documented.sort()).toEqual(
    served.map(({ method, path, access }) => [method, path, access === 'public'].join()).sort(),
  );
});

test.each(operations.filter(({ method }) => method === 'POST'))(
  '$path takes and refuses what its schema does',
  async ({ path, requestBody, responses, security }) => {
    const route = path.replace('/api/v1', '');
    const [good, bad] = [BODIES[route], { ...BODIES[route], colour: 'red' }];
    expect([good, bad].map((body) => ajv.validate(schemaOf(requestBody), body))).toEqual([true, false]);
    const token = security[0].token && (await site.token('admin'));
    const [taken, refused] = [await site.api(route, good, token), await site.api(route, bad, token)];
    expect(Object.keys(responses)).toEqual([String(taken.status), 'default']);
    expect([refused.status, ajv.validate(schemaOf(responses.default), refused.body)]).toEqual([400, true]);
  },
);
