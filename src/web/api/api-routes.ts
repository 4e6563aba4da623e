import { readCadFormat } from '../../cad/formats.js';
import { describeCad, subjectOf } from '../../cad/subject.js';
import { InputError } from '../../errors/errors.js';
import { suggest } from '../../errors/nearest.js';
import { afterRequest } from '../../quoting/owed-mail.js';
import { presentQuote } from '../../quoting/present.js';
import type { QuoteFilter } from '../../quoting/quote-book.js';
import { requestQuote } from '../../quoting/request-quote.js';
import { requestValidator } from '../../quoting/request.js';
import { LISTED_STATUSES } from '../../quoting/status.js';
import { choice, integer, object, text } from '../../schema/build.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { validator } from '../../schema/validator.js';
import { eraseCustomer } from '../../service/personal-data/erase-person.js';
import { exportCustomer } from '../../service/personal-data/export-person.js';
import { fileIn, readRequestIn, sentRequestValidator } from '../../service/requests.js';
import { decode } from '../../sizing/describe/assembly.js';
import { equivalents, equivalentsValidator } from '../../sizing/equivalents.js';
import { identify, identifyValidator } from '../../sizing/identify.js';
import { OPTION_SCHEMAS, readSelectOptions, type SelectOptions } from '../../sizing/select/select-options.js';
import { check, select } from '../../sizing/select/select.js';
import { cadDownload } from '../cad-download.js';
import { json } from '../core/replies.js';
import type { Route, Visit } from '../core/route.js';
import { revisionAsked, staffOrderFile, staffQuoteFile } from '../quote-files.js';
import { openApiOf, type Documented } from './openapi.js';

const REFERENCE = text(400);
const referenceValidator = validator<{ reference: string }>(object({ reference: REFERENCE }, ['reference']));
const emailValidator = validator<{ email: string }>(object({ email: text(254) }, ['email']));
const MOST_LISTED = 200;

const optionsOf = ({ query }: Visit): SelectOptions =>
  readSelectOptions({ units: query.optional('units'), rank: query.optional('rank'), limit: query.optional('limit') });

function filterOf({ query }: Visit): QuoteFilter {
  const status = LISTED_STATUSES.find((each) => each === query.text('status'));
  if (query.optional('status') && !status)
    throw InputError.of('status', suggest(query.text('status'), LISTED_STATUSES));
  const [offset, limit] = [
    query.has('offset') ? query.count('offset') : 0,
    query.has('limit') ? query.count('limit') : 50,
  ];
  if (!(offset >= 0)) throw InputError.of('offset', 'Give a whole number, 0 or more.');
  if (!(limit >= 1 && limit <= MOST_LISTED))
    throw InputError.of('limit', `Give a whole number from 1 to ${MOST_LISTED}.`);
  return { status, offset, limit, search: query.optional('search') };
}

const { units } = OPTION_SCHEMAS;
const revision = integer(1, 1e6);

