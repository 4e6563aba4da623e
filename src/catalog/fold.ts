/** A name or reference without what mail and people change: case, spaces, line breaks and the kind of dash. */
export function fold(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\s\u00ad\u200b-\u200f\u2060]+/g, '')
    .replace(/[‐-―−]/g, '-')
    .replace(/[⁄∕\\]/g, '/')
    .replace(/×/g, 'X')
    .toUpperCase();
}

/** "R-40" and "r40" are one model. */
export const keyOfName = (name: string): string => fold(name).replace(/(?<=^[A-Z]+)-/, '');
