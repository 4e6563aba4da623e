import { SCALE_NAMES, settleFigure, type Figures } from './figures.js';
import type { Accessory, Nut, Part, ProductLine, Screw } from './model.js';

/** Whether the maker sells the two together. A ball nut is of its screw's own steel; an acme nut never is. */
export function isPair(line: ProductLine, screw: Screw, nut: Nut): boolean {
  const isSameSteel = line.document.type === 'acme' || screw.material === nut.material;
  return nut.document.screws.includes(screw.name) && screw.hand === nut.hand && isSameSteel;
}

/** Each figure comes from the screw or nut, else from the line's defaults. */
export function makePart(line: ProductLine, screw: Screw, nut: Nut): Part {
  const figures: Figures = {};
  // The figures that others are multiples of must be settled first.
  for (const name of new Set([...SCALE_NAMES, ...line.declared.figures.keys()])) {
    const written = screw.figures[name] ?? nut.figures[name] ?? line.defaults[name];
    figures[name] = written && settleFigure(written, figures);
  }
  return { line, screw, nut, figures, isPair: isPair(line, screw, nut) };
}

/** Whether the option is part of the nut already. */
export function isBuiltIn({ nut }: Part, option: string): boolean {
  if (option === 'flange') return nut.document.integralFlange === true;
  return option === 'wipers' && nut.document.wipers !== undefined;
}

/** The first accessory that fits, which is the one supplied unless a variant is named. */
export function accessoryFor(part: Part, option: string, variant?: string): Accessory | undefined {
  if (isBuiltIn(part, option)) return undefined;
  return part.line.accessories.find(
    ({ document, fits }) =>
      document.option === option && (variant === undefined || document.variant === variant) && fits(part),
  );
}
