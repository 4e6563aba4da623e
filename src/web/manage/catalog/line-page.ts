import type { PitchlineError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { tablesOf, withoutLine } from '../../../importing/line-tables.js';
import { FIELD_LABELS } from '../../../reference/format.js';
import type { Reply } from '../../core/route.js';
import { EditedForm, editsIn, typedIn } from '../forms/edited-form.js';
import { preview, save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { figuresView } from './cell-fields.js';
import { ABOUT, NOT_DEFAULTED, formatSpecs, propose, sampleOf, valuesOf } from './line-form.js';

/** A line's own settings: its name, its reference format and the figures that its parts fall back on. */

export function showLine(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form, param } = visit;
  const tables = tablesOf(next, param('line'));
  const { id, line } = tables;
  const problems = new Problems();
  const sample = problems.attempt('', () =>
    sampleOf(typedIn(form).size > 0 ? preview(propose(next, id, typedIn(form))) : next, id),
  );
  const edited = new EditedForm(form, valuesOf(tables), error, error?.errors ?? problems.list);
  const view = {
    title: `${line.name}: settings`,
    id,
    name: line.name,
    about: ABOUT.map(edited.field),
    pattern: edited.field({
      name: 'reference.pattern',
      label: 'Format',
      type: 'textarea',
      help: 'Fields stand in braces. What stands in square brackets is left out when its field is empty. A field that never varies can be left out.',
    }),
    inserts: [
      {
        label: 'Fields',
        options: Object.values(FIELD_LABELS).map((label) => ({ value: `{${label}}`, label, selected: false })),
      },
    ],
    codes: formatSpecs(line).map(edited.field),
    figures: [...figuresView(edited, tables, 'screws', NOT_DEFAULTED), ...figuresView(edited, tables, 'nuts')],
    sample: sample ?? null,
  };
  return managePage(visit, 'line', { ...view, ...edited.view() }, error);
}

export function saveLine(visit: DraftVisit): Promise<Reply> {
  const { form, param } = visit;
  const [id, action] = [param('line'), form.text('do')];
  if (action !== 'save' && action !== 'retire') return showLine(visit);
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => {
      if (action === 'retire') return { files: withoutLine(edition.files, id) };
      const edits = editsIn(form, valuesOf(tablesOf(edition, id)));
      const proposal = propose(edition, id, edits);
      if ([...edits.keys()].some((name) => name.startsWith('reference.'))) sampleOf(preview(proposal), id);
      return proposal;
    });
    return savedAt(action === 'retire' ? '/manage/catalog' : lineLink(id));
  };
  return orShowAgain(visit, step, showLine);
}
