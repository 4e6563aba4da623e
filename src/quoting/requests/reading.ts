import type { Configuration } from '../../catalog/configuration.js';

/** A customer's request while it is being read. present-reading.ts turns it into what callers get. */

/** Why a line of the original gave no row. */
export type PassReason = 'header' | 'heading' | 'greeting' | 'signature' | 'history' | 'text';

export interface Line {
  /** From 1, as an editor or a spreadsheet counts. */
  number: number;
  /** As it was written. */
  text: string;
  /** Only for a row of a spreadsheet. */
  cells?: string[];
  /** A blank line stands before it. */
  opensParagraph: boolean;
  passedAs?: PassReason;
}

/** A mail's text, an attachment or a sheet. */
export interface Source {
  name: string;
  lines: Line[];
  /** Why it could not be read. */
  unread?: string;
}

/** A stretch of text that names something to be quoted. */
export interface Mention {
  start: number;
  end: number;
  /** `size` is a trade name, and `unknown` any other code that the catalog lacks. */
  kind: 'assembly' | 'part' | 'mistyped' | 'size' | 'unknown';
  /** The standard spelling of an assembly or a part; otherwise as near to one as the text allows. */
  name: string;
  configuration?: Configuration;
}

export interface Row {
  lines: Line[];
  text: string;
  mention?: Mention;
  /** Several are prices to choose from. */
  quantities: number[];
  /** What the text leaves open. A row with no doubt, a quantity and an item of the catalog is certain. */
  doubts: string[];
  /** The words around the item, which may give a trade name its length or hand. */
  context: string;
  /** For "the same, but left hand". */
  variantOf?: Mention;
  /** It stands in quoted history that the newest message may have replaced. */
  isOutdated?: boolean;
}

export const isInCatalog = (mention?: Mention): boolean => mention?.kind === 'assembly' || mention?.kind === 'part';

/** Whether it is plainly meant as something that is sold here. */
export const isOfTheTrade = (mention?: Mention): boolean => mention !== undefined && mention.kind !== 'unknown';

export const quoted = (text: string): string =>
  `“${text.trim().length > 80 ? `${text.trim().slice(0, 80)}…` : text.trim()}”`;

/** Text without what mail programs and word processors add to it. */
export function plain(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '')
    .replace(/[‐-―−]/g, '-')
    .replace(/[⁄∕]/g, '/')
    .replace(/×/g, 'x')
    .replace(/’/g, "'")
    .replace(/\*\*|__|`/g, '')
    .replace(/(?<![\w*])([*_])(\S[^*_]{0,200}?)(?<=\S)\1(?![\w*])/g, '$2');
}
