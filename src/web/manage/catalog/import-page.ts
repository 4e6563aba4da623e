import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { ConflictError, InputError, type PitchlineError } from '../../../errors/errors.js';
import type { Collection } from '../../../store/store.js';
import { TABLE_LIMITS } from '../../../tables/limits.js';
import { fieldOf, lineOptions, unplaced, type FieldSpec } from '../../core/fields.js';
import { Form } from '../../core/form.js';
import type { Reply, Upload } from '../../core/route.js';
import { save } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { previewImport, type ImportPreview } from './import-preview.js';
import type { ImportAnswer, ImportJob } from './import-worker.js';

/** Choose a file, answer what is unclear, see every change, and only then add it to the draft. */

/** About a thousand rows. A smaller file is read sooner than a worker starts. */
const LONG_FILE_BYTES = 50_000;

/** Each person's latest file, so that any server can show its preview again. */
const uploadsOf = ({ services }: DraftVisit): Collection<{ name: string; bytes: string }> =>
  services.store.collection({ name: 'uploads' });

export function showUpload(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form, query } = visit;
  const { fileBytes, unpackedBytes, rows } = TABLE_LIMITS;
  const specs: FieldSpec[] = [
    {
      name: 'file',
      label: 'File',
      type: 'file',
      help: `CSV or xlsx, up to ${fileBytes / 2 ** 20} MB (${unpackedBytes / 2 ** 20} MB unpacked) and ${rows.toLocaleString('en-US')} rows.`,
    },
    {
      name: 'line',
      label: 'Into',
      options: [{ value: '', label: 'A new line' }, ...lineOptions(next.allLines)],
    },
    { name: 'name', label: 'Name of the new line' },
  ];
  const fields = specs.map((spec) => fieldOf(spec, (error ? form : query).text(spec.name), error?.errors));
  return managePage(
    visit,
    'upload',
    { title: 'Import a table', fields, messages: unplaced(error?.errors ?? [], fields) },
    error,
  );
}

/** A long file is read in a worker, so that customers are served meanwhile. */
async function previewOf({ next, form }: DraftVisit, file: Upload): Promise<ImportPreview> {
  if (file.bytes.length < LONG_FILE_BYTES) return previewImport(next, form, file);
  const workerData: ImportJob = { files: next.files, entries: form.entries(), file };
  // The options of the program that embeds us may be ones that a worker refuses.
  const worker = new Worker(new URL('import-worker.js', import.meta.url), { workerData, execArgv: [] });
  const [answer] = (await once(worker, 'message')) as [ImportAnswer];
  if ('refused' in answer) throw new InputError(answer.refused);
  return answer;
}

function showPreview(visit: DraftVisit, { view }: ImportPreview, error?: PitchlineError): Promise<Reply> {
  const messages = error instanceof ConflictError ? error.errors.map(({ message }) => message) : [];
  return managePage(visit, 'import', { ...view, messages }, error);
}

export function upload(visit: DraftVisit): Promise<Reply> {
  const { form, uploads, staff, next } = visit;
  const step = async (): Promise<Reply> => {
    const file = uploads.get('file');
    if (!file) throw InputError.of('file', 'Choose a file.');
    const name = form.optional('name') ?? file.name.replace(/\.\w+$/, '');
    if (!form.optional('line') && next.allLines.some(({ document }) => document.name === name))
      throw InputError.of('name', `There is a line “${name}” already. Import into it, or give another name.`);
    const asked = { ...visit, form: new Form(Object.entries({ csrf: '', line: form.text('line'), name })) };
    const preview = await previewOf(asked, file);
    await uploadsOf(visit).remove(staff.id);
    await uploadsOf(visit).create(staff.id, { name: file.name, bytes: Buffer.from(file.bytes).toString('base64') });
    return showPreview(asked, preview);
  };
  return orShowAgain(visit, step, showUpload);
}

export async function postImport(visit: DraftVisit): Promise<Reply> {
  const { form, staff, next } = visit;
  const kept = (await uploadsOf(visit).get(staff.id))?.value;
  const file = kept && { name: kept.name, bytes: Buffer.from(kept.bytes, 'base64') };
  if (!file)
    return showUpload(
      visit,
      InputError.of('file', 'That file has been imported already, or is no longer here. Choose it again.'),
    );
  const preview = await previewOf(visit, file);
  if (form.text('do') !== 'apply') return showPreview(visit, preview);
  const step = async (): Promise<Reply> => {
    const { files, problems, seen, line } = preview;
    if (!files) throw new InputError(problems);
    await save(visit, (edition) => {
      if (seen !== form.text('seen') || (edition !== next && edition.id !== next.id))
        throw ConflictError.of(
          '',
          'The changes are no longer those that you saw. Nothing was imported. Look at them again.',
        );
      return { files };
    });
    await uploadsOf(visit).remove(staff.id);
    return savedAt(lineLink(line));
  };
  return orShowAgain(visit, step, async (again, error) =>
    showPreview(again, again.next === next ? preview : await previewOf(again, file), error),
  );
}
