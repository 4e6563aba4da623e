import { formulaInWords } from '../../src/publishing/compare/formula-words.js';
import { replayApplication } from '../../src/publishing/replay/replay.js';
import { parseExpression } from '../../src/rules/expression.js';
import { editionWith, shipped } from '../support/editions.js';
import { FEEDER } from '../support/examples.js';
import { addRule, is, margin } from './edits.js';

test.each([
  ['span - (stroke - lead) * 2', 'Span − (Stroke − Lead) × 2'],
  ['span / (lead / 2)^2', 'Span / (Lead / 2) ^ 2'],
  [
    "type == 'ball' ? span : known(stroke) ? stroke : 0",
    'if Screw type is ball then Span, otherwise if Stroke is known then Stroke, otherwise 0',
  ],
  ['max(span, ifMissing(stroke, 0))', 'the greatest of (Span; Stroke, or if that is not known, 0)'],
])('%s in words', (formula, words) => {
  expect(formulaInWords(parseExpression(formula), shipped.book)).toBe(words);
});

test('a replay tells a new warning, says nothing of a change without effect, and calls no warning gone on rejection', () => {
  const warn = (files) => addRule(files, is('stroke', 'greaterThan', '1 in'));
  expect(replayApplication(shipped, editionWith(warn), FEEDER)).toEqual([
    { part: expect.any(String), gained: ['Added: Added.'], lost: [] },
  ]);
  expect(replayApplication(shipped, editionWith(margin('79%')), FEEDER)).toEqual([]);
  const tighter = editionWith((files) => [warn, margin('40%')].forEach((change) => change(files)));
  expect(replayApplication(editionWith(warn), tighter, FEEDER)).toMatchObject([
    { verdict: { after: 'rejected' }, lost: [] },
  ]);
});
