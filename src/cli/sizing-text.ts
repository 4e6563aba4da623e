import { checkRows, countsText, lifeText, marginText, resultRows, VERDICT_WORDS } from '../documents/check-rows.js';
import type { Edition } from '../edition/edition.js';
import { showMoney } from '../pricing/money.js';
import { capital } from '../rules/fact.js';
import { cautionsIn } from '../sizing/describe/cautions.js';
import type { Equivalent } from '../sizing/equivalents.js';
import type { Identified } from '../sizing/identify.js';
import type { Alternative, Assembly, Candidate, Decoded, Recommended, Selection } from '../sizing/results.js';
import { showQuantity } from '../units/show-quantity.js';
import { paragraphs, section, table } from './table.js';

const nameOf = ({ reference }: Candidate): string => reference ?? 'The described part';

function partsText({ parts }: Assembly): string {
  return parts.length > 0
    ? `Parts\n${table(
        parts.map(({ quantity, partNumber, description }) => [`${quantity} ×`, partNumber ?? '', description]),
        [0],
        '  ',
      )}`
    : '';
}

function priceText({ price }: Assembly): string {
  if (!price) return '';
  const rows = [
    ...price.steps.map(({ title, working, amount }) => [title, working, showMoney(amount)]),
    ['Each', price.currency, showMoney(price.unitPrice)],
  ];
  return `Price${price.sample ? ' (sample prices)' : ''}\n${table(rows, [2], '  ')}`;
}

function adviceFor({ remedies, conflict }: Candidate): string[] {
  return [...(conflict ? [conflict.message] : []), ...remedies.map(({ message }) => `→ ${message}`)];
}

function missText(miss: Candidate): string {
  const reasons = miss.checks.filter(({ status }) => status === 'fail').map(({ message }) => message);
  return section(`Rejected: ${nameOf(miss)}`, [...reasons, ...adviceFor(miss)]);
}

function motorsText({ motors = [] }: Candidate): string {
  return section(
    'Motors (examples, not on the quote)',
    motors.map(({ message }) => message),
  );
}

function recommendedText(best: Recommended, picks: readonly Alternative[]): string {
  const price = best.price ? `, ${showMoney(best.price.unitPrice)} ${best.price.currency}` : '';
  return paragraphs(
    section(
      `Recommended${best.verdict === 'ok' ? '' : ', subject to review'}: ${nameOf(best)}, ${best.fixity}${price}`,
      [
        best.reason,
        ...cautionsIn(best).map(({ message }) => `Caution: ${message}`),
        ...best.doubts.map(({ message }) => `Check: ${message}`),
      ],
    ),
    ...picks.map((pick) => section(`${capital(pick.pick)}: ${nameOf(pick)}`, [pick.reason])),
  );
}

export function selectionText({ recommended: best, picks, candidates, nearMisses, total, counts }: Selection): string {
  if (!best)
    return paragraphs(
      'Nothing passes. These come nearest.',
      ...nearMisses.map(missText),
      section('Notes', nearMisses[0]?.assumptions ?? []),
    );
  const rows = candidates.map((candidate, index) => [
    String(index + 1),
    nameOf(candidate),
    candidate.fixity,
    VERDICT_WORDS[candidate.verdict],
    candidate.price ? showMoney(candidate.price.unitPrice) : '',
    (candidate.type === 'acme' ? '~' : '') + lifeText(candidate),
    candidate.governing?.title ?? '',
    candidate.governing ? marginText(candidate.governing) : '',
  ]);
  return paragraphs(
    recommendedText(best, picks),
    table(
      [
        ['', 'Reference', 'Fixity', 'Verdict', best.price?.currency ?? 'Price', 'Life', 'Governing check', 'Margin'],
        ...rows,
      ],
      [0, 4, 5, 7],
    ),
    `${countsText(counts)}.${total > candidates.length ? ' --limit shows more.' : ''}`,
    motorsText(best),
    section('About the recommended screw', [
      ...best.assumptions.filter((text) => !best.doubts.some(({ message }) => message === text)),
      ...best.notes,
      ...(best.price?.sample ? ['The prices are samples.'] : []),
    ]),
    ...nearMisses.map(missText),
  );
}

export function candidateText(candidate: Candidate, edition: Edition): string {
  const checks = checkRows(candidate.checks);
  return paragraphs(
    `${nameOf(candidate)}: ${VERDICT_WORDS[candidate.verdict].toLowerCase()}, ${candidate.fixity}\n${candidate.description}`,
    checkRows([...candidate.checks.filter(({ status }) => status === 'fail'), ...cautionsIn(candidate)])
      .map(({ word, message }) => `${word}: ${message}`)
      .concat(adviceFor(candidate))
      .join('\n'),
    table(
      [
        ['Check', 'Result', 'Actual', 'Limit', 'Margin'],
        ...checks.map(({ title, word, actual, limit, margin }) => [title, word, actual, limit, margin]),
      ],
      [2, 3, 4],
    ),
    `Results\n${table(
      resultRows(candidate, edition).map(({ label, value }) => [label, value]),
      [1],
      '  ',
    )}`,
    motorsText(candidate),
    partsText(candidate),
    priceText(candidate),
    section('Notes', [...candidate.assumptions, ...candidate.notes]),
  );
}

export function decodedText(decoded: Decoded): string {
  const { reference, description, segments, span, fixity, notes } = decoded;
  return paragraphs(
    `${reference}\n${description}, span ${showQuantity(span)}${fixity ? `, ${fixity}` : ''}`,
    table(
      segments.map(({ text, label, meaning }) => [text, label, meaning]),
      [],
      '  ',
    ),
    partsText(decoded),
    priceText(decoded),
    section('Notes', notes),
  );
}

export function identifiedText({
  type,
  diameter,
  lead,
  length,
  hand,
  starts,
  grade,
  supports,
  choose,
  readAs,
}: Identified): string {
  const rows = [
    ['Type', type],
    ['Diameter', showQuantity(diameter)],
    ['Lead', showQuantity(lead)],
    ['Length', length && showQuantity(length)],
    ['Hand', hand],
    ['Starts', starts?.toString()],
    ['Grade', grade],
    ['Supports', supports],
    ['In the catalog', choose && `${choose.screw ?? ''} with ${choose.nut ?? ''}, in ${choose.line ?? ''}`],
  ];
  return `${readAs}\n${table(
    rows.flatMap(([label = '', value]) => (value ? [[label, value]] : [])),
    [],
    '  ',
  )}`;
}

export function equivalentsText(equivalents: readonly Equivalent[]): string {
  if (equivalents.length === 0) return 'No line has another screw of about this diameter and lead.';
  const blocks = equivalents.map(({ lineName, reference, screw, nut, fit, differences }) => {
    const rows = differences.map(({ property, original, equivalent }) => [property, original, '→', equivalent]);
    return `${lineName}: ${reference ?? `${screw} with ${nut}`}\n  ${fit}\n${table(rows, [], '  ')}`;
  });
  return paragraphs(...blocks, 'Check any of these against the application before swapping.');
}
