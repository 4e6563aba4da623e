import { countryCode, PARTS_OF_BRITAIN } from '../../countries/country.js';
import { isMember, type Member } from '../../rules/facts-used.js';
import { withFile, type EditionFiles } from '../files.js';
import { membersOf } from './names.js';

/**
 * Format 1 compared a country as it was typed, so a seller may have one tax rule for DE and another for GERMANY. Now
 * that those are one country, both would apply. One spelling is kept, and the others become names that match nothing.
 */

const PATH = 'rules/pricing.json';

/** A rule with `change` applied to each country in its conditions and examples. */
function mapCountries(value: unknown, change: (spelling: string) => string, isCountry = false): unknown {
  if (typeof value === 'string') return isCountry ? change(value) : value;
  if (Array.isArray(value)) return value.map((member) => mapCountries(member, change, isCountry));
  if (!isMember(value)) return value;
  const holdsCountry = (key: string): boolean => key === 'country' || (key === 'value' && value.fact === 'country');
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapCountries(member, change, holdsCountry(key))]),
  );
}

function spellingsIn({ conditions, appliesWhen }: Member): string[] {
  const found: string[] = [];
  mapCountries([conditions, appliesWhen], (spelling) => (found.push(spelling), spelling));
  return found;
}

const typeOf = ({ event }: Member): unknown => isMember(event) && event.type;
const isPart = (spelling: string): boolean => PARTS_OF_BRITAIN.some((name) => name.toUpperCase() === spelling);

export function withOneSpellingForEachCountry(files: EditionFiles): EditionFiles {
  const rules = membersOf(files, 'rules', PATH);
  const changed = rules.map((rule) => {
    const all = rules.filter((other) => typeOf(other) === typeOf(rule)).flatMap(spellingsIn);
    const ranked = all.toSorted((one, other) => Number(isPart(one)) - Number(isPart(other)));
    const own = spellingsIn(rule);
    const keptFor = (spelling: string): string =>
      ranked.find((each) => countryCode(each) !== undefined && countryCode(each) === countryCode(spelling)) ?? spelling;
    const doubled = own.filter((spelling) => !own.includes(keptFor(spelling)));
    return doubled.length === 0
      ? rule
      : mapCountries(rule, (each) => (doubled.includes(each) ? `${each} (SEE ${keptFor(each)})` : each));
  });
  return changed.every((rule, at) => rule === rules[at]) ? files : withFile(files, PATH, { rules: changed });
}
