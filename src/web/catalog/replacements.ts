import { describeNut, type Configuration } from '../../catalog/configuration.js';
import { keyOfName } from '../../catalog/fold.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { capital } from '../../rules/fact.js';
import { matchesOf, type Measurements } from '../../sizing/browse/measured.js';
import { describeNamed, nameOfScrew, withArticle } from '../../sizing/describe/names.js';
import { partOfSize, standInsFor, unmet, type Difference } from '../../sizing/equivalents.js';
import { isPlainSize, recognize, type Recognized } from '../../sizing/identify.js';
import { show } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { offerOf } from './part-card.js';

/** What is offered for a worn screw, and how sure that is. */

/** Two leads within this share of each other are told apart only over several turns. */
const CLOSE_LEADS = 0.03;

const MOST_OF_ONE_SCREW = 3;
const SAID_BY_A_NAME = ['Diameter', 'Lead', 'Grade', 'Supports'];

interface Offer {
  part: Part;
  assembly?: Configuration;
  status: 'ok' | 'review' | '';
  verdict: string;
  fit: string;
  differences: Difference[];
}

interface Answer {
  heading: string;
  caution?: string;
  length?: number;
  offers: Offer[];
}

/** A name that fits several nuts says nothing of which one the old screw has. */
function partsCalled({ part, configuration }: Recognized, name: string): Part[] {
  if (!part || isPlainSize(name)) return [];
  const isNutNamed = [part.nut.name, part.nut.document.partNumber].some(
    (each) => each && keyOfName(name).includes(keyOfName(each)),
  );
  return configuration || isNutNamed ? [part] : part.line.parts.filter(({ screw }) => screw === part.screw);
}

export function byName(edition: Edition, name: string, typedLength: number | undefined, system: UnitSystem): Answer {
  const read = recognize(edition, name, '');
  const { configuration } = read;
  const named = { ...read, length: configuration ? read.length : (typedLength ?? read.length) };
  const called = partsCalled(named, name);
  const original = called.length === 1 ? called[0] : undefined;
  const own = called.slice(0, MOST_OF_ONE_SCREW).map((part): Offer => {
    const assembly = configuration ?? offerOf(part, system, named);
    if (configuration)
      return {
        part,
        assembly,
        status: 'ok',
        verdict: 'The same part',
        fit: 'It has the same reference number.',
        differences: [],
      };
    const [status, verdict, fit] = original
      ? ([
          'ok',
          'The same part',
          'The same screw and nut. Compare its standard ends with yours on the drawing.',
        ] as const)
      : ([
          '',
          'The same screw',
          `${describeNut(part)}. The name does not say which nut is yours, so compare them.`,
        ] as const);
    return { part, assembly, status, verdict, fit, differences: unmet(named, part, assembly) };
  });
  const others = standInsFor(edition, original ?? partOfSize(edition, named), named, system)
    .filter(({ part }) => !own.some((offer) => offer.part === part))
    .map(({ part, assembly, equivalent: { dropsIn, fit, differences } }): Offer => ({
      part,
      assembly: named.length === undefined ? offerOf(part, system, named) : assembly,
      status: dropsIn ? 'ok' : dropsIn === null ? '' : 'review',
      verdict: dropsIn ? 'The nut drops in' : dropsIn === null ? 'Check the nut’s size' : 'Does not drop in',
      fit:
        original || dropsIn === false
          ? fit
          : 'The name does not give the nut’s size, so compare its drawing with yours.',
      // What a name leaves unsaid is no difference.
      differences: original ? differences : differences.filter(({ property }) => SAID_BY_A_NAME.includes(property)),
    }));
  return { heading: `Yours is ${describeNamed(named)}`, length: named.length, offers: [...own, ...others] };
}

export function byMeasure(
  edition: Edition,
  measured: Measurements,
  length: number | undefined,
  system: UnitSystem,
): Answer {
  const matches = matchesOf(edition, measured);
  const [best] = matches;
  const offers = matches.map(({ part, figures, isSame, isSameThread }): Offer => {
    const isNutMeasured = figures.length > 2;
    const shown = (value: number | undefined): string =>
      value === undefined ? 'not published' : show(value, 'length', system);
    const differences = figures.flatMap(({ name, own, isSame: isLike }) =>
      isLike
        ? []
        : {
            property: part.line.declared.figures.get(name)?.label ?? name,
            original: shown(measured[name]),
            equivalent: shown(own),
          },
    );
    const [status, verdict, fit] = !isSameThread
      ? (['review', 'Another size', 'Your mountings, or the travel for each turn, would have to change.'] as const)
      : !isNutMeasured
        ? (['', 'The same thread', 'Measure the nut too, to see whether this one fits its housing.'] as const)
        : isSame
          ? (['ok', 'Matches what you measured', 'Compare the ends with yours on the drawing.'] as const)
          : (['review', 'The same thread, another nut', 'The nut’s housing may have to change.'] as const);
    return { part, assembly: offerOf(part, system, { length }), status, verdict, fit, differences };
  });
  if (!best?.isSameThread) return { heading: 'The catalog has no screw of that diameter and lead', length, offers };

  const lead = best.part.figures.lead?.value ?? NaN;
  const twin = edition.parts.find(({ line, figures }) => {
    const gap = (name: string): number =>
      Math.abs((figures[name]?.value ?? NaN) / (best.part.figures[name]?.value ?? NaN) - 1);
    const { type, system: own } = line.document;
    return (
      type === measured.type &&
      own !== best.part.line.document.system &&
      gap('lead') < CLOSE_LEADS &&
      gap('diameter') < CLOSE_LEADS
    );
  });
  const tenTurns = (of: number | undefined): string => show(10 * (of ?? NaN), 'length', system);
  return {
    heading: `Yours measures as ${withArticle(nameOfScrew(best.part))}`,
    caution:
      twin &&
      `${capital(withArticle(nameOfScrew(twin)))} looks the same. Ten turns move its nut ${tenTurns(twin.figures.lead?.value)}, and this one’s ${tenTurns(lead)}.`,
    length,
    offers,
  };
}
