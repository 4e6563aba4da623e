/** The text of an HTML mail: a line for each paragraph, tabs between cells, and > before what is quoted. */

const TAG = /<(\/?)([a-z][a-z\d:]*)((?:[^<>"']|"[^"<]*"|'[^'<]*')*)>|([^<]+|<)/gi;
const HIDDEN = /<!--[\s\S]*?(?:-->|$)|<(head|style|script|title)\b[\s\S]*?(?:<\/\1\s*>|$)|<[!?][^<>]*>/gi;
const BLOCKS = /^(?:p|div|br|li|h[1-6]|ul|ol|pre|hr|dt|dd|table|tr|blockquote)$/;
const ACCENTS = { uml: '\u0308', acute: '\u0301', grave: '\u0300', circ: '\u0302', tilde: '\u0303', cedil: '\u0327' };
const NAMED = new Map(
  Object.entries({
    ...{ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', ensp: ' ', emsp: ' ', thinsp: ' ', shy: '' },
    ...{ times: '×', ndash: '–', mdash: '—', minus: '−', euro: '€', pound: '£', deg: '°', ordm: 'º', szlig: 'ß' },
    ...{ lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', Prime: '″', bull: '•', middot: '·', hellip: '…' },
    ...{ frac12: '½', frac14: '¼', frac34: '¾', Oslash: 'Ø', oslash: 'ø', iquest: '¿', zwnj: '' },
  }),
);

const decoded = (text: string): string =>
  text.replace(
    /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w{2,8}));/gi,
    (all, decimal?: string, hex?: string, name?: string) => {
      const point = decimal ? Number(decimal) : parseInt(hex ?? '', 16);
      if (name === undefined) return point > 0 && point <= 0x10ffff ? String.fromCodePoint(point) : '';
      const accent = Object.entries(ACCENTS).find(([each]) => each === name.slice(1))?.[1];
      return NAMED.get(name) ?? (accent ? (name.charAt(0) + accent).normalize() : all);
    },
  );

/** A cell that spans rows holds for each, and one that spans columns must not shift those after it. */
interface Table {
  rows: string[][];
  spanning: { text: string; rows: number }[];
  cell?: { text: string; rows: number; columns: number };
}

function closeCell(table: Table): void {
  const { cell, spanning } = table;
  const row = table.rows.at(-1);
  if (!row) return;
  if (cell) {
    spanning[row.length] = { text: cell.text, rows: cell.rows - 1 };
    row.push(cell.text, ...Array<string>(cell.columns - 1).fill(''));
  }
  table.cell = undefined;
  for (let above = spanning[row.length]; above && above.rows > 0; above = spanning[row.length]) {
    above.rows--;
    row.push(above.text);
  }
}

/** Tables also lay out whole mails. A cell that is alone in its row, or holds a table, keeps its lines. */
const textOf = ({ rows }: Table): string =>
  rows
    .map((cells) =>
      cells.filter((cell) => cell.trim()).length > 1 && !cells.some((cell) => cell.includes('\t'))
        ? cells.map((cell) => cell.replace(/\s+/g, ' ').trim()).join('\t')
        : cells.filter((cell) => cell.trim()).join('\n'),
    )
    .join('\n');

export function htmlText(html: string): string {
  const page = { text: '' };
  const tables: Table[] = [];
  const quotes: number[] = [];
  const sink = (): { text: string } => tables.findLast(({ cell }) => cell)?.cell ?? page;
  const breakLine = (): unknown => /(?:^|\n) *$/.test(sink().text.slice(-40)) || (sink().text += '\n');
  const closeTable = (): void => {
    const table = tables.pop();
    if (table) closeCell(table);
    breakLine();
    sink().text += table ? `${textOf(table)}\n` : '';
  };
  let isPreformatted = false;

  for (const [, closes, tag = '', attributes = '', text] of html.replace(HIDDEN, '').matchAll(TAG)) {
    const [name, table] = [tag.toLowerCase(), tables.at(-1)];
    const span = (of: string): number =>
      Math.min(50, Number(new RegExp(`${of}span=["']?(\\d+)`, 'i').exec(attributes)?.[1]) || 1);
    if (text !== undefined) sink().text += decoded(isPreformatted ? text : text.replace(/\s+/g, ' '));
    else if (name === 'table' && closes) closeTable();
    else if (name === 'table') tables.push({ rows: [], spanning: [] });
    else if (table && /^t[rdh]$/.test(name)) {
      if (name === 'tr' && closes) continue;
      if (name === 'tr' || table.rows.length === 0) {
        closeCell(table);
        table.rows.push([]);
      }
      closeCell(table);
      if (name !== 'tr' && !closes) table.cell = { text: '', rows: span('row'), columns: span('col') };
    } else if (name === 'br') sink().text += '\n';
    else if (BLOCKS.test(name)) breakLine();
    if (name === 'pre') isPreformatted = !closes;
    if (name === 'li' && !closes) sink().text += '- ';
    if (name === 'p' && closes && !/MsoNormal/.test(html.slice(0, 5000))) sink().text += '\n';
    if (!closes && (/^(?:s|del|strike)$/.test(name) || attributes.includes('line-through')))
      sink().text += ' (struck out) ';
    if (name !== 'blockquote' || tables.length > 0) continue;
    const from = closes ? quotes.pop() : void quotes.push(page.text.length);
    if (from !== undefined) page.text = page.text.slice(0, from) + page.text.slice(from).replace(/^(?=.)/gm, '> ');
  }
  while (tables.length > 0) closeTable();
  return page.text.replace(/^ +| +$/gm, '').trim();
}
