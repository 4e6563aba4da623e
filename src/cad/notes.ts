import type { Geometry } from './geometry.js';
import type { Nut } from './nut.js';
import { isEnvelope, type ShaftEnd } from './shaft-end.js';
import type { Support } from './support.js';

type Note = string | false | undefined;

function onEnd(end: ShaftEnd): Note[] {
  const { title, outline, journal, spare } = end;
  const { unit, code, description, isKeyed } = outline;
  if (isEnvelope(end))
    return [
      `${title} ${code}${description ? ` (${description})` : ''}: its diameters are not known. Do not machine it from this.`,
    ];
  if (!journal || !unit) return [];
  return [
    journal.isEstimated
      ? `The journal for ${unit.name} is estimated. ${unit.source}`
      : `Journal figures: ${unit.source}.`,
    journal.keyway && 'A keyway is assumed to be centred on its extension.',
    isKeyed && journal.drive && !journal.keyway && `No keyway is published for ${unit.name}, so none is shown.`,
    isKeyed && !journal.drive && `No drive extension is published for ${unit.name}, so none is shown.`,
    spare && 'Length that is neither thread nor journal is assumed to be plain shaft behind the shoulders.',
  ];
}

function onNut({ flange, solid }: Nut): Note {
  if (solid.envelope) return 'Not all of the nut’s dimensions are known. Ask for the maker’s drawing.';
  if (!flange) return undefined;
  if (!flange.bolts) return 'The nut’s bolt holes are not published, so none is shown.';
  if (!flange.bolts.count) return 'The number of the nut’s bolt holes is not published, so none is shown.';
  const isShown = flange.bolts.holes.length > 0;
  return `The angles of the nut’s bolt holes are not published, ${isShown ? 'and are assumed' : 'so none is shown'}.`;
}

function onSupport({ name, housing, end }: Support): Note[] {
  if (!housing) return [`The size of support ${name} is not known.`];
  return [
    end.outline.housingEstimated,
    housing.shape === 'block'
      ? 'A block support is assumed to start at the shoulder.'
      : 'A flange support is assumed to start at the shoulder, spigot inwards, with its holes at its corners.',
  ];
}

/** What the drawing and the model estimate, assume or leave out, each said once. */
export function notesOn({ outline, ends, nut, supports }: Geometry): string[] {
  const notes = [
    outline.isModified === true && 'It is ordered with modifications, which are not shown.',
    ...ends.flatMap(onEnd),
    onNut(nut),
    ...supports.flatMap(onSupport),
    'Not shown: the helix, other tolerances, chamfers, undercuts, spanner flats, counterbores, lock nuts, rings and oil holes.',
  ];
  return [...new Set(notes.filter((note) => typeof note === 'string'))];
}
