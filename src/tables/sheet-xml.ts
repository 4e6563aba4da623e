// read-excel-file fills in every cell up to the furthest one, reads errors as blanks and ignores number formats.
// So each sheet is tidied and measured here before the library sees it.
import { damagedWorkbook, TABLE_LIMITS, tooManyColumns } from './limits.js';

const BUILT_IN_FORMATS: [string, string][] = [
  ['9', '0%'],
  ['10', '0.00%'],
];
const CELL_WITHOUT_INLINE_TEXT =
  /<c(\s[^<>]*)>\s*(?:(<f\b[^<>]*\/>|<f\b[^<>]*>([^<]*)<\/f>)\s*)?(?:(?:<v ?\/>|<v>([^<]*)<\/v>)\s*)?<\/c>/g;

/** The number format of each cell style, by the style's index. */
export function numberFormats(stylesXml: string): string[] {
  const xml = withoutPrefixes(stylesXml);
  const codes = new Map(BUILT_IN_FORMATS);
  for (const [tag] of inside(xml, 'numFmts').matchAll(/<numFmt\s[^<]*/g)) {
    codes.set(attribute(tag, 'numFmtId'), attribute(tag, 'formatCode'));
  }
  return Array.from(inside(xml, 'cellXfs').matchAll(/<xf\b[^<]*/g), ([tag]) => {
    // Quoted and escaped characters are only shown: a literal "%" does not scale the number.
    return (codes.get(attribute(tag, 'numFmtId')) ?? '').slice(0, 255).replace(/&quot;.*?&quot;|\\./g, '?');
  });
}

/** The sheet's cells alone, without those that hold only formatting, and with values as a person sees them. */
export function tidySheet(sheetXml: string, formats: readonly string[]): string {
  const rows = inside(withoutPrefixes(sheetXml), 'sheetData')
    .replace(/<(?:c|row)\b[^<>]*\/>/g, '')
    .replace(CELL_WITHOUT_INLINE_TEXT, (_, tag: string, formulaTag?: string, formula?: string, value?: string) => {
      const type = attribute(tag, 't') || 'n';
      const asText = (text: string) => `<c r="${attribute(tag, 'r')}" t="str"><v>${text}</v></c>`;
      if (!value) return formulaTag === undefined || type === 'str' ? '' : asText(`=${formula ?? ''}`);
      if (type === 'e') return asText(value);
      const format = formats[Number(attribute(tag, 's'))] ?? '';
      return `<c${tag}><v>${type === 'n' ? markFormat(value, format) : value}</v></c>`;
    })
    .replace(/<row\b[^<>]*>\s*<\/row>/g, '')
    // So that no cell's text looks like an address to `measureSheet`.
    .replace(/(?<=<[tv](?: xml:space="preserve")?>)[^<]+/g, (text) => text.replaceAll('=', '&#61;'));
  return `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
}

/** 1 for A, and 27 for AA. */
export const columnNumber = (letters: string): number =>
  Buffer.from(letters).reduce((sum, code) => sum * 26 + code - 64, 0);

/** The number of rows that reading a tidied sheet will make. Throws for a cell past the last column allowed. */
export function measureSheet(xml: string): number {
  let rows = xml.match(/[<:]row\b/g)?.length ?? 0;
  for (const [, , letters = '', digits] of xml.matchAll(/\br\s*=(?:\s*(["'])([A-Z]{0,3})(\d+)\1)?/g)) {
    if (digits === undefined) throw damagedWorkbook();
    if (columnNumber(letters) > TABLE_LIMITS.columns) throw tooManyColumns(Number(digits));
    rows = Math.max(rows, Number(digits));
  }
  return rows;
}

/** Adds the zeros or "%" that a number's format shows. The library passes this text on to our own number parser. */
function markFormat(value: string, format: string): string {
  if (/^0{2,30}$/.test(format) && /^\d+$/.test(value)) return value.padStart(format.length, '0');
  return format.includes('%') ? `${value}%` : value;
}

export function withoutPrefixes(xml: string): string {
  return xml.replace(/<(\/?)\w+:/g, '<$1');
}

function inside(xml: string, element: string): string {
  const start = xml.indexOf('>', xml.indexOf(`<${element}`)) + 1;
  const end = xml.indexOf(`</${element}`, start);
  return end < 0 ? '' : xml.slice(start, end);
}

export function attribute(tag: string, name: string): string {
  const start = Math.max(tag.indexOf(` ${name}=`), tag.indexOf(`\n${name}=`), tag.indexOf(`\t${name}=`));
  if (start < 0) return '';
  const quote = start + name.length + 2;
  return tag.slice(quote + 1, tag.indexOf(tag.charAt(quote), quote + 1));
}
