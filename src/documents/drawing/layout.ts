import type { Geometry } from '../../cad/geometry.js';
import { journalView } from './journal-view.js';
import { boundsOf, cornersOf, moved, shape, type Bounds, type Mark } from './marks.js';
import { nutView } from './nut-view.js';
import { sideView } from './side-view.js';
import { supportView } from './support-view.js';
import { titleBlock, type Heading } from './title-block.js';
import { scaleToFit, titled, type Room, type View } from './view.js';

/** It fits both A4 and Letter, on their sides. */
export const SHEET: Room = { width: 258, height: 184 };
const TITLE_BLOCK: Room = { width: 134, height: 60 };
const DETAILS_HEIGHT = 64;
const PADDING = 2;
/** How the details share their row. */
const SHARES = { driven: 5, plain: 3, nut: 5 };
/** Between the views of a full-size drawing, in millimetres of lettering. */
const SPACING = 12;

interface Placed {
  view: View;
  cell: Bounds;
  scale: number;
}

function inRow(views: { view?: View; share: number }[], row: Bounds): Placed[] {
  const shown = views.flatMap(({ view, share }) => (view ? { view, share } : []));
  const unit = (row.right - row.left) / shown.reduce((sum, { share }) => sum + share, 0);
  let left = row.left;
  return shown.map(({ view, share }) => {
    const cell = { ...row, left, right: (left += share * unit) };
    const room = { width: share * unit - 2 * PADDING, height: row.top - row.bottom - 2 * PADDING };
    return { view, cell, scale: scaleToFit((scale) => titled(view, scale), room) };
  });
}

/** The side view first. */
function placedViews(geometry: Geometry): Placed[] {
  const { ends, supports, outline } = geometry;
  const [low, high] = [TITLE_BLOCK.height, TITLE_BLOCK.height + DETAILS_HEIGHT];
  const across = { left: 0, right: SHEET.width };
  const details = ends.map((end) => ({
    view: journalView(geometry, end),
    share: end.journal?.thread ? SHARES.driven : SHARES.plain,
  }));
  details.splice(1, 0, { view: nutView(geometry), share: SHARES.nut });
  const housings = supports
    .filter(({ name }, index) => supports.findIndex((other) => other.name === name) === index)
    .map((support) => ({ view: supportView(support, outline.system), share: 1 }));
  return [
    ...inRow([{ view: sideView(geometry, SHEET.width - 2 * PADDING), share: 1 }], {
      ...across,
      bottom: high,
      top: SHEET.height,
    }),
    ...inRow(details, { ...across, bottom: low, top: high }),
    ...inRow(housings, { left: 0, right: SHEET.width - TITLE_BLOCK.width, bottom: 0, top: low }),
  ];
}

/** The drawing on paper: each view at the largest scale that its place allows. */
export function onSheet(geometry: Geometry, heading: Heading): Mark[] {
  return [
    shape('frame', 'paper', cornersOf({ left: 0, right: SHEET.width, bottom: 0, top: SHEET.height })),
    ...placedViews(geometry).flatMap(({ view, cell, scale }) => {
      const marks = titled(view, scale);
      const { left, right, bottom, top } = boundsOf(marks);
      return moved(marks, [(cell.left + cell.right - left - right) / 2, (cell.bottom + cell.top - bottom - top) / 2]);
    }),
    ...moved(titleBlock(geometry, heading, TITLE_BLOCK), [SHEET.width - TITLE_BLOCK.width, 0]),
  ];
}

/** The drawing for CAD, where every view can be measured: the unbroken side view on the x axis, and the rest in a row below. */
export function atFullSize(geometry: Geometry, heading: Heading): Mark[] {
  const [whole, ...details] = placedViews(geometry);
  const lettering = 1 / (whole?.scale ?? 1);
  const marks = moved(titled(sideView(geometry), 1 / lettering, 1), [0, 0], lettering);
  const top = boundsOf(marks).bottom - SPACING * lettering;
  let left = 0;
  for (const part of [
    ...details.map(({ view, scale }) => moved(titled(view, scale, 1), [0, 0], 1 / scale)),
    moved(titleBlock(geometry, heading, TITLE_BLOCK), [0, 0], lettering),
  ]) {
    const bounds = boundsOf(part);
    marks.push(...moved(part, [left - bounds.left, top - bounds.top]));
    left += bounds.right - bounds.left + SPACING * lettering;
  }
  return marks;
}
