import { fold } from '../../catalog/fold.js';
import type { ProductLine } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { checkSender } from '../../edition/seller.js';
import { InputError } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { nutCodeOf } from '../../reference/build.js';
import { readSizing, shortlistOf } from '../../sizing/check/sizing.js';
import { runExamples } from './examples.js';
import type { Finding } from './finding.js';
import { lineFindings } from './line-findings.js';
import { priceFindings } from './price-findings.js';
import { ruleFindings } from './rule-findings.js';

async function exampleFindings(edition: Edition): Promise<Finding[]> {
  return (await runExamples(edition)).flatMap(({ set, owner: id, name, failure }) => {
    if (!failure) return [];
    const message = `The example "${name}" fails. ${failure}`;
    if (set === 'formulas') return { blocks: true, about: 'formula', id, title: edition.book.fact(id).label, message };
    const title = edition[set].find(({ document }) => document.id === id)?.document.title ?? id;
    return { blocks: true, about: 'rule', id, title, message };
  });
}

function applicationFindings(edition: Edition): Finding[] {
  return edition.applications.flatMap(({ name, application }) => {
    const problems = new Problems();
    problems.attempt('', () => shortlistOf(readSizing(edition, application)));
    return problems.list.map(({ message }): Finding => ({
      blocks: false,
      about: 'application',
      id: name,
      title: name,
      message: `It cannot be run. ${message}`,
    }));
  });
}

/** Two lines that write a part alike cannot tell their references apart, as when one table is imported twice. */
function twinFindings({ lines }: Edition): Finding[] {
  const owners = new Map<string, ProductLine>();
  return lines.flatMap((line) => {
    const { name, reference } = line.document;
    const keys = line.parts.map(({ screw, nut }) => fold([reference.pattern, screw.name, nutCodeOf(nut)].join('|')));
    const shared = keys.findIndex((key) => owners.has(key));
    const other = owners.get(keys[shared] ?? '')?.document.name;
    for (const key of keys) owners.set(key, line);
    const message = `It writes ${line.parts[shared]?.screw.name ?? ''} just as ${other ?? ''} does, so such a reference cannot be read. Change the reference format of one.`;
    return other === undefined ? [] : { blocks: false, about: 'line', id: line.id, title: name, message };
  });
}

const NOTHING_OFFERED: Finding = {
  blocks: true,
  about: 'line',
  id: '',
  title: 'Catalog',
  message: 'No line is on offer. Offer one, or import your own.',
};

const offerFindings = ({ lines }: Edition): Finding[] => (lines.length === 0 ? [NOTHING_OFFERED] : []);

const found = new WeakMap<Edition, Promise<Finding[]>>();

async function check(edition: Edition): Promise<Finding[]> {
  return [
    ...(await exampleFindings(edition)),
    ...offerFindings(edition),
    ...edition.lines.flatMap(lineFindings),
    ...ruleFindings(edition),
    ...twinFindings(edition),
    ...applicationFindings(edition),
  ].sort((one, other) => Number(other.blocks) - Number(one.blocks));
}

/** All that the checks find, with what blocks first. */
export function findingsOf(edition: Edition): Promise<Finding[]> {
  const findings = found.get(edition) ?? check(edition);
  found.set(edition, findings);
  return findings;
}

/** Throws an InputError unless an edition that compiles is also fit to publish. It leaves out the advice, to be quick. */
export async function requireSound(edition: Edition): Promise<void> {
  checkSender(edition.seller);
  const blocking = [
    ...(await exampleFindings(edition)),
    ...offerFindings(edition),
    ...edition.lines.flatMap(priceFindings),
  ].filter(({ blocks }) => blocks);
  if (blocking.length > 0)
    throw new InputError(blocking.map(({ about, id, message }) => ({ field: `${about} ${id}`, message })));
}
