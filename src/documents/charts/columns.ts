import { element, FAINT, label, picture, rounded, RULE, textElement } from '../svg.js';

export interface Column {
  name: string;
  /** Null where there is nothing to measure, which is not the same as 0. */
  value: number | null;
  /** Written above the column. */
  figure: string;
  /** The whole of it in words, for a pointer and for those who cannot see it. */
  words: string;
}

const [WIDTH, HEIGHT, TOP, BOTTOM] = [380, 180, 18, 158];

/** Each column carries its figure, so the chart needs no scale. */
export function columnChart(title: string, columns: readonly Column[], accent: string, least = 0): string {
  const most = Math.max(least, ...columns.map(({ value }) => value ?? 0)) || 1;
  const step = WIDTH / columns.length;
  const width = Math.min(step * 0.66, 44);
  const drawn = columns.map(({ name, value, figure, words }, at) => {
    const [middle, height] = [(at + 0.5) * step, ((value ?? 0) / most) * (BOTTOM - TOP)];
    return element(
      'g',
      { 'text-anchor': 'middle' },
      textElement('title', words),
      element('rect', { x: middle - width / 2, y: BOTTOM - height, width, height, fill: accent }),
      label(value === null ? '–' : figure, middle, BOTTOM - height - 5, value === null ? { fill: FAINT } : {}),
      label(name, middle, BOTTOM + 16, { fill: FAINT }),
    );
  });
  const description = [title, ...columns.filter(({ value }) => value !== null).map(({ words }) => words)].join('. ');
  return picture(
    description,
    WIDTH,
    HEIGHT,
    ...drawn,
    element('path', { d: `M0 ${rounded(BOTTOM)}H${WIDTH}`, stroke: RULE }),
  );
}
