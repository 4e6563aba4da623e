import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseRange } from './unicode-range.js';
import { charactersOf } from './woff2.js';

const { resolve } = createRequire(import.meta.url);

/** One font file of an installed package. It is not read until it is needed. */
export class Face {
  #characters?: Set<number>;

  constructor(
    readonly family: string,
    readonly weight: string,
    private readonly specifier: string,
  ) {}

  get path(): string {
    return resolve(this.specifier);
  }

  get characters(): ReadonlySet<number> {
    return (this.#characters ??= charactersOf(readFileSync(this.path)));
  }
}

const inter = (folder: string, suffix: string): [Face, Face] => [
  new Face('Inter', '400', `inter-ui/${folder}/Inter-Regular${suffix}.woff2`),
  new Face('Inter', '600', `inter-ui/${folder}/Inter-SemiBold${suffix}.woff2`),
];

export const INTER_LATIN = inter('web-latin', '-subset');
export const INTER_WHOLE = inter('web', '');

// Despite its name, this file holds the whole font.
const MATH_FILE = '@fontsource/noto-sans-math/files/noto-sans-math-latin-400-normal.woff2';
export const MATH = new Face('Noto Sans Math', '400 600', MATH_FILE);

/** A Noto font for Chinese, Japanese or Korean, which comes in about a hundred slices. */
class SlicedFont {
  #slices?: Map<number, Face>;

  constructor(private readonly region: string) {}

  faceFor(code: number): Face | undefined {
    const face = (this.#slices ??= this.#readSlices()).get(code);
    return face?.characters.has(code) ? face : undefined;
  }

  #readSlices(): Map<number, Face> {
    const name = `noto-sans-${this.region}`;
    const index = readFileSync(resolve(`@fontsource-variable/${name}/unicode.json`), 'utf8');
    const slices = new Map<number, Face>();
    for (const [slice, range] of Object.entries(JSON.parse(index) as Record<string, string>)) {
      const file = `@fontsource-variable/${name}/files/${name}-${slice.replace(/[[\]]/g, '')}-wght-normal.woff2`;
      const face = new Face(`Noto Sans ${this.region.toUpperCase()}`, '400 600', file);
      for (const code of parseRange(range)) slices.set(code, face);
    }
    return slices;
  }
}

const JAPANESE = new SlicedFont('jp');
const KOREAN = new SlicedFont('kr');
const EAST_ASIAN = [new SlicedFont('sc'), new SlicedFont('tc'), JAPANESE, KOREAN];

/** For characters that Inter lacks: the faces to use, each with the characters that it is to show. */
export function fallbackFaces(codes: readonly number[]): Map<Face, number[]> {
  const shares = new Map<Face, number[]>();
  if (codes.length === 0) return shares;
  const fonts = byPreference(codes.map((code) => String.fromCodePoint(code)).join(''));
  for (const code of codes) {
    let face = MATH.characters.has(code) ? MATH : undefined;
    for (const font of fonts) face ??= font.faceFor(code);
    if (face) shares.set(face, [...(shares.get(face) ?? []), code]);
  }
  return shares;
}

/**
 * Han characters are drawn differently by region. Text with kana gets the Japanese font first; with Hangul, the Korean.
 */
function byPreference(text: string): SlicedFont[] {
  if (/[\p{Script=Hiragana}\p{Script=Katakana}]/u.test(text)) return [JAPANESE, ...EAST_ASIAN];
  return /\p{Script=Hangul}/u.test(text) ? [KOREAN, ...EAST_ASIAN] : EAST_ASIAN;
}
