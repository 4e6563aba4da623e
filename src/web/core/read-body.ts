import express, { type Request, type RequestHandler, type Response } from 'express';
import { InputError } from '../../errors/errors.js';
import { readJson } from '../../schema/read-json.js';
import { decodeStrictly } from '../../tables/decode-text.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import { HttpError } from './failures.js';
import { Form } from './form.js';
import { isApi, type Route, type Upload, type Visit } from './route.js';

const KB = 1024;

/** An upload has room for its file and for the form around it. */
const BODY_LIMITS = { public: 256 * KB, staff: 2048 * KB, upload: TABLE_LIMITS.fileBytes + 512 * KB };

type Body = Pick<Visit, 'form' | 'json' | 'uploads'>;

export const NO_BODY: Body = { form: new Form(), json: undefined, uploads: new Map() };

function bytesOf(request: Request, response: Response, limit: number, stated: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const read: RequestHandler = express.raw({ type: () => true, limit });
    void read(request, response, (error?: unknown) => {
      if (!error) resolve(Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0));
      else if ((error as { status?: number }).status !== 413)
        reject(InputError.of('body', 'The request did not arrive whole. Send it again.'));
      else
        reject(
          new HttpError(
            413,
            'body',
            `This is too large. The limit is ${stated >= 1e6 ? `${Math.round(stated / 1e6)} MB` : `${stated / KB} kB`}.`,
          ),
        );
    });
  });
}

async function readMultipart(bytes: Buffer, type: string): Promise<Body> {
  const parts = await new globalThis.Response(new Uint8Array(bytes), { headers: { 'Content-Type': type } })
    .formData()
    .catch(() => {
      throw InputError.of('body', 'The upload could not be read. Choose the file again.');
    });
  const fields: [string, string][] = [];
  const files: [string, File][] = [];
  parts.forEach((value, name) => (typeof value === 'string' ? fields.push([name, value]) : files.push([name, value])));
  const uploads = new Map<string, Upload>();
  for (const [name, file] of files)
    if (file.name) uploads.set(name, { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  return { ...NO_BODY, form: new Form(fields), uploads };
}

export async function readBody(route: Route, isStaff: boolean, request: Request, response: Response): Promise<Body> {
  if (route.method === 'GET') return NO_BODY;
  const limit = route.body === 'upload' ? BODY_LIMITS.upload : isStaff ? BODY_LIMITS.staff : BODY_LIMITS.public;
  const bytes = await bytesOf(request, response, limit, route.body === 'upload' ? TABLE_LIMITS.fileBytes : limit);
  const type = request.get('Content-Type') ?? '';
  if (isApi(route.path)) {
    if (!/^application\/([\w.-]+\+)?json\b/i.test(type))
      throw new HttpError(415, 'Content-Type', 'Send JSON, with the header Content-Type: application/json.');
    return { ...NO_BODY, json: readJson(decodeStrictly(bytes, 'body'), 'body') };
  }
  if (route.body === 'upload' && type.startsWith('multipart/')) return readMultipart(bytes, type);
  return { ...NO_BODY, form: new Form(new URLSearchParams(bytes.toString())) };
}
