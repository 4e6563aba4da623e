import type { CadFormat } from '../cad/formats.js';
import type { Subject } from '../cad/subject.js';
import { download } from './core/replies.js';
import type { Reply, Visit } from './core/route.js';

export async function cadDownload({ services }: Visit, format: CadFormat, subject: Subject): Promise<Reply> {
  return download(
    subject.reference,
    format === 'mesh' ? 'json' : format,
    await services.cadFiles.make(format, subject),
  );
}
