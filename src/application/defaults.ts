import type { TypeDefaults } from '../catalog/documents.js';
import type { FigureDocument } from '../catalog/figures.js';
import { TYPE_DEFAULTS_SCHEMA } from '../catalog/schemas.js';
import { list, object, SLUG, text } from '../schema/build.js';

export interface Guide {
  id: string;
  label: string;
  aliases?: string[];
  friction: number;
  source: string;
}

/** rules/defaults.json: what stands in for whatever an application or a part leaves out. */
export interface Defaults {
  guides: Guide[];
  /** The guide assumed when neither a guide nor a friction is given. */
  guide: string;
  loadFactors: { label: string; value: number; source: string }[];
  parts: TypeDefaults[];
  /** Each end of a described part whose length is not given. */
  describedEndLength: FigureDocument;
}

export const DEFAULTS_PROPERTIES = {
  guides: list(
    object(
      {
        id: SLUG,
        label: text(),
        aliases: list(text()),
        friction: { type: 'number', minimum: 0, maximum: 2 },
        source: text(),
      },
      ['id', 'label', 'friction', 'source'],
    ),
    1,
  ),
  guide: SLUG,
  loadFactors: list(
    object({ label: text(), value: { type: 'number', minimum: 1 }, source: text() }, ['label', 'value', 'source']),
  ),
  parts: list(TYPE_DEFAULTS_SCHEMA),
  describedEndLength: { $ref: '#/$defs/figure' },
};

const letters = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/s$/, '');

export function findGuide({ guides }: Defaults, name: string): Guide | undefined {
  return guides.find(({ id, label, aliases = [] }) => [id, label, ...aliases].map(letters).includes(letters(name)));
}
