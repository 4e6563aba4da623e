import { boundsOf, LETTER, words, type Mark } from './marks.js';

/** One picture on a drawing, which can be drawn at any scale while its lettering keeps its size. */
export interface View {
  title: string;
  /** Lines under the title. */
  captions: string[];
  draw: (scale: number) => Mark[];
}

export interface Room {
  width: number;
  height: number;
}

const SMALLEST_SCALE = 1 / 50;
const SCALES = [5, 4, 3, 2, 1.5, 1, ...[1.5, 2, 2.5, 3, 4, 5, 7.5, 10, 15, 20].map((times) => 1 / times)];
const CAPTION = 2.5;
const LINE = 3.4;

const showScale = (scale: number): string => (scale >= 1 ? `${scale}:1` : `1:${Number((1 / scale).toFixed(1))}`);

/** The largest of the usual scales at which the marks fit. */
export function scaleToFit(draw: View['draw'], { width, height }: Room): number {
  const fits = (scale: number): boolean => {
    const { left, right, bottom, top } = boundsOf(draw(scale));
    return right - left <= width && top - bottom <= height;
  };
  return SCALES.find(fits) ?? SMALLEST_SCALE;
}

/** The view with its title and captions beneath. `saidScale` is the one that its reader gets. */
export function titled({ title, captions, draw }: View, scale: number, saidScale = scale): Mark[] {
  const marks = draw(scale);
  const { left, right, bottom } = boundsOf(marks);
  const [x, y] = [(left + right) / 2, bottom - LETTER - 1.5];
  return [
    ...marks,
    words(`${title} (${showScale(saidScale)})`, [x, y], { isBold: true }),
    ...captions.map((caption, index) => words(caption, [x, y - (index + 1) * LINE], { size: CAPTION })),
  ];
}
