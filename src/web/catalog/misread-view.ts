import { WrongReference } from '../../reference/reference-error.js';

/** The view of partials/misread. `linkTo` looks a corrected reference up. */
export function misreadView(
  { segments, wrongSegments }: WrongReference,
  linkTo: (reference: string) => string,
): object {
  return {
    segments,
    faults: wrongSegments.map(({ reason, nearest }) => ({
      message: reason,
      nearest: nearest.map(({ value, reference }) => ({ value, href: linkTo(reference) })),
    })),
  };
}
