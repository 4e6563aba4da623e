import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { NotFoundError } from '../errors/errors.js';
import { webFontCss, webFontFile } from '../pdf/fonts.js';
import { publicFiles } from './core/public-files.js';
import { TYPES } from './core/replies.js';
import type { Reply, Route, Visit } from './core/route.js';
import { viewerFile } from './viewer-files.js';

/** Browsers keep it, but ask each time whether it has changed. */
function revalidated({ header }: Visit, type: string, body: Reply['body']): Reply {
  const ETag = `"${createHash('sha1').update(body).digest('base64url')}"`;
  const headers = { 'Content-Type': type, 'Cache-Control': 'no-cache', ETag };
  return header('If-None-Match') === ETag ? { status: 304, headers, body: '' } : { status: 200, headers, body };
}

const missing = (): NotFoundError => NotFoundError.of('', 'There is no such file.');

export const ASSET_ROUTES: Route[] = [
  {
    method: 'GET',
    path: '/assets/theme.css',
    access: 'public',
    async handle(visit) {
      const { colour } = (await visit.edition()).seller;
      return revalidated(visit, TYPES.css, `${webFontCss('/assets/fonts/')}\n:root { --accent: ${colour}; }`);
    },
  },
  {
    method: 'GET',
    path: '/assets/fonts/:name',
    access: 'public',
    handle({ param }) {
      const file = webFontFile(param('name'));
      if (!file) throw missing();
      return {
        status: 200,
        headers: { 'Content-Type': TYPES.woff2, 'Cache-Control': 'public, max-age=2592000' },
        body: readFileSync(file),
      };
    },
  },
  {
    method: 'GET',
    path: '/assets/three/:name',
    access: 'public',
    async handle(visit) {
      const file = await viewerFile(visit.param('name'));
      if (!file) throw missing();
      const isZipped = /\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(visit.header('Accept-Encoding') ?? '');
      const reply = revalidated(visit, TYPES.js, isZipped ? file.zipped : file.plain);
      const encoding = { Vary: 'Accept-Encoding', ...(isZipped && { 'Content-Encoding': 'gzip' }) };
      return { ...reply, headers: { ...reply.headers, ...encoding } };
    },
  },
  {
    method: 'GET',
    path: '/assets/:name',
    access: 'public',
    handle(visit) {
      const { files, version } = publicFiles();
      const body = files.get(visit.param('name'));
      if (!body) throw missing();
      const type = TYPES[extname(visit.param('name')).slice(1) as keyof typeof TYPES];
      // During an upgrade, a page from one server may ask another for its files.
      if (visit.query.text('v') !== version) return revalidated(visit, type, body);
      return {
        status: 200,
        headers: { 'Content-Type': type, 'Cache-Control': 'public, max-age=31536000, immutable' },
        body,
      };
    },
  },
];
