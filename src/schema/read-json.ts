import { InputError, messageOf } from '../errors/errors.js';

/** Parses JSON, or says where it stops being JSON. */
export function readJson(text: string, name: string): unknown {
  if (text.trim() === '')
    throw InputError.of(name, 'This is empty. It should hold JSON, starting with { and ending with }.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause = messageOf(error), position] =
      /^(.*?)(?: in JSON)? at position (\d+)/s.exec(messageOf(error)) ?? [];
    const before = text.slice(0, Number(position)).split('\n');
    const place = position ? ` at line ${before.length}, column ${(before.at(-1) ?? '').length + 1}` : '';
    const hint = 'Check the quotes, commas and brackets there; inside text, an inch mark is written \\".';
    throw InputError.of(name, `This is not valid JSON${place}: ${cause.replace(/\s+/g, ' ')}. ${hint}`);
  }
}
