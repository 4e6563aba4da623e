import type { Geometry } from '../../cad/geometry.js';
import { notesOn } from '../../cad/notes.js';
import type { Edition } from '../../edition/edition.js';
import { LETTER, level, line, plumb, widthOf, words, type Mark } from './marks.js';
import type { Room } from './view.js';

/** What the title block says besides the geometry. The drawing of a quote's line names no edition. */
export interface Heading {
  reference: string;
  edition?: Pick<Edition, 'id' | 'seller'>;
}

const PADDING = 1.6;
const CELL_HEIGHT = 7;
const LABEL = 1.8;
const SMALLEST_NOTE = 1.4;
const NOTE_SIZES = [2.5, 2.3, 2.1, 1.9, 1.7, SMALLEST_NOTE];
const LEADING = 1.25;
/** Sentences are narrower than the figures and capitals that widthOf allows for. */
const PROSE = 0.88;

const KEY = '* is estimated. ? is not known. A dashed part is an envelope, whose size is not to be relied on.';

function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1) ?? ''} ${word}`;
    if (lines.length > 0 && widthOf(longer, size) * PROSE <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function drawNotes(notes: string[], { width, height }: Room, top: number): Mark[] {
  const rowsAt = (size: number): { text: string; number?: number }[] =>
    notes.flatMap((note, index) =>
      wrap(note, size, width - 2 * (PADDING + size)).map((text, row) => ({
        text,
        number: row === 0 ? index + 1 : undefined,
      })),
    );
  const size = NOTE_SIZES.find((each) => rowsAt(each).length * each * LEADING <= height - 2 * PADDING) ?? SMALLEST_NOTE;
  return rowsAt(size).flatMap(({ text, number }, row) => {
    const y = top - PADDING / 2 - (row + 1) * size * LEADING;
    return [
      ...(number ? [words(`${number}.`, [PADDING, y], { size, anchor: 'start' })] : []),
      words(text, [PADDING + 1.8 * size, y], { size, anchor: 'start' }),
    ];
  });
}

/** The notes over the title block, with the origin at their lower left. */
export function titleBlock(geometry: Geometry, { reference, edition }: Heading, room: Room): Mark[] {
  const { names, system } = geometry.outline;
  const rows: [label: string, text: string | undefined, share: number][][] = [
    [
      ['Reference', reference, 0.8],
      ['Dimensions in', system === 'inch' ? 'inches' : 'millimetres', 0.2],
    ],
    [
      ['Thread: diameter × lead', names?.thread, 0.68],
      ['Nut', names?.nut, 0.32],
    ],
    [
      ['Drawn by', edition?.seller.name, 0.68],
      ['Edition', edition?.id, 0.32],
    ],
  ];
  const height = rows.length * CELL_HEIGHT;
  const cells = rows.flatMap((row, index) => {
    const top = height - index * CELL_HEIGHT;
    return row.flatMap(([label, text = '-', share], column) => {
      const left = column === 0 ? 0 : (1 - share) * room.width;
      const size = LETTER * Math.min(1, (share * room.width - 2 * PADDING) / widthOf(text));
      return [
        line('frame', [left, top - CELL_HEIGHT], [left, top], [left + share * room.width, top]),
        words(label, [left + PADDING, top - LABEL - 0.4], { size: LABEL, anchor: 'start' }),
        words(text, [left + PADDING, top - CELL_HEIGHT + 1.4], { size, anchor: 'start', isBold: text === reference }),
      ];
    });
  });
  return [
    ...[0, room.width].map((x) => plumb('frame', x, 0, room.height)),
    ...[0, room.height].map((y) => level('frame', 0, room.width, y)),
    ...drawNotes([KEY, ...notesOn(geometry)], { ...room, height: room.height - height }, room.height),
    ...cells,
  ];
}
