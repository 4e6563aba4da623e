import { hoursOf, hoursText } from '../../sizing/describe/cautions.js';
import type { Candidate } from '../../sizing/results.js';
import { element, FAINT, label, picture, textElement } from '../svg.js';
import { axesOf } from './axes.js';

export interface Plotted {
  candidate: Candidate;
  name: string;
  /** Written beside the few that stand out. */
  tag?: string;
}

const [WIDTH, HEIGHT] = [420, 250];
const PLOT = { left: 56, right: 404, top: 14, bottom: 210 };
/** Beyond the first, more life is worth nothing. Beyond the second it is not even drawn. */
const [AMPLE_HOURS, MOST_HOURS] = [1e6, 1e9];
const [LETTER_WIDTH, LINE] = [6.8, 13];

/** What each screw costs against how long it lasts. Empty unless two have both figures. */
export function priceAndLifeChart(screws: readonly Plotted[], currency: string, accent: string): string {
  const points = screws
    .map((each) => ({ ...each, hours: hoursOf(each.candidate), price: Number(each.candidate.price?.unitPrice) }))
    .filter(({ hours, price }) => hours > 0 && price > 0);
  if (points.length < 2) return '';
  const lives = points.map(({ hours }) => Math.min(hours, MOST_HOURS));
  const prices = points.map(({ price }) => price);
  const x = {
    title: 'Calculated life, h',
    from: Math.min(...lives) / 2,
    to: Math.max(...lives) * 2,
    logarithmic: true,
  };
  const y = { title: `Price, ${currency}`, from: Math.min(...prices) * 0.8, to: Math.max(...prices) * 1.08 };
  const { atX, atY, marks } = axesOf(x, y, PLOT);
  const ample = Math.max(PLOT.left, atX(AMPLE_HOURS));
  const band = { x: ample, y: PLOT.top, width: PLOT.right - ample, height: PLOT.bottom - PLOT.top, fill: '#f1f4f7' };

  const placed = points.map((point, index) => ({ ...point, cx: atX(lives[index] ?? NaN), cy: atY(point.price) }));
  const dots = placed
    .toReversed()
    .map(({ name, tag, hours, candidate, cx, cy }) =>
      element(
        'circle',
        { cx, cy, r: tag ? 5.5 : 4, fill: tag ? accent : '#8792a0', stroke: '#fff' },
        textElement('title', `${name}: ${candidate.price?.unitPrice ?? ''} ${currency}, ${hoursText(hours)}`),
      ),
    );
  const taken = placed.map(({ cx, cy }) => ({ x: cx, y: cy, half: 4 }));
  const tags = placed.flatMap(({ tag, cx, cy }) => {
    if (!tag) return [];
    const half = (tag.length * LETTER_WIDTH) / 2;
    const places = [
      [half + 9, 0],
      [-half - 9, 0],
      [0, -LINE],
      [0, LINE],
    ].map(([right = 0, down = 0]) => ({ x: cx + right, y: cy + down, half }));
    const crowding = ({ x, y }: (typeof places)[number]): number =>
      x - half < PLOT.left || x + half > WIDTH
        ? Infinity
        : taken.filter((other) => Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < LINE - 2).length;
    const freest = places.reduce((one, other) => (crowding(other) < crowding(one) ? other : one));
    taken.push(freest);
    return label(tag, freest.x, freest.y + 4, { 'font-weight': 600, 'text-anchor': 'middle' });
  });
  return picture(
    `Price against life for ${points.length} screws. The table has the same figures.`,
    WIDTH,
    HEIGHT,
    band.width > 0 ? element('rect', band) : '',
    ...marks,
    band.width > 120
      ? label('Over 1 million h', PLOT.right - 4, PLOT.bottom - 5, { 'text-anchor': 'end', fill: FAINT })
      : '',
    ...dots,
    ...tags,
  );
}
