import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ANSWER_TYPES, answerTypes } from '../scripts/answer-types.js';
import { PACKAGE_FOLDER } from '../src/edition/folder.js';

import { priceQuote } from '../src/quoting/price-quote.js';
import { readRequest } from '../src/quoting/request.js';
import { shipped } from './support/editions.js';

const read = (page) => readFileSync(join(PACKAGE_FOLDER, page), 'utf8');
const unmentioned = (page, names) => names.filter((name) => !new RegExp(`[\`{ ]${name}[\`,}]`).test(read(page)));
const fieldsOf = ({ properties = {}, items }) =>
  items ? fieldsOf(items) : Object.entries(properties).flatMap(([name, schema]) => [name, ...fieldsOf(schema)]);

test('the manual maps every selection rule, and lists every field and result', () => {
  const rules = shipped.selection.map(({ document }) => document.id).filter((id) => !id.endsWith('-offered'));
  expect(unmentioned('docs/sizing.md', rules)).toEqual([]);
  expect(unmentioned('docs/applications.md', fieldsOf(shipped.questionnaire.validator.schema))).toEqual([]);
  expect(
    unmentioned(
      'docs/interface.md',
      shipped.results.map(({ name }) => name),
    ),
  ).toEqual([]);
});

test('the library’s type of an application is that of the shipped edition', async () => {
  expect(read(ANSWER_TYPES)).toBe(await answerTypes(shipped));
});

test('the manual gives the method of every corrected or estimated figure', () => {
  const methods = shipped.parts.flatMap(({ figures }) =>
    Object.values(figures).flatMap((figure) => figure?.method ?? []),
  );
  expect([...new Set(methods)].filter((method) => !read('docs/figures.md').includes(method))).toEqual([]);
});

test('the manual’s example of a quote can be priced', async () => {
  const request = readRequest(JSON.parse(/```json\n([^`]*)```/.exec(read('docs/interface.md'))[1]), true);
  expect((await priceQuote(shipped, request)).failures).toEqual([undefined, undefined, undefined, undefined]);
});

test('no link in the manual is dead', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(PACKAGE_FOLDER, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(targets.filter((target) => !existsSync(join(PACKAGE_FOLDER, target)))).toEqual([]);
});
