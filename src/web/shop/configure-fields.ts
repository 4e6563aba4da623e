import { answerTo, wishFor } from '../../application/document.js';
import type { Answer } from '../../application/questions/answers.js';
import { variantsOf } from '../../application/questions/catalog-questions.js';
import { LOAD_MODEL } from '../../application/questions/load-model.js';
import { describeNut } from '../../catalog/configuration.js';
import type { OptionDeclaration } from '../../catalog/declarations.js';
import { FIXITIES, HANDS } from '../../catalog/documents.js';
import { isBuiltIn } from '../../catalog/part.js';
import { hasField } from '../../reference/format.js';
import { capital } from '../../rules/fact.js';
import type { Evaluation } from '../../sizing/check/sizing.js';
import { consequenceOf, meets, siblingsOf } from '../../sizing/configure/consequences.js';
import { endsOffered, type Side } from '../../sizing/configure/fitting.js';
import { pinsOf } from '../../sizing/describe/assembly.js';
import { spellRounded } from '../../units/show-quantity.js';
import { fieldOf, type Field, type FieldOption } from '../core/fields.js';
import { specOfQuestion } from './application-fields.js';
import type { Asked } from './asked.js';
import { pickOf } from './candidate-view.js';

/** The choices on a screw's page. One that will not work is folded away with its reason, and can still be picked. */

interface Choice extends FieldOption {
  change: object;
}

interface Group {
  name: string;
  label: string;
  value: string;
  choices: Choice[];
  asList?: boolean;
}

const pin = (field: string, value: string, label: string, json: unknown = value): Choice => ({
  value,
  label,
  change: { choose: { [field]: value === '' ? null : json } },
});

/** A reason is given only where it is the choice's own: what fails under every choice of a group is not its fault. */
function judged({ edition, document, system }: Asked, { choices }: Group): FieldOption[] {
  const outcomes = choices.map(({ change }) => consequenceOf(edition, document, change, system).failures);
  return choices.map(({ change, ...option }, index) => {
    const own = [...(outcomes[index] ?? [])].filter(([rule]) => !outcomes.every((failures) => failures.has(rule)));
    return own.length === 0
      ? option
      : { ...option, tone: 'fail', note: own.map(([, { message }]) => message).join(' ') };
  });
}

export interface Choices {
  /** The groups in which there is something to choose. */
  fields: Field[];
  folded: Field[];
  foldedCount: number;
}

/** A group's two halves share its name, so a pick among the folded ones is sent in place of the other. */
function sorted(asked: Asked, groups: Group[]): Choices {
  const choices: Choices = { fields: [], folded: [], foldedCount: 0 };
  for (const group of groups.filter((each) => each.choices.length > 1)) {
    const { name, label, value, asList } = group;
    const options = judged(asked, group);
    const failing = options.filter((option) => option.tone === 'fail' && option.value !== value);
    const open = options.filter((option) => !failing.includes(option));
    if (open.length > 1)
      choices.fields.push(fieldOf({ name, label, options: open, type: asList ? 'select' : 'radios' }, value));
    if (failing.length === 0) continue;
    const isAlone = open.length <= 1;
    const field = fieldOf(
      { name, label, options: isAlone ? options : failing, type: 'radios' },
      isAlone ? value : undefined,
    );
    const own = (id: string): string => `${id}-folded`;
    choices.folded.push({
      ...field,
      id: own(field.id),
      options: field.options.map((option) => ({ ...option, id: own(option.id), selected: isAlone && option.selected })),
    });
    choices.foldedCount += failing.length;
  }
  return choices;
}

function partGroups({ document: { choose = {} } }: Asked, { fitting: { part } }: Evaluation): Group[] {
  const siblings = siblingsOf(part);
  const materials = [...new Set(part.line.screws.map(({ material }) => material))];
  const hand = choose.hand ?? part.screw.hand;
  const nuts = siblings.filter(
    (other) => other === part || meets(other, { hand, material: choose.material ?? part.screw.material }),
  );
  return [
    { name: 'choose.hand', label: 'Hand', value: hand, choices: HANDS.map((each) => pin('hand', each, capital(each))) },
    {
      name: 'choose.material',
      label: 'Screw material',
      value: choose.material ?? part.screw.material,
      choices: materials.map((each) => pin('material', each, capital(each))),
    },
    {
      name: 'pick',
      label: 'Screw and nut',
      value: pickOf(pinsOf(part)),
      asList: nuts.length > 4,
      choices: nuts.map((other) => ({
        value: pickOf(pinsOf(other)),
        label: `${other.screw.name} with ${other.nut.name}`,
        note: describeNut(other),
        change: { choose: pinsOf(other) },
      })),
    },
  ];
}

