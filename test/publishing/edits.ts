/** Small changes to a copy of an edition's files. */

export const parameterIn = (files, name) =>
  files['rules/parameters.json'].parameters.find((each) => each.name === name);
export const formulaIn = (files, name) => files['rules/formulas.json'].formulas.find((each) => each.name === name);
export const ruleIn = (files, id) =>
  Object.values(files)
    .flatMap(({ rules }) => rules ?? [])
    .find((rule) => rule.id === id);

export const is = (fact, operator, value) => ({ fact, operator, value });

export function addRule(files, conditions, more = {}, path = 'rules/selection/life.json') {
  const rule = {
    id: 'added',
    title: 'Added',
    topic: 'life',
    event: { type: 'warn' },
    message: 'Added.',
    source: 'Test',
    examples: [],
  };
  files[path].rules.push({ ...rule, conditions, ...more });
}

/** A step for `Drafts.change`. */
export const editing = (change) => (edition) => {
  const files = JSON.parse(JSON.stringify(edition.files));
  change(files);
  return files;
};

export const margin = (value) => (files) => {
  parameterIn(files, 'speedMargin').value = value;
};
