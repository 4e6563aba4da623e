import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { at } from '../errors/problems.js';
import type { Declarations } from './declarations.js';
import { END_SIZE_SCHEMA, FIXITIES, type EndsDocument, type Fit, type Fixity } from './documents.js';
import {
  BASES,
  END_LENGTH,
  readFigure,
  readFigures,
  settleFigure,
  type Figure,
  type WrittenFigures,
} from './figures.js';
import type { EndStyle, Fits, Part, ProductLine } from './model.js';
import type { SupportUnit } from './support-units.js';

/** An end as made on one screw. */
export interface End {
  style: EndStyle;
  length: Figure;
  size?: EndStyle['sizes'][number]['size'];
  /** Those of its bearings, where the maker gives any. */
  figures?: WrittenFigures;
  /** The standard unit that it is machined for. It is supplied only if the support has a mount. */
  unit?: SupportUnit;
}

function unitNamed(units: readonly SupportUnit[], name: string | undefined): SupportUnit | undefined {
  const unit = units.find((each) => each.name === name);
  if (name === undefined || unit) return unit;
  throw InputError.of(
    '',
    `rules/supports.json has no unit "${name}". ${suggest(
      name,
      units.map((each) => each.name),
    )}`,
  );
}

export function readEnds(
  document: EndsDocument,
  source: string,
  readFit: (fit: Fit) => Fits,
  { declared, units }: { declared: Declarations; units: readonly SupportUnit[] },
): Map<string, EndStyle> {
  const reserved = document.supports.flatMap(({ drives }) => drives ?? []);
  const drives = document.drives.map((drive, index) => ({
    drive,
    length: at(`drives[${index}].length`, () => readFigure(drive.length, END_LENGTH, source)),
  }));
  const exactLengths = (document.lengths ?? []).map((row, index) =>
    at(`lengths[${index}]`, () => ({
      code: row.code,
      fits: readFit(row),
      length: readFigure(row.length, END_LENGTH, source),
    })),
  );

  const styles = new Map<string, EndStyle>();
  document.supports.forEach((support, index) => {
    const length = at(`supports[${index}].length`, () => readFigure(support.length, END_LENGTH, source));
    const sizes = support.sizes.map((size, row) => ({
      size,
      unit: at(`supports[${index}].sizes[${row}].unit`, () => unitNamed(units, size.unit)),
      fits: at(`supports[${index}].sizes[${row}]`, () => readFit(size)),
      figures: at(`supports[${index}].sizes[${row}]`, () =>
        readFigures(size, declared.figures, source, { of: 'support', others: Object.keys(END_SIZE_SCHEMA.properties) }),
      ),
    }));
    for (const { drive, length: driveLength } of drives) {
      if (support.drives ? !support.drives.includes(drive.code) : reserved.includes(drive.code)) continue;
      const code = support.code + (drive.code === support.usualDrive ? '' : drive.code);
      if (styles.has(code))
        throw InputError.of(`supports[${index}].code`, `Two ends have the code ${code}. Change one.`);
      styles.set(code, {
        code,
        description: [support.description, drive.description].filter(Boolean).join(', '),
        support,
        drive,
        sizes,
        lengths: [length, driveLength],
        exactLengths: exactLengths.filter((row) => row.code === code),
      });
    }
  });

  const named = [
    ...FIXITIES.flatMap((fixity) =>
      Object.entries(document.mountings[fixity]).map(([end, code]) => [`mountings.${fixity}.${end}`, code]),
    ),
    ...(['heavier', 'otherwise'] as const).flatMap((key) =>
      Object.entries(document[key] ?? {})
        .flat()
        .map((code) => [key, code]),
    ),
    ...Object.values(document.unwritten ?? {}).map((code) => ['unwritten', code]),
    ...exactLengths.map(({ code }, index) => [`lengths[${index}].code`, code]),
  ];
  for (const [field = '', code = ''] of named) {
    if (!styles.has(code)) throw InputError.of(field, `There is no end ${code}. ${suggest(code, styles.keys())}`);
  }
  return styles;
}

function lengthOf(part: Part, style: EndStyle): Figure {
  const exact = style.exactLengths.find(({ fits }) => fits(part));
  const pieces = (exact ? [exact.length] : style.lengths).flatMap((piece) => settleFigure(piece, part.figures) ?? []);
  const weakest = pieces.reduce((one, other) => (BASES.indexOf(other.basis) > BASES.indexOf(one.basis) ? other : one));
  return { ...weakest, value: pieces.reduce((sum, { value }) => sum + value, 0) };
}

function journalLength({ journal, source }: SupportUnit, { lengths: [, drive] }: EndStyle): Figure {
  const isDriven = drive !== undefined && !('value' in drive && drive.value === 0);
  const value = (journal.seatLength + (isDriven ? (journal.driveLength ?? 0) : 0)) / 1000;
  return journal.estimated
    ? { value, basis: 'estimated', method: source, source }
    : { value, basis: 'published', source };
}

const endsByPart = new WeakMap<Part, Map<EndStyle, End>>();

export function endOn(part: Part, style: EndStyle): End {
  const ofPart = endsByPart.get(part) ?? new Map<EndStyle, End>();
  let end = ofPart.get(style);
  if (!end) {
    const { size, figures, unit } = style.sizes.find(({ fits }) => fits(part)) ?? {};
    end = { style, length: unit ? journalLength(unit, style) : lengthOf(part, style), size, figures, unit };
    endsByPart.set(part, ofPart.set(style, end));
  }
  return end;
}

/** The end itself if it is made on this screw, or else the first of those that the line names in its place. */
export function endOrOther(part: Part, style: EndStyle): End {
  const { ends, otherwise } = part.line;
  const tried = new Set([style]);
  for (const each of tried) {
    const end = endOn(part, each);
    if (end.size) return end;
    tried.add(ends.get(otherwise[each.code] ?? '') ?? each);
  }
  return endOn(part, style);
}

/** A standard unit comes only for the sizes that it is listed for. */
export const isNotMade = ({ size, style }: End): boolean => !size && style.sizes.some(({ unit }) => unit);

/** Whether these are the ends that the line's references leave unwritten. */
export const areUnwritten = ({ unwritten }: ProductLine, driveEnd: End, otherEnd: End): boolean =>
  unwritten?.driveEnd === driveEnd.style.code && unwritten.otherEnd === otherEnd.style.code;

/** The end that the line supplies for a fixity. */
export function usualEnd(line: ProductLine, fixity: Fixity, side: 'driveEnd' | 'otherEnd', isHeavy = false): EndStyle {
  const code = line.mountings[fixity][side];
  const style = line.ends.get((isHeavy ? line.heavier[code] : undefined) ?? code);
  if (!style) throw new TypeError(`${line.id} was loaded without its ${fixity} ends`);
  return style;
}

/** Whether two ends are each at least as stiff as those that the line supplies for a fixity. */
export function givesFixity(line: ProductLine, ends: readonly EndStyle[], fixity: Fixity): boolean {
  const ranked = (styles: readonly EndStyle[]): number[] => styles.map(({ support }) => support.rigidity).sort();
  const needed = ranked([usualEnd(line, fixity, 'driveEnd'), usualEnd(line, fixity, 'otherEnd')]);
  return ranked(ends).every((rigidity, side) => rigidity >= (needed[side] ?? 0));
}
