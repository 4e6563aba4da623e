import { InputError, type PitchlineError } from '../../../errors/errors.js';
import { linePath, withTables } from '../../../importing/line-tables.js';
import { newLine } from '../../../importing/new-line.js';
import { fieldOf, unplaced } from '../../core/fields.js';
import type { Reply } from '../../core/route.js';
import { save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { MAKER, NAME, TYPE_SPEC, freeLineId } from './line-form.js';

export function showNewLine(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const system = {
    name: 'system',
    label: 'Units',
    options: [
      { value: 'metric', label: 'Metric' },
      { value: 'inch', label: 'Inch' },
    ],
  };
  const fields = [NAME, MAKER, TYPE_SPEC, system].map((spec) =>
    fieldOf(spec, visit.form.text(spec.name), error?.errors),
  );
  return managePage(
    visit,
    'new-line',
    { title: 'New line', fields, messages: unplaced(error?.errors ?? [], fields) },
    error,
  );
}

export function addLine(visit: DraftVisit): Promise<Reply> {
  const { form } = visit;
  const step = async (): Promise<Reply> => {
    const name = form.text('name');
    let id = '';
    await save(visit, (edition) => {
      if (name === '') throw InputError.of('name', 'Give the line a name.');
      if (edition.allLines.some(({ document }) => document.name === name))
        throw InputError.of('name', 'A line has this name already. Choose another.');
      id = freeLineId(name, edition);
      const given = {
        name,
        maker: form.optional('maker'),
        type: form.text('type') === 'acme' ? 'acme' : 'ball',
      } as const;
      return {
        files: withTables(
          edition.files,
          newLine(edition, id, form.text('system') === 'inch' ? 'inch' : 'metric', given),
        ),
        shown: new Map([[linePath(id, 'line'), '']]),
      };
    });
    return savedAt(lineLink(id));
  };
  return orShowAgain(visit, step, showNewLine);
}
