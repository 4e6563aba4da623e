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

/** An end as made on one screw. */
export interface End {
  style: EndStyle;
  length: Figure;
  size?: EndStyle['sizes'][number]['size'];
  /** Those of its bearings, where the maker gives any. */
  figures?: WrittenFigures;
}

export function readEnds(
  document: EndsDocument,
  source: string,
  readFit: (fit: Fit) => Fits,
  declared: Declarations,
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
      fits: at(`supports[${index}].sizes[${row}]`, () => readFit(size)),
      figures: at(`supports[${index}].sizes[${row}]`, () =>
        readFigures(size, declared.figures, source, { of: 'support', others: Object.keys(END_SIZE_SCHEMA.properties) }),
      ),
    }));
    for (const { drive, length: driveLength } of drives) {
      if (support.drives ? !support.drives.includes(drive.code) : reserved.includes(drive.code)) continue;
      const code = support.code + drive.code;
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
    ...Object.entries(document.heavier ?? {}).flatMap((codes) => codes.map((code) => ['heavier', code])),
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

export function endOn(part: Part, style: EndStyle): End {
  const { size, figures } = style.sizes.find(({ fits }) => fits(part)) ?? {};
  return { style, length: lengthOf(part, style), size, figures };
}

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
