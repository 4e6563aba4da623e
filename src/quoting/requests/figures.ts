import { MOST_PIECES, MOST_QUANTITIES } from '../request.js';
import { quoted } from './reading.js';
import {
  AND,
  CURRENCY,
  EACH,
  ITEM,
  MONTH,
  OR,
  pattern,
  PIECES,
  QUANTITY,
  whole,
  WORD_END,
  WORD_START,
} from './words.js';

/** Says what each number in a text is. A row is certain only if none is left unexplained. */

export interface Figure {
  start: number;
  end: number;
  text: string;
  /** `other` is known to say nothing of the item or its quantity: a date, a phone number, a load. */
  kind: 'count' | 'length' | 'price' | 'code' | 'other';
  /** Of a count. Empty if it is no number of pieces. */
  values: number[];
  /** A word or sign says that it counts pieces. */
  isLabelled: boolean;
  doubt?: string;
}

const BLANK = '\ue001';
const NUMBER = String.raw`(?:\d{1,3}(?:[ ']000)+(?!\d)|\d{1,12}(?:[.,]\d{1,6}){0,3})`;
const AT_NUMBER = String.raw`(?<![\p{L}\d]|\d[.,])`;
const UNIT = String.raw`(?:${PIECES})${WORD_END}\.?`;
const NO_COUNT = String.raw`(?![\d.,]*\d| ?(?:[x*]${WORD_END}|${UNIT}))`;
const NUMBER_SIGN = String.raw`(?:no|nr|number|nummer|n°|num|ref)\.?|#`;
const IDENTIFIER = String.raw`[\p{L}/-]{0,12}\d[\p{L}\d/_-]{0,30}(?:\.\d+)*`;
const DAY = String.raw`[0-3]?\d(?:st|nd|rd|th|er|\.)?`;
const YEAR = String.raw`(?:,? (?:de )?20\d\d)?`;
const LENGTH_UNIT = String.raw`(?:mm|cm|m|met(?:er|re)s?|inch(?:es)?|ft|feet|foot|long|lg|lang|oal)${WORD_END}|["″”]|′′|in${WORD_END}(?! (?!long|overall|oal)[\p{L}\d])`;
const MEASURE = String.raw`kg|g|lbs?|lbf|k?n|nm|rpm|hz|k?w|v|hp|°[cf]?|mm/s|m/min|um|μm|tpi|starts?|am|pm|uhr|h|hours?|(?:working |business )?days?|weeks?|wks?|months?|years?|(?:werk|arbeits)?tagen?|wochen?|monaten?|jours?|semaines?|mois|días?|semanas?|meses`;

