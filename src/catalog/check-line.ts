import { suggest } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import { inSentence } from '../rules/fact.js';
import { show } from '../units/show-quantity.js';
import { isAbove } from '../units/tolerance.js';
import { INCH } from '../units/unit-table.js';
import { optionNamesOf } from './declarations.js';
import { fold } from './fold.js';
import type { Part, ProductLine } from './model.js';

/** Catalogs print a lead to three decimals, so 1/16 in stands as .063. */
const LEAD_ROUNDING = 0.01;

type Report = (
  file: 'screws' | 'nuts' | 'accessories' | 'options',
  index: number,
  field: string,
  message: string,
) => void;

function shownForce({ figures, line }: Part, name: string): string {
  return show(figures[name]?.value ?? NaN, 'force', line.document.system);
}

function checkScrews(line: ProductLine, report: Report): void {
  const seen = new Set<string>();
  line.screws.forEach(({ name, hand, material, document, figures }, index) => {
    const key = `${fold(name)} ${hand} ${material}`;
    if (seen.has(key))
      report('screws', index, 'name', `${name} is listed twice in ${hand}-hand ${material}. Remove one.`);
    seen.add(key);

    const [diameter = NaN, root = NaN, lead = NaN] = [figures.diameter, figures.rootDiameter, figures.lead].map(
      (figure) => (figure && 'value' in figure ? figure.value : NaN),
    );
    const length = (value: number): string => show(value, 'length', line.document.system);
    if (Number.isNaN(diameter + lead))
      report('screws', index, 'diameter', 'A diameter and a lead need values of their own.');
    if (root >= diameter) {
      report(
        'screws',
        index,
        'rootDiameter',
        `${name}: a root of ${length(root)} is not under the diameter, ${length(diameter)}.`,
      );
    }
    const { starts = NaN, threadsPerInch = NaN } = document;
    const implied = (starts / threadsPerInch) * INCH;
    if (Math.abs(lead / implied - 1) > LEAD_ROUNDING) {
      const thread = `${starts} start${starts === 1 ? '' : 's'} at ${threadsPerInch} threads per inch`;
      report(
        'screws',
        index,
        'lead',
        `${name}: the lead is ${length(lead)}, but ${thread} would make it ${length(implied)}.`,
      );
    }
  });
}

function checkNuts(line: ProductLine, report: Report): void {
  const screwNames = new Set(line.screws.map(({ name }) => name));
  const partOf = new Map(line.parts.map((part) => [part.nut, part]));
  const seen = new Set<string>();
  line.nuts.forEach((nut, index) => {
    const { name, hand, material, document } = nut;
    if (seen.has(fold(name))) report('nuts', index, 'name', `${name} is listed twice. Remove one.`);
    seen.add(fold(name));

    const part = partOf.get(nut);
    const stray = document.screws.find((screw) => !screwNames.has(screw));
    if (stray)
      report(
        'nuts',
        index,
        'screws',
        `${name} names a screw "${stray}" that is not in this line. ${suggest(stray, screwNames)}`,
      );
    else if (!part)
      report('nuts', index, 'screws', `${name} has no screw: none that it names comes in ${hand}-hand ${material}.`);
    if (!part) return;

    const value = (figure: string): number => part.figures[figure]?.value ?? NaN;
    if (isAbove(value('dynamicRating'), value('staticRating'))) {
      const ratings = `${shownForce(part, 'staticRating')} is under the dynamic rating, ${shownForce(part, 'dynamicRating')}`;
      report('nuts', index, 'staticRating', `${name}: a static rating of ${ratings}. Are the two swapped?`);
    }
    if (value('minTemperature') >= value('maxTemperature')) {
      report('nuts', index, 'minTemperature', `${name}: the lowest temperature is not under the highest.`);
    }
  });
}

function checkAccessories(line: ProductLine, report: Report): void {
  const meanings = new Map<string, string>();
  line.accessories.forEach(({ document: { option, variant, code, partNumber }, backlash, isOfOption }, index) => {
    const options = optionNamesOf(line.declared);
    if (option && !options.includes(option))
      report('accessories', index, 'option', `There is no option "${option}". ${suggest(option, options)}`);
    if (!option && !partNumber)
      report('accessories', index, 'partNumber', 'Give a part number, or say which option this is.');
    if (option === 'selectiveFit' && !backlash) report('accessories', index, 'backlash', 'Give the lash that is left.');
    if (!option || option === 'flange') return;
    if (!code) {
      report('accessories', index, 'code', 'Give the code that stands for it in a reference number.');
      return;
    }
    const label = line.declared.options.find(({ name }) => name === option)?.label ?? option;
    const meaning = [inSentence(label), variant].filter(Boolean).join(' ');
    const taken = meanings.get(fold(code)) ?? meaning;
    if (taken !== meaning)
      report(
        isOfOption ? 'options' : 'accessories',
        isOfOption ? options.indexOf(option) : index,
        'code',
        `${code} already stands for ${taken}. Choose another code.`,
      );
    meanings.set(fold(code), taken);
  });
}

/** Refuses data that no real part could have. */
export function checkLine(line: ProductLine): void {
  const problems = new Problems();
  const report: Report = (file, index, field, message) =>
    problems.add(
      `${file === 'options' ? 'rules' : `catalog/${line.id}`}/${file}.json at ${file}[${index}].${field}`,
      message,
    );
  if (!(line.pricedPer > 0))
    problems.add(`catalog/${line.id}/line.json at pricedPer`, 'This length must be more than zero.');
  checkScrews(line, report);
  checkNuts(line, report);
  checkAccessories(line, report);
  problems.throwIfAny();
}
