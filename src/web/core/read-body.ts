import express, { type Request, type RequestHandler, type Response } from 'express';
import { InputError } from '../../errors/errors.js';
import { ATTACHING } from '../../quoting/attached-files.js';
import { readJson } from '../../schema/read-json.js';
import { decodeStrictly } from '../../tables/decode-text.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import { HttpError } from './failures.js';
import { Form } from './form.js';
import { isApi, type Route, type Upload, type Visit } from './route.js';

const KB = 1024;

/** An upload has room for its files and for the form around them. */
const AROUND_FILES = 512 * KB;
const BODY_LIMITS = { public: 256 * KB, staff: 2048 * KB, upload: TABLE_LIMITS.fileBytes + AROUND_FILES };

/** So much of a customer's upload is waited for, in order to give them their form back. */
const MOST_AWAITED = 20 * ATTACHING.bytes;

function tooLarge(limit: number): HttpError {
  const size = limit >= 1e6 ? `${Math.round(limit / 1e6)} MB` : `${limit / KB} kB`;
  return new HttpError(413, 'body', `This is too large. The limit is ${size}.`);
}

const notWhole = (): InputError => InputError.of('body', 'The request did not arrive whole. Send it again.');

type Body = Pick<Visit, 'form' | 'json' | 'uploads'>;

export const NO_BODY: Body = { form: new Form(), json: undefined, uploads: new Map() };

function bytesOf(request: Request, response: Response, limit: number, stated: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const read: RequestHandler = express.raw({ type: () => true, limit });
    void read(request, response, (error?: unknown) => {
      if (!error) resolve(Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0));
      else reject((error as { status?: number }).status === 413 ? tooLarge(stated) : notWhole());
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
  for (const [index, [name, file]] of files.entries()) {
    const upload = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    // One field may hold several files.
    if (file.name) uploads.set(uploads.has(name) ? `${name}[${index}]` : name, upload);
  }
  return { ...NO_BODY, form: new Form(fields), uploads };
}

/**
 * A customer's form with files, which come last in it. One that is too large is cut off and closed, so that the page
 * can refuse the file for its size and still keep what was typed.
 */
async function readAttaching(request: Request, type: string): Promise<Body> {
  const limit = ATTACHING.bytes + AROUND_FILES;
  if (Number(request.get('Content-Length')) > MOST_AWAITED) throw tooLarge(ATTACHING.bytes);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of request as AsyncIterable<Buffer>) {
      if (size < limit) chunks.push(chunk);
      size += chunk.length;
      if (size > MOST_AWAITED) break;
    }
  } catch {
    throw notWhole();
  }
  if (size <= limit) return readMultipart(Buffer.concat(chunks), type);
  const end = Buffer.from(`\r\n--${/boundary="?([^";]+)/.exec(type)?.[1] ?? ''}--\r\n`);
  const body = await readMultipart(Buffer.concat([Buffer.concat(chunks, limit), end]), type);
  // A file that was cut off must be over the limit, or it would be taken for a whole one.
  const fileBytes = [...body.uploads.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);
  if (fileBytes <= ATTACHING.bytes) throw tooLarge(ATTACHING.bytes);
  return body;
}

export async function readBody(route: Route, isStaff: boolean, request: Request, response: Response): Promise<Body> {
  if (route.method === 'GET') return NO_BODY;
  const type = request.get('Content-Type') ?? '';
  if (route.body === 'upload' && route.access === 'public' && type.startsWith('multipart/'))
    return readAttaching(request, type);
  const limit = route.body === 'upload' ? BODY_LIMITS.upload : isStaff ? BODY_LIMITS.staff : BODY_LIMITS.public;
  const bytes = await bytesOf(request, response, limit, route.body === 'upload' ? TABLE_LIMITS.fileBytes : limit);
  if (isApi(route.path)) {
    if (!/^application\/([\w.-]+\+)?json\b/i.test(type))
      throw new HttpError(415, 'Content-Type', 'Send JSON, with the header Content-Type: application/json.');
    return { ...NO_BODY, json: readJson(decodeStrictly(bytes, 'body'), 'body') };
  }
  if (route.body === 'upload' && type.startsWith('multipart/')) return readMultipart(bytes, type);
  return { ...NO_BODY, form: new Form(new URLSearchParams(bytes.toString())) };
}