function mountingGroups({ document }: Asked, { fitting }: Evaluation): Group[] {
  const { line } = fitting.part;
  const end = (side: Side, label: string): Group => ({
    name: `choose.${side}`,
    label,
    value: document.choose?.[side] ?? '',
    asList: true,
    choices: [
      pin(side, '', 'To suit the fixity'),
      ...endsOffered(line, side).map(({ code, description }) => pin(side, code, `${code}: ${description}`)),
    ],
  });
  const fixity = specOfQuestion({ name: 'fixity', ...LOAD_MODEL.fixity });
  const fixities = (fixity.options ?? []).map((option) => ({
    ...option,
    change: { fixity: FIXITIES.find((each) => each === option.value) ?? null },
  }));
  const grades = line.grades.map(({ name }, index) => pin('grade', index === 0 ? '' : name, capital(name)));
  return [
    { name: 'fixity', label: fixity.label, value: document.fixity ?? '', choices: fixities },
    ...(hasField(line, 'driveEnd')
      ? [end('driveEnd', 'Drive end and its mount'), end('otherEnd', 'Other end and its mount')]
      : []),
    ...(grades.length > 1
      ? [
          {
            name: 'choose.grade',
            label: 'Accuracy grade',
            value: fitting.grade === line.grades[0] ? '' : (fitting.grade?.name ?? ''),
            choices: grades,
          },
        ]
      : []),
  ];
}

/** The settings run between those that the edition's remedy hints would lower and raise a preload to. */
function preloadGroup({ edition, document, system }: Asked, { row }: Evaluation): Group[] {
  if (!edition.questionnaire.questions.has('preload')) return [];
  const limits = edition.remedies
    .flatMap(({ document: { field, to } }) =>
      field === 'preload' && typeof to === 'object' && to ? row.number(to.fact) : [],
    )
    .filter((share) => share > 0)
    .sort((one, other) => one - other);
  const shares =
    limits.length === 2 ? [0, 0.5, 1].map((step) => (limits[0] ?? 0) * (1 - step) + (limits[1] ?? 0) * step) : [];
  const current = String((answerTo(document, 'preload') as Answer | undefined) ?? '');
  const settings = [
    ...new Set([...shares.map((share) => spellRounded(share, 'ratio', system, 'down')), current]),
  ].filter(Boolean);
  const choices = [
    { value: '', label: 'As supplied', change: { preload: null } },
    ...settings.map((preload) => ({ value: preload, label: preload, change: { preload } })),
  ];
  return [{ name: 'preload', label: 'Preload', value: current, choices }];
}

/** The answer that the application gives by itself has no value of its own, so it goes on following the application. */
function optionGroup(asked: Asked, evaluation: Evaluation, { name: option, label }: OptionDeclaration): Group[] {
  const { part } = evaluation.fitting;
  const chosen = wishFor(asked.document.choose, option);
  const isInLine = part.line.accessories.some(({ document }) => document.option === option);
  if (isBuiltIn(part, option) || (!isInLine && !chosen && option !== 'wipers' && option !== 'flange')) return [];
  const byItself =
    consequenceOf(asked.edition, asked.document, { choose: { [option]: null } }, asked.system).evaluation?.row.number(
      `${option}Fitted`,
    ) === 1;
  const variants = variantsOf([part.line], option);
  const choices = [
    pin(option, byItself ? 'false' : '', 'No', false),
    ...(variants.length > 0
      ? variants.map((variant, index) => pin(option, byItself && index === 0 ? '' : variant, capital(variant)))
      : [pin(option, byItself ? '' : 'true', 'Yes', true)]),
    ...(option === 'flange' ? [pin(option, 'reversed', 'Reversed')] : []),
  ];
  const wanted = String(chosen === true ? (variants[0] ?? chosen) : (chosen ?? ''));
  return [
    {
      name: `choose.${option}`,
      label,
      value: choices.some(({ value }) => value === wanted) ? wanted : '',
      choices,
    },
  ];
}

export function configureFields(asked: Asked, evaluation: Evaluation): Choices {
  const modified = {
    name: 'choose.modified',
    label: 'Modified to your drawing',
    value: asked.document.choose?.modified ? 'true' : '',
    choices: [pin('modified', '', 'No'), pin('modified', 'true', 'Yes', true)],
  };
  const groups = [
    ...partGroups(asked, evaluation),
    ...mountingGroups(asked, evaluation),
    ...preloadGroup(asked, evaluation),
    ...asked.edition.declared.options.flatMap((option) => optionGroup(asked, evaluation, option)),
    modified,
  ];
  return sorted(asked, groups);
}
