import { ConflictError, type PitchlineError, type Problem } from '../../../errors/errors.js';
import { fieldOf, unplaced, type Field, type FieldSpec } from '../../core/fields.js';
import { Form } from '../../core/form.js';

/**
 * A form that carries the values it was shown with, in its field `was`. Only what the person changed is saved,
 * and it is refused if someone else changed that same value meanwhile.
 */

export type Values = ReadonlyMap<string, string>;

function touchedIn(form: Form): { name: string; was: string; typed: string }[] {
  const shown = [...new URLSearchParams(form.raw('was'))];
  const old = new Form(shown);
  return shown
    .map(([name]) => ({ name, was: old.text(name), typed: form.text(name) }))
    .filter(({ was, typed }) => was !== typed);
}

export const typedIn = (form: Form): Map<string, string> =>
  new Map(touchedIn(form).map(({ name, typed }) => [name, typed]));

export function editsIn(form: Form, current: Values): Map<string, string> {
  const now = new Form(current);
  const conflicts = touchedIn(form).flatMap(({ name, was, typed }): Problem | [] => {
    if (!current.has(name))
      return {
        field: name,
        message: `Someone else has removed what you typed "${typed}" into. Save again to keep your other changes.`,
      };
    if (now.text(name) === was || now.text(name) === typed) return [];
    return {
      field: name,
      message: `Someone else changed this to "${now.text(name)}" while you were editing. Save again to use yours.`,
    };
  });
  if (conflicts.length > 0) throw new ConflictError(conflicts);
  return typedIn(form);
}

/** Makes the fields of such a form: as typed where they were touched, and otherwise as they are now. */
export class EditedForm {
  private readonly fields: Field[] = [];
  private readonly touched: Map<string, { was: string; typed: string }>;

  constructor(
    form: Form,
    private readonly current: Values,
    private readonly error?: PitchlineError,
    private readonly problems: readonly Problem[] = error?.errors ?? [],
  ) {
    this.touched = new Map(touchedIn(form).map((each) => [each.name, each]));
  }

  readonly field = (spec: FieldSpec): Field => {
    const field = fieldOf(spec, this.touched.get(spec.name)?.typed ?? this.current.get(spec.name), this.problems);
    // Names of parts may differ only in their punctuation, which ids leave out.
    if (this.fields.some(({ id }) => id === field.id)) field.id += `-${this.fields.length}`;
    this.fields.push(field);
    return field;
  };

  /** Call it once all the fields are made. */
  view(): { was: string; messages: string[] } {
    const isTold = (name: string): boolean =>
      this.error instanceof ConflictError && this.problems.some(({ field }) => field === name);
    const was = this.fields.map(({ name }) => [
      name,
      (isTold(name) ? undefined : this.touched.get(name)?.was) ?? this.current.get(name) ?? '',
    ]);
    const messages = unplaced(this.problems, this.fields);
    return {
      was: new URLSearchParams(was).toString(),
      messages: this.error && messages.length === 0 ? ['Nothing was saved. See the marked field.'] : messages,
    };
  }
}
