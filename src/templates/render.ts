import Handlebars from 'handlebars';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { HELPERS } from './template-helpers.js';

const FOLDER = join(import.meta.dirname, '..', '..', 'templates');

type Template = (view: object) => string;

let templates: Map<string, Template> | undefined;

/** Every file in templates/ is a template and a partial, named by its path without ".hbs". */
function load(): Map<string, Template> {
  const handlebars = Handlebars.create();
  handlebars.registerHelper(HELPERS);
  const loaded = new Map<string, Template>();
  for (const file of readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.hbs'),
  )) {
    const name = file
      .split(sep)
      .join('/')
      .replace(/\.hbs$/, '');
    // Indenting a partial would put spaces into whatever a customer wrote on several lines.
    const options = { strict: true, preventIndent: true, noEscape: name.startsWith('mail/') };
    const template = handlebars.compile(readFileSync(join(FOLDER, file), 'utf8'), options);
    handlebars.registerPartial(name, template);
    loaded.set(name, template);
  }
  return loaded;
}

/** Values are escaped for HTML, except in the plain-text templates of mail/. */
export function render(name: string, view: object): string {
  const template = (templates ??= load()).get(name);
  if (!template) throw new TypeError(`There is no template ${name}`);
  return template(view);
}
