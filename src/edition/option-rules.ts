import type { OptionDeclaration } from '../catalog/declarations.js';
import type { PriceEvent } from '../pricing/price-rule.js';
import type { ConditionDocument, FormulaDocument, RuleDocument } from '../rules/documents.js';
import { inSentence, type FactValue } from '../rules/fact.js';
import type { SelectionEvent } from './rule-sets.js';

/** The formula and the two rules that follow from an option's declaration. One of the same name in the files replaces each. */

const SOURCE = 'The line’s list of accessories';

const is = (fact: string, value: FactValue): ConditionDocument => ({ fact, operator: 'equal', value });

const slugOf = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const ruleIdsOf = (option: string): { offered: string; price: string } => ({
  offered: `${slugOf(option)}-offered`,
  price: `${slugOf(option)}-price`,
});

export function fittedFormula({
  name,
  label,
  fittedWhen = 'false',
  source = 'House',
}: OptionDeclaration): FormulaDocument {
  const expression = `${name}Offered and ifMissing(${name}Chosen, ${fittedWhen})`;
  return { name: `${name}Fitted`, label: `${label} is supplied`, kind: 'boolean', expression, source };
}

export function specialOptionFormula(options: readonly OptionDeclaration[]): FormulaDocument {
  return {
    name: 'specialOption',
    label: 'A fitted option must be confirmed with the maker',
    kind: 'boolean',
    expression: options.map(({ name }) => `${name}Fitted and ${name}Special`).join(' or ') || 'false',
    source: SOURCE,
  };
}

/** Braces in a label would be taken for a fact's. */
const plain = (label: string): string => inSentence(label).replace(/[{}]/g, '');

export function offeredRule({ name, label }: OptionDeclaration, mayBeBuiltIn: boolean): RuleDocument<SelectionEvent> {
  return {
    id: ruleIdsOf(name).offered,
    title: `${label} on offer`,
    topic: 'availability',
    appliesWhen: { all: [is(`${name}Chosen`, true)] },
    conditions: { all: [is(`${name}Offered`, false), ...(mayBeBuiltIn ? [is(`${name}BuiltIn`, false)] : [])] },
    event: { type: 'fail' },
    message: `No ${plain(label)} is offered for this screw and nut.`,
    passMessage: `The ${plain(label)} is on offer.`,
    source: SOURCE,
    examples: [true, false].map((isOffered) => ({
      name: isOffered ? 'Offered' : 'Not offered',
      facts: {
        [`${name}Chosen`]: true,
        [`${name}Offered`]: isOffered,
        ...(mayBeBuiltIn && { [`${name}BuiltIn`]: false }),
      },
      expect: isOffered ? 'passes' : 'fires',
    })),
  };
}

export function priceRule({ name, label }: OptionDeclaration): RuleDocument<PriceEvent> {
  return {
    id: ruleIdsOf(name).price,
    title: label,
    topic: 'components',
    conditions: { all: [is('item', 'assembly'), is(`${name}Fitted`, true)] },
    event: { type: 'charge', params: { amount: { fact: `${name}Price` } } },
    message: 'For {nut}',
    source: SOURCE,
    examples: [true, false].map((isFitted) => ({
      name: isFitted ? 'With it' : 'Without',
      facts: { item: 'assembly', [`${name}Fitted`]: isFitted },
      expect: isFitted ? 'fires' : 'passes',
    })),
  };
}
