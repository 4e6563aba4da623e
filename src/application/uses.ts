import { BOOLEAN, either, list, number, objectWithAll, record, SLUG, text, type Infer } from '../schema/build.js';
import { mergePatch } from '../schema/merge-patch.js';
import { answerTo, patchOf, type ApplicationDocument } from './document.js';

/** An entry of rules/uses.json: a kind of machine, with the answers that are usual for it. */
export const USE_SCHEMA = objectWithAll(
  {
    name: SLUG,
    label: text(),
    synonyms: list(text(80)),
    answers: record(either(text(80), number(), BOOLEAN)),
    /** For a field that has no usual answer but matters on this machine, what is said if it is left out. */
    reminders: record(text(200)),
    /** Its work is a force, so a load that comes without one may be meant as that force. */
    pushes: BOOLEAN,
    source: text(400),
  },
  ['synonyms', 'reminders', 'pushes'],
);
export type Use = Infer<typeof USE_SCHEMA>;

/** The answers that make a usual one needless. */
const SETTLED_BY: Partial<Record<string, (keyof ApplicationDocument)[]>> = {
  guide: ['friction', 'thrust', 'duty'],
  friction: ['guide', 'thrust', 'duty'],
  orientation: ['incline'],
  accelTime: ['acceleration'],
  acceleration: ['accelTime'],
  cyclesPerHour: ['cycleTime'],
};

/** The machine's usual answers to whatever the application leaves open. */
export function usualAnswers(document: ApplicationDocument, use: Use | undefined): Use['answers'] {
  const isOpen = (field: string): boolean =>
    [field, ...(SETTLED_BY[field] ?? [])].every((each) => answerTo(document, each) === undefined);
  return Object.fromEntries(Object.entries(use?.answers ?? {}).filter(([field]) => isOpen(field)));
}

export const withAnswers = (document: ApplicationDocument, answers: Use['answers']): ApplicationDocument =>
  Object.entries(answers).reduce((sofar, [field, answer]) => mergePatch(sofar, patchOf(field, answer)), document);
