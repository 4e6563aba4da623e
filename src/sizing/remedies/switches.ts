import { FIXITIES, OPTION_LABELS, OPTIONS } from '../../catalog/documents.js';
import { inSentence } from '../../rules/fact.js';
import type { Kind } from '../../units/kinds.js';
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
  if (sizing.fixities.length > 1 && !hasPinnedEnds) return [];
  const freedEnds = hasPinnedEnds && { choose: { driveEnd: null, otherEnd: null } };
  return FIXITIES.slice(FIXITIES.indexOf(fixity) + (hasPinnedEnds ? 0 : 1)).map((stiffer) => ({
    kind: 'fixity',
    message: `${MOUNTING_ADVICE[stiffer]} (${stiffer})${hasPinnedEnds ? ', with the usual ends for it' : ''}.`,
    change: { fixity: stiffer, ...freedEnds },
  }));
}

function options({ sizing, fitting }: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  const pins = sizing.choice.document;
  const toggled = OPTIONS.filter((option) => reads.has(`${option}Offered`)).flatMap((option): Proposal[] => {
    const label = inSentence(OPTION_LABELS[option]);
    if (fitting.accessories[option])
      return pins[option]
        ? []
        : [{ kind: option, message: `Add the ${label}.`, change: { choose: { [option]: true } } }];
    return pins[option]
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

/** A requirement set to what the part can do. */
function allowances({ sizing, row }: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  const table: [asked: string, field: string, fact: string, kind: Kind, direction: 'up' | 'down', wording: string][] = [
    ['tolerance', 'accuracy', 'positionError', 'length', 'up', 'Allow a position error of ±'],
    ['allowedLash', 'backlash', 'lash', 'length', 'up', 'Allow a lash of '],
    ['leastSpan', 'span', 'leastSpan', 'length', 'up', 'Lengthen the span to '],
    ['preloadMaximum', 'preload', 'preloadMaximum', 'ratio', 'down', 'Lower the preload to '],
    ['preloadMinimum', 'preload', 'preloadMinimum', 'ratio', 'up', 'Raise the preload to '],
    ['motorMaxSpeed', 'motor.maxSpeed', 'rpm', 'rpm', 'up', 'Use a motor that reaches '],
    ['motorPeakTorque', 'motor.peakTorque', 'neededPeakTorque', 'torque', 'up', 'Use a motor with a peak torque of '],
    [
      'motorContinuousTorque',
      'motor.continuousTorque',
      'neededRmsTorque',
      'torque',
      'up',
      'Use a motor with a continuous torque of ',
    ],
  ];
  return table.flatMap(([asked, field, fact, kind, direction, wording]) => {
    const value = reads.has(asked) && reads.has(fact) ? row.number(fact) : NaN;
    if (!Number.isFinite(value)) return [];
    const text = spellRounded(value, kind, sizing.system, direction);
    const [outer = field, inner] = field.split('.');
    return { kind: field, message: `${wording}${text}.`, change: { [outer]: inner ? { [inner]: text } : text } };
  });
}

/** Changes that are made or not made. `reads` holds the facts that the failing rules rest on. */
export function switchProposals(evaluation: Evaluation, reads: ReadonlySet<string>): Proposal[] {
  const { document } = evaluation.sizing.application.inputs;
  const plain: [boolean, Proposal][] = [
    [
      reads.has('loading'),
      {
        kind: 'tension',
        message:
          evaluation.row.number('reverseThrust') > 0
            ? 'Take the thrust at both ends, so that the load always pulls on the screw.'
            : 'Mount the screw so that the load pulls on it, never pushes.',
        change: { loading: 'tension' },
      },
    ],
    [
      document.lubrication === 'none',
      { kind: 'lubrication', message: 'Lubricate it with grease.', change: { lubrication: 'grease' } },
    ],
    [
      reads.has('lubricantAdditive'),
      { kind: 'lubrication', message: 'Use a lubricant without solid additives.', change: { lubricantAdditive: null } },
    ],
    [
      reads.has('preloadAsked') && document.preload !== undefined,
      { kind: 'preload', message: 'Do without a set preload.', change: { preload: null } },
    ],
  ];
  return [
    ...mountings(evaluation),
    ...threads(evaluation, reads),
    ...options(evaluation, reads),
    ...allowances(evaluation, reads),
    ...plain.filter(([isRelevant]) => isRelevant).map(([, proposal]) => proposal),
  ];
}
