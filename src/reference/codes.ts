import { fold } from '../catalog/fold.js';
import type { Part, ProductLine } from '../catalog/model.js';
import { nutCodeOf } from './build.js';
import { standardCode, type Field } from './format.js';

/** The codes that each field of a line's references may hold: standard spellings by their folded forms. */
export interface Codes {
  codes: Record<Field, ReadonlyMap<string, string>>;
  partsByNutCode: ReadonlyMap<string, Part[]>;
}

const codesByLine = new WeakMap<ProductLine, Codes>();

const spellings = (codes: Iterable<string>): Map<string, string> =>
  new Map([...codes].map((code) => [fold(code), code]));

export function codesOf(line: ProductLine): Codes {
  const known = codesByLine.get(line);
  if (known) return known;
  const { threads = [], flange, modified } = line.document.reference;
  const partsByNutCode = new Map<string, Part[]>();
  for (const part of line.parts) {
    const parts = partsByNutCode.get(nutCodeOf(part.nut)) ?? [];
    parts.push(part);
    partsByNutCode.set(nutCodeOf(part.nut), parts);
  }
  const ends = spellings([...line.ends.keys(), ...(line.unwritten ? [''] : [])]);
  const codes = {
    screw: spellings(line.screws.map(({ name }) => name)),
    thread: spellings(threads.map(({ code }) => code)),
    driveEnd: ends,
    otherEnd: ends,
    span: spellings([]),
    overallLength: spellings([]),
    nut: spellings(partsByNutCode.keys()),
    flange: spellings(flange ? Object.values(flange) : []),
    modified: spellings([standardCode(line), modified.yes]),
    grade: spellings(line.grades.map(({ code }) => code)),
    options: spellings(
      line.accessories.flatMap(({ document }) => (document.option === 'flange' ? [] : (document.code ?? []))),
    ),
  };
  codesByLine.set(line, { codes, partsByNutCode });
  return { codes, partsByNutCode };
}
