import { TYPE_DEFAULTS_SCHEMA, USUAL_BEARING_SCHEMA } from '../catalog/documents.js';
import { FIGURE } from '../catalog/figures.js';
import { LEAD_TOLERANCE_SCHEMA } from '../catalog/lead-tolerances.js';
import { list, number, objectWithAll, SLUG, text, type Infer } from '../schema/build.js';

const GUIDE = objectWithAll(
  { id: SLUG, label: text(), aliases: list(text()), friction: number(0, 2), source: text() },
  ['aliases'],
);
export type Guide = Infer<typeof GUIDE>;

/** rules/defaults.json: what stands in for whatever an application or a part leaves out. */
export const DEFAULTS_SCHEMA = objectWithAll(
  {
    guides: list(GUIDE, 1),
    /** The guide assumed when neither a guide nor a friction is given. */
    guide: SLUG,
    loadFactors: list(objectWithAll({ label: text(), value: number(1), source: text() })),
    parts: list(TYPE_DEFAULTS_SCHEMA),
    /** Each end of a described part whose length is not given. */
    describedEndLength: FIGURE,
    /** For ends whose makers print no rating, from the smallest screws up. */
    bearings: list(USUAL_BEARING_SCHEMA),
    leadTolerances: list(LEAD_TOLERANCE_SCHEMA),
  },
  ['bearings', 'leadTolerances'],
);
export type Defaults = Infer<typeof DEFAULTS_SCHEMA>;

const letters = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/s$/, '');

export function findGuide({ guides }: Defaults, name: string): Guide | undefined {
  return guides.find(({ id, label, aliases = [] }) => [id, label, ...aliases].map(letters).includes(letters(name)));
}
