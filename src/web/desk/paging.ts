import { urlOf, type Form } from '../core/form.js';

export const PAGE_SIZE = 25;

export const offsetOf = (query: Form): number => ((query.count('page') || 1) - 1) * PAGE_SIZE;

export function pagingOf(path: string, query: Form, kept: readonly string[], total: number): object {
  const offset = offsetOf(query);
  const link = (step: number): string =>
    urlOf(path, [
      ...kept.map((name) => [name, query.text(name)] as const),
      ['page', String(offset / PAGE_SIZE + 1 + step)],
    ]);
  return {
    total,
    first: Math.min(total, offset + 1),
    last: Math.min(total, offset + PAGE_SIZE),
    previous: offset > 0 ? link(-1) : '',
    next: offset + PAGE_SIZE < total ? link(1) : '',
  };
}
