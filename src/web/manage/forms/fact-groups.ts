import type { Edition } from '../../../edition/edition.js';
import { readFile } from '../../../edition/files.js';
import { shippedFiles } from '../../../edition/folder.js';
import { APPROVAL_FACTS } from '../../../edition/rule-sets.js';
import { orderFacts } from '../../../pricing/price-rule.js';
import type { Fact } from '../../../rules/fact.js';

/** Where a manager finds each fact. Steps of a working and close relatives of a main fact go last. */

export const FINE_POINTS = 'Steps and fine points';

export const FACT_GROUPS = [
  'The order and the customer',
  'Load and motion',
  'Answers on the sizing page',
  'Results',
  'The screw',
  'The nut',
  'Ends and bearings',
  'Options',
  'Parameters',
  FINE_POINTS,
] as const;

export type FactGroups = (fact: Fact) => (typeof FACT_GROUPS)[number];

const FINE =
  /^(?:given|wanted|rated)[A-Z]|(?:Given|Known|Estimated|Chosen|Offered|Special|BuiltIn|Price|Lash|Span|Cosine)$|^(?:moving|reverse)Thrust$|^(?:ends[GF]|pricedPer|travelRate|nutFitsScrew|byReference|gradeIsUsual)/;
const OF_ORDERS = new Set([...orderFacts([]), ...APPROVAL_FACTS].map(({ name }) => name));

export function factGroups({ results, declared }: Edition): FactGroups {
  const reported = new Set(results.map(({ name }) => name));
  const shipped = new Set(readFile(shippedFiles(), 'formulas').formulas.map(({ name }) => name));
  return ({ name, label, origin, role }) => {
    if (OF_ORDERS.has(name)) return 'The order and the customer';
    if (role) return role === 'answer' ? 'Answers on the sizing page' : 'Options';
    if (origin === 'parameter') return 'Parameters';
    // A seller's own formula is one that they mean to use.
    if (origin === 'formula')
      return reported.has(name) || !(shipped.has(name) || name === 'specialOption') ? 'Results' : FINE_POINTS;
    const owner = declared.figures.get(name)?.of;
    if (!owner && FINE.test(name)) return FINE_POINTS;
    if (origin === 'application') return 'Load and motion';
    if (owner === 'support' || (!owner && /\bend\b/.test(label))) return 'Ends and bearings';
    return owner === 'nut' || (!owner && /nut|wiper|preload/i.test(label)) ? 'The nut' : 'The screw';
  };
}
