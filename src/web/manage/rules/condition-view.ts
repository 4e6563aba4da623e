import type { Problem } from '../../../errors/errors.js';
import { comparable } from '../../../rules/check-dimensions.js';
import { operatorsFor } from '../../../rules/condition.js';
import { capital, describeType, isQuantity } from '../../../rules/fact.js';
import { OPERATOR_WORDS } from '../../../rules/words/sentence.js';
import { fieldOf, idOf, labelledOptions } from '../../core/fields.js';
import { factPicker, unitsOf } from '../forms/pickers.js';
import { isList, JOINS, valuesOf, type Group, type Test, type Vocabulary } from './condition-form.js';

/** The view of pages/manage/group. */

function testView(test: Test, path: string, vocabulary: Vocabulary, problems: readonly Problem[]): object {
  const all = [...vocabulary.facts.values()];
  const fact = vocabulary.facts.get(test.fact);
  const base = { path, id: idOf(path), shown: test.fact, facts: factPicker(all, vocabulary.groupOf, test.fact) };
  if (!fact) return base;
  const values = valuesOf(test, fact, vocabulary);
  const known =
    fact.type === 'boolean'
      ? [
          { value: 'true', label: 'true' },
          { value: 'false', label: 'false' },
        ]
      : vocabulary.choicesOf(fact);
  const options = known && [
    ...known,
    ...values.filter((each) => !known.some(({ value }) => value === each)).map((value) => ({ value, label: value })),
  ];
  const others =
    isList(test.operator) || (fact.type === 'boolean' && !test.other)
      ? []
      : all.filter((each) => each !== fact && comparable(fact.type, each.type));
  const value = fieldOf(
    {
      name: `${path}.value`,
      label: 'Value',
      hideLabel: true,
      options,
      placeholder: options ? undefined : isList(test.operator) ? 'one; another' : unitsOf(fact.type),
    },
    options ? values[0] : values.join('; '),
    problems,
  );

  return {
    ...base,
    help: [isQuantity(fact.type) && `${capital(describeType(fact.type))}.`, fact.help].filter(Boolean).join(' '),
    operator: fieldOf(
      {
        name: `${path}.operator`,
        label: 'Comparison',
        hideLabel: true,
        options: operatorsFor(fact.type).map((each) => ({ value: each, label: OPERATOR_WORDS[each] })),
      },
      test.operator,
    ),
    others: factPicker(others, vocabulary.groupOf, test.other),
    value: test.other ? null : value,
    ticks:
      options && isList(test.operator)
        ? options.map((option) => ({ ...option, selected: values.includes(option.value) }))
        : null,
  };
}

export function groupView(group: Group, path: string, vocabulary: Vocabulary, problems: readonly Problem[]): object {
  const options = labelledOptions(JOINS);
  return {
    path,
    id: idOf(path),
    isNested: path.includes('['),
    joiner: fieldOf(
      { name: `${path}.join`, label: 'How the conditions combine', hideLabel: true, options },
      group.join,
    ),
    members: group.members.map((member, index) =>
      'join' in member
        ? groupView(member, `${path}[${index}]`, vocabulary, problems)
        : testView(member, `${path}[${index}]`, vocabulary, problems),
    ),
  };
}
