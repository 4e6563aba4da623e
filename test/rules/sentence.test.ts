import { describeCondition } from '../../src/rules/words/sentence.js';
import { shipped } from '../support/editions.js';

const { book } = shipped;

test.each([
  ['endsMachined', 'no end is machined'],
  ['selfLocking', 'the screw is not self-locking'],
  ['hasWipers', 'the nut does not have wipers'],
  ['endsGiveFixity', 'not (the ends give the fixity)'],
])('denies %s in words', (fact, words) => {
  expect(describeCondition({ fact, operator: 'equal', value: false }, book)).toBe(words);
  expect(describeCondition({ fact, operator: 'notEqual', value: true }, book)).toBe(words);
});