export const API_ROUTES: (Route & Documented)[] = [
  {
    method: 'POST',
    path: '/api/v1/select',
    access: 'public',
    summary: 'Rank the catalog for an application',
    takes: ({ questionnaire }) => questionnaire.validator.schema,
    query: OPTION_SCHEMAS,
    gives: '{ recommended, picks, candidates, nearMisses, total, counts, edition }',
    handle: async (visit) => json(select(await visit.edition(), visit.json, optionsOf(visit))),
  },
  {
    method: 'POST',
    path: '/api/v1/check',
    access: 'public',
    summary: 'Check one part, named in choose or described in part',
    takes: ({ questionnaire }) => questionnaire.validator.schema,
    query: { units },
    gives: 'One candidate, with remedies if it is rejected',
    handle: async (visit) => json((await check(await visit.edition(), visit.json, optionsOf(visit).units)).candidate),
  },
  {
    method: 'POST',
    path: '/api/v1/decode',
    access: 'public',
    summary: 'Read a reference number',
    takes: () => referenceValidator.schema,
    query: { units },
    gives: '{ reference, line, screw, nut, parts, … }',
    handle: async (visit) =>
      json(decode(await visit.edition(), referenceValidator.read(visit.json).reference, optionsOf(visit).units)),
  },
  {
    method: 'POST',
    path: '/api/v1/identify',
    access: 'public',
    summary: 'Read a trade name as a size',
    takes: () => identifyValidator.schema,
    query: { units },
    gives: '{ type, diameter, lead, readAs }, and length, hand, starts, grade and supports where the name holds them',
    handle: async (visit) => json(identify(await visit.edition(), visit.json, optionsOf(visit).units)),
  },
  {
    method: 'POST',
    path: '/api/v1/equivalents',
    access: 'public',
    summary: 'Find the nearest parts in the other lines',
    takes: (edition) => equivalentsValidator(edition).schema,
    query: { units },
    gives: '{ equivalents }, nearest first',
    handle: async (visit) =>
      json({ equivalents: equivalents(await visit.edition(), visit.json, optionsOf(visit).units) }),
  },
  {
    method: 'POST',
    path: '/api/v1/cad',
    access: 'public',
    summary: 'List the solids of an assembly’s model, and what is estimated, assumed or unknown in it',
    takes: () => referenceValidator.schema,
    query: { units },
    gives: '{ reference, solids, notes, units }',
    handle: async (visit) =>
      json(
        describeCad(
          subjectOf(await visit.edition(), referenceValidator.read(visit.json).reference, optionsOf(visit).units),
        ),
      ),
  },
  {
    method: 'GET',
    path: '/api/v1/cad/:format',
    access: 'public',
    summary:
      'The model (step, or mesh for triangles as JSON) or the drawing (dxf, pdf or svg) of a reference number. 503 with Retry-After when too many are waiting',
    query: { reference: REFERENCE, units },
    requires: ['reference'],
    gives: 'The file',
    async handle(visit) {
      const format = readCadFormat(visit.param('format'));
      return cadDownload(
        visit,
        format,
        subjectOf(await visit.edition(), visit.query.text('reference'), optionsOf(visit).units),
      );
    },
  },
  {
    method: 'POST',
    path: '/api/v1/read-request',
    access: 'sales',
    summary: 'Find the customer, items and quantities in text, or in an .eml, CSV or xlsx file. Nothing is stored',
    takes: () => sentRequestValidator.schema,
    gives:
      '{ customer, rfqNumber, rows: [{ text, item, quantity, quantities, problem, suggestions }], passedOver, unread }',
    handle: async (visit) =>
      json(await readRequestIn(await visit.edition(), visit.services.customers, fileIn(visit.json))),
  },
  {
    method: 'POST',
    path: '/api/v1/quotes',
    access: 'public',
    stores: true,
    summary:
      'Request a quote. With a staff token, staff-only fields are allowed and no mail is sent. An Idempotency-Key header makes a retry safe',
    takes: ({ questionnaire }) =>
      mergePatch(requestValidator.schema, {
        properties: { lines: { items: { properties: { application: questionnaire.validator.schema } } } },
      }),
    query: { units, approve: choice(['true']) },
    gives: 'The quote, issued or in review',
    async handle(visit) {
      const { staff, quoting, services, query } = visit;
      const options = {
        staff,
        approve: query.text('approve') === 'true',
        units: optionsOf(visit).units,
        key: visit.header('Idempotency-Key'),
      };
      const record = await requestQuote(
        staff ? quoting : services.notices.sending(quoting, afterRequest),
        visit.json,
        options,
      );
      return json(presentQuote(record, staff ? 'staff' : 'customer', quoting.now()), 201);
    },
  },
  {
    method: 'GET',
    path: '/api/v1/quotes',
    access: 'sales',
    summary: 'List quotes, the most recently changed first',
    query: { search: text(), status: choice(LISTED_STATUSES), offset: integer(0, 1e9), limit: integer(1, MOST_LISTED) },
    gives: '{ total, quotes, unreadable }',
    handle: async (visit) =>
      json(
        await visit.quoting.book.list(filterOf(visit), (await visit.edition()).seller.timeZone, visit.quoting.now()),
      ),
  },
  {
    method: 'GET',
    path: '/api/v1/quotes/:number',
    access: 'sales',
    summary: 'One quote: its latest revision, unless another is named',
    query: { revision },
    gives: 'The quote, with its history and internal notes',
    async handle(visit) {
      const record = await visit.quoting.book.get(visit.param('number'));
      return json(presentQuote(record, 'staff', visit.quoting.now(), revisionAsked(visit, record.revisions)));
    },
  },
  {
    method: 'GET',
    path: '/api/v1/quotes/:number/order/:file',
    access: 'sales',
    summary: 'An accepted quote as an order: order.json, order.xlsx, lines.csv or parts.csv',
    gives: 'The file',
    handle: staffOrderFile,
  },
  {
    method: 'GET',
    path: '/api/v1/quotes/:number/:file',
    access: 'sales',
    summary: 'A quote’s document: pdf or html',
    query: { revision },
    gives: 'The file',
    handle: staffQuoteFile,
  },
  {
    method: 'POST',
    path: '/api/v1/customer/export',
    access: 'admin',
    summary: 'All that is kept about one person',
    takes: () => emailValidator.schema,
    gives: '{ email, exportedAt, customers, quotes, baskets, mail, files, mentionedIn, unreadable }',
    handle: async (visit) => json(await exportCustomer(visit.services, emailValidator.read(visit.json).email)),
  },
  {
    method: 'POST',
    path: '/api/v1/customer/erase',
    access: 'admin',
    summary: 'Erase one person for good. Their quotes keep their numbers and amounts',
    takes: () => emailValidator.schema,
    gives: '{ email, customers, baskets, mail, files, quotes, mentionedIn, kept, unreadable }',
    handle: async (visit) =>
      json(await eraseCustomer(visit.services, emailValidator.read(visit.json).email, visit.staff.name)),
  },
  {
    method: 'GET',
    path: '/api/v1/openapi.json',
    access: 'public',
    summary: 'This document',
    gives: 'OpenAPI 3.1',
    handle: async ({ edition }) => json(openApiOf(API_ROUTES, await edition())),
  },
  {
    method: 'GET',
    path: '/healthz',
    access: 'public',
    summary: 'Whether the process answers',
    gives: '{ status: "ok" }',
    handle: () => json({ status: 'ok' }),
  },
  {
    method: 'GET',
    path: '/readyz',
    access: 'public',
    summary: 'Whether the store can be read and written, and an edition is live',
    gives: '{ status: "ok", edition }',
    async handle({ services, edition }) {
      await services.store.ping();
      return json({ status: 'ok', edition: (await edition()).id });
    },
  },
];
