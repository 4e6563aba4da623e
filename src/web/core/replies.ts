import { createHash } from 'node:crypto';
import type { Reply } from './route.js';

export const TYPES = {
  html: 'text/html; charset=utf-8',
  json: 'application/json; charset=utf-8',
  css: 'text/css; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  csv: 'text/csv; charset=utf-8',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  dxf: 'image/vnd.dxf',
  step: 'model/step',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  woff2: 'font/woff2',
} as const;

export function json(value: unknown, status = 200, headers: Reply['headers'] = {}): Reply {
  return { status, headers: { 'Content-Type': TYPES.json, ...headers }, body: JSON.stringify(value) };
}

/** Only ever to a path of this site. */
export function redirect(path: string): Reply {
  return { status: 303, headers: { Location: /^\/(?![/\\])[!-~]*$/.test(path) ? path : '/' }, body: '' };
}

/** The file name keeps only letters, digits, points and dashes. A PDF opens in the browser. */
export function download(name: string, type: keyof typeof TYPES, body: Reply['body']): Reply {
  const file = `${name
    .replace(/[^A-Za-z0-9.]+/g, '-')
    .replace(/^[-.]+|-$/g, '')
    .slice(0, 100)}.${type}`;
  return {
    status: 200,
    headers: {
      'Content-Type': TYPES[type],
      'Content-Disposition': `${type === 'pdf' ? 'inline' : 'attachment'}; filename="${file}"`,
    },
    body,
  };
}

/** Someone else's file, which a browser must save and never show, whatever is in it. */
export function foreignFile(name: string, body: Uint8Array): Reply {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return {
    status: 200,
    headers: {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename="${name.replace(/[^\w.-]+/g, '-')}"; filename*=UTF-8''${encoded}`,
      'Content-Security-Policy': "default-src 'none'; sandbox",
    },
    body,
  };
}

/** A stand-alone document. Its policy allows its own style sheets, by hash, and no script at all. */
export function standAlone(html: string): Reply {
  const hashes = [...html.matchAll(/<style[^>]*>([^]*?)<\/style>/g)].map(
    ([, css = '']) => `'sha256-${createHash('sha256').update(css).digest('base64')}'`,
  );
  const policy = `default-src 'none'; style-src ${hashes.join(' ')}; font-src data:; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'`;
  return { status: 200, headers: { 'Content-Type': TYPES.html, 'Content-Security-Policy': policy }, body: html };
}
