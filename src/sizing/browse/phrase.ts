import { Problems } from '../../errors/problems.js';
import { readRange, type CatalogFilter } from './filter.js';

/** The sizes and the grade in a search such as "C5 ball screw 20mm, 10mm lead". */

export interface Phrase {
  /** For each of them, the ways to read it: a bare number may be in millimetres or in inches. */
  filters: CatalogFilter[][];
  /** The other words. */
  rest: string;
  hasUnit: boolean;
}

const SIZE =
  /(?<![^\s,ø])(?:(lead|pitch):? )?(\d[- ]\d+\/\d+|\d+\/\d+|\d*\.?\d+) ?(mm|m|"|in|inch|inches|ft)?(?![^\s,])( (?:lead(?! ?screw)|pitch|long))?/g;
const GRADE = /\bc(?:10|\d)\b/g;
const FILLERS = /ø|\b(?:x|dia|diameter|length|with|and|for|grade|rod|thread)\b/g;
/** In metres. No screw is so thick, so a greater size is a length, and every part is cut to that. */
const THICKEST = 0.14;

export function readPhrase(text: string): Phrase {
  const plain = text.toLowerCase().replace(/\s+/g, ' ').replace(/[″”]/g, '"');
  const sizes = [...plain.matchAll(SIZE)];
  const ofSizes = sizes.flatMap(([, before, number = '', unit, after]): CatalogFilter[][] => {
    const of = (before ?? after) === undefined ? 'diameter' : 'lead';
    const ranges = (unit ? [unit] : number.includes('/') ? ['in'] : ['mm', 'in']).flatMap((each) => {
      const range = new Problems().attempt('', () => readRange(`${number} ${each}`, of));
      return range ? [range] : [];
    });
    const isLength = after === ' long' || (unit !== undefined && ranges.some(([least]) => least > THICKEST));
    return isLength ? [] : [ranges.map((range) => ({ [of]: range }))];
  });
  const ofGrades = [...plain.matchAll(GRADE)].map(([grade]) => [{ grade: grade.toUpperCase() }]);
  return {
    filters: [...ofSizes, ...ofGrades],
    rest: plain.replace(SIZE, ' ').replace(GRADE, ' ').replace(FILLERS, ' '),
    hasUnit: sizes.some(([, , , unit]) => unit !== undefined),
  };
}
