import { anyWord, GOODS, pattern, PIECES, QUANTITY, whole } from './words.js';

/** What the columns of a customer's table hold, by their headings. */

export type Role = (typeof ROLES)[number][0] | 'unknown';

const COUNT = `${QUANTITY}|pcs|pieces|count|stück|stk|uds|unidades|piezas|nombre|no\\.? off|no\\.? of \\p{L}+|number of \\p{L}+|how many`;
const WANTED = String.raw`total|order|to order|to buy|to quote|quote|rfq|req(?:uired|uested|'?d)?|need(?:ed)?|wanted|ext(?:ended)?|gesamt|totale|commandée?|demandée|pedida|solicitada`;

// The first that fits is taken: "Stock qty" is stock, and "Price per piece" a price.
const ROLES = [
  [
    'stock',
    String.raw`stock|on[- ]hand|available|inventory|on order|shipped|delivered|received|back ?order(?:ed)?|moq|min(?:imum)?|max(?:imum)?|pack|box|\p{L}*bestand|existencias?`,
  ],
  [
    'price',
    String.raw`prices?|costs?|value|\p{L}*preis|betrag|wert|prix|montant|precio|importe|usd|eur|gbp|chf|discount`,
  ],
  [
    'share',
    String.raw`(?:${COUNT}|units|usage)\.? ?(?:per|pro|je|par|por|/) ?\p{L}+|per (?:unit|machine|assembly|assy|set|kit)|unit (?:${COUNT})|annual|yearly|monthly|eau|usage|jahres\p{L}+|last|previous`,
  ],
  ['date', String.raw`date|due|delivery|by|lead time|\p{L}*termin|\p{L}*datum|délai|livraison|fecha|entrega`],
  [
    'total',
    String.raw`(?:${WANTED})\.? (?:${COUNT})|(?:${COUNT})\.? \(?(?:${WANTED})|(?:bestell|gesamt|anfrage|bedarfs)menge|to (?:order|buy)`,
  ],
  ['quantity', String.raw`${COUNT}|(?:${QUANTITY})\d|^units$|^req(?:uired|'?d)$|^need(?:ed)?$|bedarf`],
  ['sum', String.raw`^(?:line )?total$|amount|summe|gesamt`],
  ['length', String.raw`length|länge|longueur|longitud|largo|oal|^l$`],
  ['unit', String.raw`^unit$|uo ?m|u/m|unit of measure|einheit|^me$|unité|unidad`],
  [
    'position',
    String.raw`pos|position|poste|posición|^line(?: no\.?| #)?$|^(?:no|nr|n°|sr|s/n|sl)\.?(?: no\.?)?$|lfd|zeile|ligne|línea`,
  ],
  [
    'note',
    String.raw`notes?|comments?|remarks?|status|used (?:on|in|for)|for|fits|replaces|old|parent|alternat\p{L}+|bemerkung(?:en)?|hinweis|remarques?|observaci\p{L}+`,
  ],
  [
    'item',
    String.raw`ref|reference|référence|réf|referencia|part ?(?:no|number|num|#)|p/?n|mpn|sku|model|catalog(?:ue)?|code|código|artikel\p{L}*|art|(?:teile|sach|bestell|material)-?(?:nummer|nr)|item (?:no|number)`,
  ],
  [
    'name',
    String.raw`parts?|items?|products?|articles?|artículo|description|descripción|designation|désignation|bezeichnung|benennung|beschreibung|name|hardware|material|component|type?|size|teil|produit|producto|pièce|pieza`,
  ],
] as const;

const PATTERNS = ROLES.map(([role, source]) => [role, anyWord(source)] as const);
const OF_ITEMS = /^(?:part|item|article|artikel(?:nummer)?|sku|p\/n)(?: (?:no|nr|number)\.?)?$/i;
const OF_GOODS = anyWord(GOODS);
const LONGEST = 40;

const spaced = (heading: string): string => heading.replace(/_/g, ' ').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');

export function roleOf(heading: string): Role {
  const text = spaced(heading).replace(/\s+/g, ' ').replace(/:$/, '').trim();
  if (text === '#') return 'position';
  if (/[$€£]/.test(text)) return 'price';
  return (text.length <= LONGEST && PATTERNS.find(([, expression]) => expression.test(text))?.[0]) || 'unknown';
}

const OF_QUANTITY = pattern(
  whole(
    String.raw`${COUNT}|${WANTED}|${PIECES}|\p{L}*(?:bestell|gesamt|anfrage|bedarfs)menge|(?:${QUANTITY})\d|bedarf|re-?order|ordered|quoted|enquiry|purchase|open|new|break|option|tier|each|in|of|to|no|item|line|part|[a-e]|[1-9]\d{0,5}`,
  ),
  'g',
);

/** The figure in "Qty (000s)", "Qty x100" and "Qty (packs of 6)". */
const SCALE = pattern(String.raw`(?<![\d.,])000|(?:[(×*]|\bx|\b(?:in|en|per))[ '’]?1[.,]?0+\b|\b(?:of|à|de) \d`);

/** Whether a quantity's heading says something more, as "Qty used" and "Qty (boxes)" do. */
export const isQualified = (heading: string): boolean =>
  SCALE.test(heading) || /[\p{L}\d]/u.test(spaced(heading).replace(OF_QUANTITY, ''));

/** The roles of a row's cells, if it is a row of headings. */
export function rolesIn(cells: readonly string[]): Role[] | undefined {
  const roles = cells.map(roleOf);
  const filled = cells.filter(Boolean);
  const known = roles.filter((role) => role !== 'unknown');
  // "Qty 2" is a heading only beside "Qty 1".
  const isOneOfSeveral = roles.filter((role) => role === 'quantity').length > 1;
  const isNamed = known.some((role) => role === 'item' || role === 'name');
  const isScale = (cell: string): boolean =>
    isNamed && SCALE.test(cell) && cells.every((other) => other === cell || !/\d/.test(other));
  const hasFigures = cells.some(
    (cell, at) =>
      /^\W*\d/.test(cell) || (/\d/.test(cell) && roles[at] === 'quantity' && !isOneOfSeveral && !isScale(cell)),
  );
  const isSentence = filled.some((cell) => cell.split(' ').length > 6);
  const isCounted = known.some((role) => role === 'quantity' || role === 'total');
  // Under "Part" and "Bin", a number is not known to be a quantity.
  const isShort =
    filled.every((cell) => cell.split(' ').length <= 2 && !OF_GOODS.test(cell)) &&
    filled.some((cell) => OF_ITEMS.test(cell));
  return filled.length > 1 && !hasFigures && !isSentence && (isCounted || isShort || (isNamed && known.length > 1))
    ? roles
    : undefined;
}
