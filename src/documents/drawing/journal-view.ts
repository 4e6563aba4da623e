import type { Geometry } from '../../cad/geometry.js';
import type { Journal, ShaftEnd } from '../../cad/shaft-end.js';
import { between, sized, type Stretch } from '../../cad/solid.js';
import { across, along, callOut, ROW, speller } from './dimensions.js';
import { boundsOf, plumb, type Mark } from './marks.js';
import { axis, fromSide, keywayFromSide, onPaper, rootLines, threadFromSide, unbroken } from './silhouettes.js';
import type { View } from './view.js';

/** On paper: the thread that is shown beside the shoulder, and the step from one call-out to the next. */
const STUB = 7;
const CALL_OUT_ROW = 3.8;
/** Where a lock-nut thread's root is drawn, to its diameter. It is a symbol, and has no dimension. */
const THREAD_ROOT = 0.87;

const middleOf = ({ left, right }: Stretch): number => (left + right) / 2;

function drawJournal(geometry: Geometry, end: ShaftEnd, journal: Journal, scale: number): Mark[] {
  const { outwards, shoulder, spare } = end;
  const { seat, thread, groove, drive, keyway, isEstimated } = journal;
  const inwards = outwards > 0 ? -1 : 1;
  const projection = unbroken(scale);
  const at = (stretch: Stretch): Stretch => onPaper(stretch, projection);
  const outer = (stretch: Stretch): number => (outwards > 0 ? stretch.right : stretch.left);
  const inner = (stretch: Stretch): number => (outwards > 0 ? stretch.left : stretch.right);
  const say = (value: number): string => speller(geometry.outline.system)(sized(value, isEstimated));
  const half = (diameter: number): number => (diameter * scale) / 2;
  const radius = half(geometry.thread.diameter);

  const parts = [
    ...threadFromSide(
      between(shoulder * scale, shoulder * scale + inwards * STUB),
      radius,
      spare ? undefined : half(geometry.rootDiameter ?? 0),
      { left: outwards > 0, right: outwards < 0 },
    ),
    ...end.pieces.filter((piece) => piece !== spare).map((piece) => fromSide(piece, 'screw', projection)),
    ...(keyway ? [keywayFromSide(keyway, projection)] : []),
    ...(thread
      ? [
          ...rootLines(at(thread), half(THREAD_ROOT * seat.diameter)),
          plumb('outline', inner(at(thread)), -half(seat.diameter), half(seat.diameter)),
        ]
      : []),
  ];

  const beyond = thread ?? groove;
  const land = beyond ? between(shoulder, inner(beyond)) : seat;
  // The outermost is highest and all run inwards, so that no leader crosses another's words.
  const callOuts = [
    { place: land, across: seat.diameter, text: `Ø${say(seat.diameter)}${journal.fit}` },
    thread && { place: thread, across: seat.diameter, text: `${thread.name}${isEstimated ? '*' : ''}` },
    groove && {
      place: groove,
      across: groove.diameter,
      text: `Groove Ø${say(groove.diameter)} × ${say(groove.right - groove.left)} wide`,
    },
    keyway && {
      place: keyway,
      across: keyway.width,
      text: `Keyway ${say(keyway.width)}${journal.keyFit} wide × ${say(keyway.depth)} deep × ${say(keyway.right - keyway.left)} long`,
    },
  ].filter((each) => each !== undefined);

  const length = (stretch: Stretch, diameter: number, row: number, side: 1 | -1): Mark[] =>
    along(at(stretch), -half(diameter), -radius - (row - 0.2) * ROW, say(stretch.right - stretch.left), side);
  const feature = thread ?? (groove && between(shoulder, outer(groove)));
  const tip = outer(at(end));
  return [
    ...parts,
    axis(boundsOf(parts)),
    ...callOuts.flatMap(({ place, across: diameter, text }, row) =>
      callOut([middleOf(at(place)), half(diameter)], radius + (row + 0.7) * CALL_OUT_ROW, text, inwards),
    ),
    ...(feature ? length(feature, seat.diameter, 1, inwards) : []),
    ...length(seat, seat.diameter, feature ? 2 : 1, inwards),
    ...(drive
      ? [
          ...length(drive, drive.diameter, feature ? 2 : 1, outwards),
          ...across(
            -half(drive.diameter),
            half(drive.diameter),
            tip,
            tip + outwards * (ROW + 1),
            `Ø${say(drive.diameter)}${journal.fit}`,
          ),
        ]
      : []),
  ];
}

/** An end enlarged, with all that is turned and milled on it. An end without figures has no view. */
export function journalView(geometry: Geometry, end: ShaftEnd): View | undefined {
  const { journal, spare, title, outline, length } = end;
  if (!journal) return undefined;
  const plain = spare && speller(geometry.outline.system)({ ...length, value: spare.right - spare.left });
  return {
    title: `${title}, for ${outline.unit?.name ?? outline.code}`,
    captions: plain ? [`${plain} of plain shaft before the thread`] : [],
    draw: (scale) => drawJournal(geometry, end, journal, scale),
  };
}
