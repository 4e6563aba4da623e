// The library's types for the shipped edition's questions, options and figures, so that they are declared only in rules/.
import { format, resolveConfig } from 'prettier';

function typeOf({ enum: values, type }) {
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  return [type].flat().join(' | ').replace('integer', 'number');
}

function shapeOf(schema) {
  if (schema.items) return `${shapeOf(schema.items)}[]`;
  if (!schema.properties) return typeOf(schema);
  const members = Object.entries(schema.properties).map(
    ([name, member]) => `${name}${schema.required?.includes(name) ? '' : '?'}: ${shapeOf(member)};`,
  );
  return `{\n${members.join('\n')}\n}`;
}

export const ANSWER_TYPES = 'src/application/shipped-application.ts';

export async function answerTypes({ questionnaire }) {
  const source = `// \`npm run data\` writes this file from rules/.

/** What a screw has to do, under the shipped edition. docs/applications.md describes each field. */
export interface Application ${shapeOf(questionnaire.validator.schema)}`;
  return format(source, { ...(await resolveConfig(ANSWER_TYPES)), filepath: ANSWER_TYPES });
}
