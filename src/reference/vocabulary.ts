import { fold } from '../catalog/fold.js';
import type { Line, Part } from '../catalog/model.js';
import { nutCodeOf } from './build.js';
import type { Field } from './format.js';

/** The codes that each field of a line's references may hold: standard spellings by their folded forms. */
export interface Vocabulary {
  codes: Record<Field, ReadonlyMap<string, string>>;
  partsByNutCode: ReadonlyMap<string, Part[]>;
}

const vocabularies = new WeakMap<Line, Vocabulary>();

const spellings = (codes: Iterable<string>): Map<string, string> =>
  new Map([...codes].map((code) => [fold(code), code]));

export function vocabularyOf(line: Line): Vocabulary {
  const known = vocabularies.get(line);
  if (known) return known;
  const { threads = [], flange, modified } = line.document.reference;
  const partsByNutCode = new Map<string, Part[]>();
  for (const part of line.parts) {
    const parts = partsByNutCode.get(nutCodeOf(part.nut)) ?? [];
    parts.push(part);
    partsByNutCode.set(nutCodeOf(part.nut), parts);
  }
  const codes = {
    screw: spellings(line.screws.map(({ name }) => name)),
    thread: spellings(threads.map(({ code }) => code)),
    driveEnd: spellings(line.ends.keys()),
    otherEnd: spellings(line.ends.keys()),
    span: spellings([]),
    overallLength: spellings([]),
    nut: spellings(partsByNutCode.keys()),
    flange: spellings(flange ? Object.values(flange) : []),
    modified: spellings([modified.no, modified.yes]),
    grade: spellings(line.grades.map(({ code }) => code)),
    options: spellings(
      line.accessories.flatMap(({ document }) => (document.option === 'flange' ? [] : (document.code ?? []))),
    ),
  };
  vocabularies.set(line, { codes, partsByNutCode });
  return { codes, partsByNutCode };
}
