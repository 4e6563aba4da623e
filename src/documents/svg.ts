type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = '#1b2430';
export const FAINT = '#5a6573';
export const RULE = '#d5dae1';

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Styled by attributes alone, since the pages' content policy allows no inline style. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? rounded(value) : escape(value)}"`,
  );
  return `<${name}${written.join('')}>${children.join('')}</${name}>`;
}

export const textElement = (name: string, text: string): string => element(name, {}, escape(text));

export function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, fill: INK, ...attributes }, escape(text));
}

export function picture(description: string, width: number, height: number, ...children: string[]): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${rounded(height)}`,
    role: 'img',
    'aria-label': description,
    'font-size': 11,
  };
  return element('svg', attributes, ...children);
}