const EXPLAINED: readonly (readonly [Figure['kind'], RegExp])[] = (
  [
    ['other', String.raw`(?:https?://|www\.)\S+|(?<!\S)[^\s@]{1,64}@[\p{L}\d.-]+\.\p{L}{2,}\S*|\[cid:[^\]]*\]`],
    [
      'other',
      String.raw`${whole('t[eé]l|tel[eé]fono?|(?:tele)?phone|ph|fax|mob(?:ile?)?|cell|ext|call(?: me| us)?(?: on| at)?')}[.: ]{0,4}[+(]?\d[\d ()./-]{2,22}\d`,
    ],
    [
      'other',
      String.raw`(?<![\p{L}\d])\+\d[\d ()./-]{6,22}\d|\(\d{3}\) ?\d{3}[- ]\d{4}|${AT_NUMBER}\d{3}[-.]\d{3}[-.]\d{4}(?!\d)`,
    ],
    [
      'other',
      String.raw`${AT_NUMBER}(?:20\d\d-\d\d-\d\d|[0-3]?\d([./-])[0-3]?\d\1(?:20\d\d)|[0-3]?\d\.[01]?\d\.(?:\d\d)?|[0-2]?\d:[0-5]\d)${NO_COUNT}`,
    ],
    [
      'other',
      String.raw`${whole('by|until|before|due|dated?|deliver(?:y|ed)|bis|zum|am|vom|(?:liefer)?termin|avant le|pour le|antes del')}[: ]{1,3}[0-3]?\d[./][0-3]?\d(?:[./]\d\d)?${NO_COUNT}(?!/)`,
    ],
    [
      'other',
      String.raw`${AT_NUMBER}${DAY}[ -]?(?:of |de )?${whole(MONTH)}${YEAR}|${whole(MONTH)}\.? (?:20\d\d|${DAY}${YEAR})${WORD_END}${NO_COUNT}`,
    ],
    [
      'other',
      whole(
        String.raw`(?:week|wk|cw|kw|semaine|semana) ?[0-5]?\d(?:/(?:20)?\d\d)?${NO_COUNT}|q[1-4]|(?:in|since|from) 20\d\d|\d*(?:1st|2nd|3rd|\dth)(?= \p{L})|[23]d|net \d+|(?:iso|din|en) ?\d{3,5}(?:[-:]\d+)?(?: [23]\.[12])?`,
      ),
    ],
    [
      'other',
      String.raw`${WORD_START}(?:(?:rfq|po|p\.o|enquiry|inquiry|anfrage|drawing|dwg|zeichnung|rev|revision|project|projekt|job|invoice|account|serial|s/n|pos|position|item|line|our (?:ref|part|p/n|code|no|order))${WORD_END}[.:]? ?(?:${NUMBER_SIGN})?|(?:order|quote|quotation|customer|bestellung|angebot|commande|pedido) ?(?:${NUMBER_SIGN})|(?:rfq|po)(?=[-\d]))[: -]{0,3}${IDENTIFIER}${NO_COUNT}`,
    ],
    ['other', String.raw`(?:#|${WORD_START}(?:no|nr)\. ?)\d{1,3}${WORD_END}`],
    [
      'other',
      String.raw`${AT_NUMBER}\d+ (?:${UNIT} )?(?:left )?(?:in stock|on hand|auf lager|en stock)${WORD_END}(?! ?\?)|${whole('stock|on hand|(?:lager)?bestand')}[:= ]{1,3}\d+${NO_COUNT}`,
    ],
    [
      'other',
      String.raw`${AT_NUMBER}\d{1,5} (?:[\p{L}.]+ ){1,3}${whole('street|st|road|rd|avenue|ave|lane|parkway|pkwy|boulevard|blvd|highway|hwy')}`,
    ],
    [
      'price',
      String.raw`(?:${CURRENCY}) ?${NUMBER}(?: ?(?:each|ea)${WORD_END})?|${AT_NUMBER}${NUMBER}(?:,-)? ?(?:[$€£¥](?! ?\d)|(?:usd|eur|gbp|chf|euros?|dollars?)${WORD_END})(?: each)?|${AT_NUMBER}${NUMBER}[.,]-{1,2}(?! ?[\p{L}\d${ITEM}])`,
    ],
    [
      'price',
      String.raw`(?:@|${whole('(?:price|preis|prix|precio|cost)(?::| of| is| was)|(?<=\\ue000.{0,20})(?:price|preis|prix|precio|cost)s?|target(?: price)?:?|paid')}) ?${NUMBER}${NO_COUNT}(?: each)?|${whole('at|à')} (?:\d+[.,]\d\d(?!\d)(?: each| ea\b)?|\d+ each)`,
    ],
    ['other', String.raw`${AT_NUMBER}${NUMBER}(?: ?(?:-|to|bis) ?\d+)?[ -]?(?:%|(?:${MEASURE})${WORD_END})`],
    [
      'length',
      String.raw`${AT_NUMBER}(?:\d+[ -]\d+/\d+|${NUMBER}) ?(?:${LENGTH_UNIT})|${whole('l|length|lg|oal|länge|longueur|longitud|largo|stroke|travel|hub|cut to')}[ =:]{0,3}(?:of )?${NUMBER}${NO_COUNT}(?: ?(?:${LENGTH_UNIT}))?|${WORD_START}l\d{2,5}(?:mm)?${WORD_END}`,
    ],
  ] as const
).map(([kind, source]) => [kind, pattern(source, 'g')]);

const LABEL = String.raw`(?:${WORD_START}(?:${QUANTITY})\.?(?: (?:of|required|needed|is|de|von))?[ :=|(-]{0,4}|${WORD_START}(?:pcs|stk|stück)[.:]{1,2} ?|(?<![\p{L}\d])[x*] ?)`;
const SUFFIX = String.raw`(?: ?(?:[x*](?![\p{L}\d])|mal${WORD_END}|${UNIT}))`;
const JOINT = String.raw`(?: ?[/,;&] ?|,? (?:${AND}|${OR}) )`;
const BREAKS = pattern(
  String.raw`(?:(${LABEL})|${AT_NUMBER})(\d{1,6}${SUFFIX}?(?:${JOINT}\d{1,6}${SUFFIX}?){1,11})(?![.,]?\d|\p{L})`,
  'g',
);
const COUNT = pattern(
  String.raw`(?:(${LABEL})|${AT_NUMBER}(?<![\p{L}\d]-))((?<![^\s,(])-)?(${NUMBER})( ?(?:-|to|bis|à) ?\d+)?(${SUFFIX})?(?![\p{L}\d]|-[\p{L}\d])`,
  'g',
);
const CODE = /[\p{L}\d./-]{0,40}\d[\p{L}\d./-]{0,40}/gu;
const ASKS_PRICES = pattern(
  String.raw`${whole('pric(?:es?|ing)|quot(?:e|ation)|breaks?|lots?|batch(?:es)?|preise?|angebot|prix|precios?')}`,
);
const ENDS_A_LIST = pattern(
  String.raw`^ ?(?:$|[^\p{L} ]|${whole(`${EACH}|${AND}|of|de|von|please|bitte|for|respectively`)})`,
);
const PARTS_ITEMS = pattern(String.raw`^[^${ITEM}]*(?:[,;]|${whole(AND)})`);

