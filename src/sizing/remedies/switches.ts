import { answerTo, patchOf, wishFor } from '../../application/document.js';
import { FIXITIES } from '../../catalog/documents.js';
import { inSentence, isQuantity } from '../../rules/fact.js';
import { spellRounded } from '../../units/show-quantity.js';
import type { Evaluation } from '../check/sizing.js';
import type { Proposal } from './proposal.js';

const MOUNTING_ADVICE = {
  'fixed-free': 'Fix the drive end',
  'simple-simple': 'Support both ends',
  'fixed-simple': 'Fix one end and support the other',
  'fixed-fixed': 'Fix both ends',
};

function mountings({ sizing, fixity }: Evaluation): Proposal[] {
  const { driveEnd, otherEnd } = sizing.choice.document;
  const hasPinnedEnds = (driveEnd ?? otherEnd) !== undefined;
  if (sizing.application.inputs.document.fixity === undefined && !hasPinnedEnds) return [];
  const freedEnds = hasPinnedEnds && { choose: { driveEnd: null, otherEnd: null } };
  return FIXITIES.slice(FIXITIES.indexOf(fixity) + (hasPinnedEnds ? 0 : 1)).map((stiffer) => ({
    kind: 'fixity',
    message: `${MOUNTING_ADVICE[stiffer]} (${stiffer})${hasPinnedEnds ? ', with ends to suit' : ''}.`,
    change: { fixity: stiffer, ...freedEnds },
  }));
}

function options({ sizing, fitting }: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  const pins = sizing.choice.document;
  const toggled = sizing.edition.declared.options
    .filter(({ name }) => reads.has(`${name}Offered`))
    .flatMap(({ name: option, label: title }): Proposal[] => {
      const label = inSentence(title);
      if (fitting.accessories[option])
        return wishFor(pins, option)
          ? []
          : [{ kind: option, message: `Add the ${label}.`, change: { choose: { [option]: true } } }];
      return wishFor(pins, option)
        ? [{ kind: option, message: `Do without the ${label}.`, change: { choose: { [option]: null } } }]
        : [];
    });
  const grades = reads.has('leadAccuracy') ? fitting.part.line.grades.filter((grade) => grade !== fitting.grade) : [];
  return [
    ...toggled,
    ...grades.map(({ name }) => ({
      kind: 'grade',
      message: `Take accuracy grade ${name}.`,
      change: { choose: { grade: name } },
    })),
  ];
}

/** The hand or material that the part does come in. */
function threads({ fitting: { part } }: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  const { hand, material } = part.screw;
  return [
    ...(reads.has('wantedHand')
      ? [{ kind: 'hand', message: `Take it ${hand}-handed.`, change: { choose: { hand } } }]
      : []),
    ...(reads.has('wantedMaterial')
      ? [{ kind: 'material', message: `Take it in ${material}.`, change: { choose: { material } } }]
      : []),
  ];
}

/** The edition's own hints: an answer changed to a set one, or to what the part can do. */
function hinted({ sizing, row }: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  const { edition, application, system } = sizing;
  return edition.remedies.flatMap(({ document: { field, kind = field, failing, to, message }, holds }) => {
    if (!failing.every((fact) => reads.has(fact)) || (holds && row.run(holds) !== 1)) return [];
    if (typeof to !== 'object' || to === null) {
      const isChange = (answerTo(application.inputs.given, field) ?? null) !== to;
      return isChange ? { kind, message, change: patchOf(field, to) } : [];
    }
    const [value, { type }] = [row.number(to.fact), edition.book.fact(to.fact)];
    if (!Number.isFinite(value) || !isQuantity(type)) return [];
    const text = spellRounded(value, type, system, to.round);
    return { kind, message: message.replace('{value}', text), change: patchOf(field, text) };
  });
}

/** Changes that are made or not made. `reads` holds the facts that the failing rules rest on. */
export function switchProposals(evaluation: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  return [
    ...mountings(evaluation),
    ...threads(evaluation, reads),
    ...options(evaluation, reads),
    ...hinted(evaluation, reads),
  ];
}
