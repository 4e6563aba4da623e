import type { ChooseDocument } from '../../application/document.js';
import { FieldReader } from '../../application/field-reader.js';
import { materialsOf, variantsOf } from '../../application/questions/catalog-questions.js';
import { keyOfName } from '../../catalog/fold.js';
import type { Nut, ProductLine, Screw } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { suggest } from '../../errors/nearest.js';
import { endNamed, endsOffered, gradeNamed, SIDES, variantsAskedFor } from '../configure/fitting.js';
import { partHint } from '../identify.js';

/** `choose`, with its names found in the catalog. */
export interface Choice {
  document: ChooseDocument;
  lines: ProductLine[];
  screws?: Screw[];
  nuts?: Nut[];
  diameter?: number;
  lead?: number;
  material?: string;
}

interface Names {
  screws: Map<string, Screw[]>;
  nuts: Map<string, Nut[]>;
}

const names = new WeakMap<ProductLine, Names>();

function index<T>(items: T[], namesOf: (item: T) => (string | undefined)[]): Map<string, T[]> {
  const found = new Map<string, T[]>();
  for (const item of items) {
    for (const key of new Set(namesOf(item).flatMap((name) => (name ? keyOfName(name) : []))))
      found.set(key, [...(found.get(key) ?? []), item]);
  }
  return found;
}

function namesIn(line: ProductLine): Names {
  let known = names.get(line);
  if (!known) {
    known = {
      screws: index(line.screws, ({ name, document }) => [name, ...(document.aliases ?? [])]),
      nuts: index(line.nuts, ({ name, document }) => [name, document.partNumber]),
    };
    names.set(line, known);
  }
  return known;
}

/** Throws an InputError for a name that the catalog does not have, or that the other pins rule out. */
export function readChoice(edition: Edition, document: ChooseDocument): Choice {
  const reader = new FieldReader();
  let { lines } = edition;
  const narrow = (
    field: keyof ChooseDocument,
    noun: string,
    has: (line: ProductLine, name: string) => boolean,
    choices: (line: ProductLine) => string[],
  ): void => {
    const name = document[field];
    if (typeof name !== 'string') return;
    const having = lines.filter((line) => has(line, name));
    const among = lines.length < edition.lines.length ? ` in ${lines.map(({ id }) => id).join(' or ')}` : '';
    if (having.length > 0) lines = having;
    else {
      const isPart = field === 'screw' || field === 'nut';
      const hint = isPart
        ? partHint(
            edition,
            name,
            lines.flatMap(choices),
            lines.flatMap(({ parts }) => parts),
          )
        : suggest(name, lines.flatMap(choices));
      reader.add(`choose.${field}`, `There is no ${noun} "${name}"${among}. ${hint}`);
    }
  };

  narrow(
    'line',
    'line',
    ({ id }, name) => id === name,
    ({ id }) => [id],
  );
  narrow(
    'type',
    'screw of type',
    (line, type) => line.document.type === type,
    (line) => [line.document.type],
  );
  narrow(
    'screw',
    'screw',
    (line, name) => namesIn(line).screws.has(keyOfName(name)),
    ({ screws }) => screws.map(({ name }) => name),
  );
  narrow(
    'nut',
    'nut',
    (line, name) => namesIn(line).nuts.has(keyOfName(name)),
    ({ nuts }) => nuts.map(({ name }) => name),
  );
  narrow(
    'grade',
    'grade',
    (line, name) => gradeNamed(line, name) !== undefined,
    ({ grades }) => grades.map(({ name }) => name),
  );
  for (const side of SIDES) {
    narrow(
      side,
      'end',
      (line, code) => endNamed(line, side, code) !== undefined,
      (line) => endsOffered(line, side).map(({ code }) => code),
    );
  }

  const { screw, nut } = document;
  const material = document.material?.toLowerCase().replace(/^(.+) steel$/, '$1');
  const named = [
    { field: 'material', name: material, known: () => materialsOf(edition.lines) },
    ...variantsAskedFor(document, edition.declared).map(([field, name]) => ({
      field,
      name,
      known: () => variantsOf(edition.lines, field),
    })),
  ];
  for (const { field, name, known } of named) {
    if (name !== undefined && !known().includes(name))
      reader.add(`choose.${field}`, `There is no ${field} "${name}". ${suggest(name, known())}`);
  }
  const choice = {
    document,
    lines,
    screws: screw === undefined ? undefined : lines.flatMap((line) => namesIn(line).screws.get(keyOfName(screw)) ?? []),
    nuts: nut === undefined ? undefined : lines.flatMap((line) => namesIn(line).nuts.get(keyOfName(nut)) ?? []),
    diameter: reader.quantity('choose.diameter', document.diameter, 'length'),
    lead: reader.quantity('choose.lead', document.lead, 'length'),
    material,
  };
  reader.throwIfAny();
  return choice;
}