type Reading = Pick<Figure, 'values' | 'isLabelled' | 'doubt'>;

/** One number as a count of pieces. `isLabelled` is whether something says that it is one. */
function readCount(written: string, isLabelled: boolean): Reading {
  const none = (reason: string): Reading => ({ values: [], isLabelled, doubt: `${quoted(written)} ${reason}.` });
  const [, few, mark, three] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(written) ?? [];
  // Purchasing systems print four pieces as 4,000 and as 4.000.
  if (three === '000') return none(`could be ${few ?? ''} or ${few ?? ''}000`);
  if (mark === ',')
    return { ...none(`is taken for ${written.replace(',', '')}`), values: [Number(written.replace(',', ''))] };
  if (!isLabelled && /^\d+[.,]\d\d$/.test(written)) return none('looks like a price, not a quantity');
  if (!isLabelled && /^0\d/.test(written)) return none('looks like a position or a code, not a quantity');
  const digits = /^(\d+)(?:[.,]0{1,2}|[.,]0{4,})?$/.exec(written.replace(/[ ']/g, ''))?.[1];
  const pieces = Number(digits);
  return pieces >= 1 && pieces <= MOST_PIECES ? { values: [pieces], isLabelled } : none('is no number of pieces');
}

function readBreaks({ 0: all, 1: label, 2: list = '', index, input }: RegExpExecArray): Reading | undefined {
  const [before, after] = [input.slice(0, index), input.slice(index + all.length)];
  const values = (list.match(/\d+/g) ?? []).map(Number);
  const isSlashed = !/[,;&]| \p{L}+ \d/u.test(list);
  if (/^\d+,\d+\D*$/.test(list) || /,000/.test(list)) return undefined;
  // In "A x 2 and 4 x B" each number has its own item.
  if (
    !isSlashed &&
    before.includes(ITEM) &&
    (after.includes(ITEM) ? !PARTS_ITEMS.test(after) : !ENDS_A_LIST.test(after))
  )
    return undefined;
  const isLabelled = label !== undefined || /\d ?(?:x|\p{L}{2,}\.?)$/iu.test(list);
  const isRising = values.every((value, at) => value > (values[at - 1] ?? 0) && value <= MOST_PIECES);
  if (values.length > MOST_QUANTITIES)
    return { values: [], isLabelled, doubt: `A line holds up to ${MOST_QUANTITIES} quantities to choose from.` };
  if (!isRising || /(?<!\d)0/.test(list))
    return { values: [], isLabelled, doubt: `${quoted(list)} is neither one quantity nor a rising list of them.` };
  const [, second = 0, third = 0] = values;
  const mayBeDate = isSlashed && values.length === 3 && second <= 31 && third >= 24 && third <= 35;
  const isAsked = isLabelled || ASKS_PRICES.test(before);
  const hasOnlyCommas = /^[\d,; ]+$/.test(list.replace(/\D+$/, ''));
  const isSure =
    values.length === 2 ? isLabelled && !hasOnlyCommas : isAsked || !(mayBeDate || (hasOnlyCommas && values[0] !== 1));
  return {
    values,
    isLabelled: true,
    doubt: isSure ? undefined : `${quoted(list)} is taken for quantities to choose from.`,
  };
}

function readSingle([all, label, minus, number = '', range, suffix]: RegExpExecArray): Reading {
  const isLabelled = (label ?? suffix) !== undefined;
  if ((minus ?? range) !== undefined) return { values: [], isLabelled, doubt: `${quoted(all)} is not one quantity.` };
  // "38.00 ea" is a price, and "2,00 Stk" a quantity.
  return /[.,]\d\d ?ea\.?$/i.test(all) && label === undefined
    ? readCount(number, false)
    : readCount(number, isLabelled);
}

/** The figures of a text in their order. Items have been replaced by ITEM, and number words by digits. */
export function figuresIn(text: string): Figure[] {
  const figures: Figure[] = [];
  let rest = text;
  const take = (
    expression: RegExp,
    kind: Figure['kind'],
    read?: (match: RegExpExecArray) => Reading | undefined,
  ): void => {
    for (const match of [...rest.matchAll(expression)]) {
      const reading = read ? read(match) : { values: [], isLabelled: false };
      if (!reading) continue;
      const [start, end] = [match.index, match.index + match[0].length];
      figures.push({ start, end, text: match[0].trim(), kind, ...reading });
      rest = rest.slice(0, start) + BLANK.repeat(end - start) + rest.slice(end);
    }
  };
  if (!/\d/.test(text)) return [];
  for (const [kind, expression] of EXPLAINED) take(expression, kind);
  take(BREAKS, 'count', readBreaks);
  take(COUNT, 'count', readSingle);
  take(CODE, 'code');
  return figures.sort((one, other) => one.start - other.start);
}
