import type { Address, Email } from 'postal-mime';
import { InputError } from '../../errors/errors.js';
import { decodeText } from '../../tables/decode-text.js';
import { fileError, fileTooLarge, TABLE_LIMITS } from '../../tables/limits.js';
import { readTable } from '../../tables/read-table.js';
import { htmlText } from './html-text.js';
import type { Source } from './reading.js';

/** Opens pasted text, a mail with its attachments, or a spreadsheet, as lines. */

export interface RequestFile {
  name?: string;
  bytes: Uint8Array;
}

const MOST_LINES_READ = 3000;
const LONGEST_LINE = 4000;
const DEEPEST_MAIL = 3;
const MAIL_HEADERS =
  /^(?:From \S.*\r?\n)?(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)*?(?:mime-version|content-type|content-transfer-encoding|received|message-id):/i;
const MARKUP = /^\s*<(?:!doctype html|html|body|table|div|p|meta)\b/i;
/** A spreadsheet copies a cell of several lines in quotes. */
const QUOTED_CELL = /(?<=[\t,;])"(?:[^"\t]|""){1,500}"(?=[\t,;\r\n]|$)/g;
const CONTROL_CODE = /[\0-\x08\x0e-\x19]/; // eslint-disable-line no-control-regex
const UNREADABLE: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'A PDF cannot be read. Open it, and paste its text.'],
  [
    /^\xd0\xcf.\xe0/,
    'An Outlook .msg or an old Office file cannot be read. Paste its text, or save it as .eml, .xlsx or CSV.',
  ],
  [/^\{\\rtf/, 'Rich text cannot be read. Open it, and paste its text.'],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8)/, 'A picture cannot be read.'],
];

function textSource(name: string, text: string): Source {
  const lines = text.replace(QUOTED_CELL, (cell) => cell.replace(/[\r\n]+/g, ' ')).split(/\r\n|[\n\r\u2028]/);
  return {
    name,
    lines: lines.flatMap((line, at) =>
      /^[\s>]*$/.test(line) ? [] : { number: at + 1, text: line, opensParagraph: /^[\s>]*$/.test(lines[at - 1] ?? '') },
    ),
  };
}

async function sheetSources(name: string, bytes: Uint8Array): Promise<Source[]> {
  const sheets = await readTable(bytes);
  return sheets.map((sheet) => ({
    name: sheets.length > 1 ? `${name}, ${sheet.name}` : name,
    lines: sheet.rows.map(({ number, cells }, at) => {
      const texts = cells.map(({ text }) => text.replace(/\s+/g, ' '));
      return {
        number,
        text: texts.join('\t'),
        cells: texts,
        opensParagraph: sheet.rows[at - 1]?.number !== number - 1,
      };
    }),
  }));
}

function mailText({ from, to = [], replyTo = [], subject, text, html }: Email): string {
  const written = (addresses: Address[]): string =>
    addresses.map(({ name, address = '' }) => (name ? `${name} <${address}>` : address)).join(', ');
  const headers = Object.entries({
    From: written(from ? [from] : []),
    To: written(to),
    'Reply-To': written(replyTo),
    Subject: subject,
  });
  // The plain part of a mail loses the columns of a table, and what was struck out.
  const isRicher = html !== undefined && (!text?.trim() || /<(?:table|s|del|strike)\b|line-through/i.test(html));
  return [
    ...headers.flatMap(([name, value]) => (value ? `${name}: ${value.replace(/\s+/g, ' ')}` : [])),
    '',
    isRicher ? htmlText(html) : (text ?? ''),
  ].join('\n');
}

async function openMail(bytes: Uint8Array, depth: number): Promise<{ text: string; attached: Source[] }> {
  const { default: PostalMime } = await import('postal-mime');
  const mail = await PostalMime.parse(bytes, { forceRfc822Attachments: true }).catch((error: unknown) => {
    throw fileError('This mail is damaged. Open it, and paste its text.', error);
  });
  const opened = { text: mailText(mail), attached: [] as Source[] };
  for (const { filename, mimeType, content, related, disposition } of mail.attachments) {
    const [name, inner] = [
      filename ?? 'An attachment',
      typeof content === 'string' ? Buffer.from(content) : new Uint8Array(content),
    ];
    if (/signature|vcard/.test(mimeType)) continue;
    try {
      if (mimeType.startsWith('image/'))
        throw fileError(
          (related ?? disposition === 'inline') ? 'A picture in the mail cannot be read.' : 'A picture cannot be read.',
        );
      if (mimeType !== 'message/rfc822' && !/\.eml$/i.test(name)) {
        if (!/\.(?:csv|tsv|txt|xlsx|xls|pdf|html?)$/i.test(name) && !/^text\/|spreadsheet/.test(mimeType))
          throw fileError('Only text, CSV and xlsx files are read.');
        opened.attached.push(
          ...(await fileSources(
            { name: mimeType === 'text/csv' && !filename ? 'Attachment.csv' : name, bytes: inner },
            depth + 1,
          )),
        );
      } else if (depth < DEEPEST_MAIL) {
        const forwarded = await openMail(inner, depth + 1);
        opened.text += `\n\n---------- Forwarded message ----------\n${forwarded.text}`;
        opened.attached.push(...forwarded.attached);
      } else throw fileError('It lies too deep in forwarded mails.');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      opened.attached.push({ name, lines: [], unread: error.errors.map(({ message }) => message).join(' ') });
    }
  }
  return opened;
}

async function fileSources({ name = 'File', bytes }: RequestFile, depth: number): Promise<Source[]> {
  if (bytes.length > TABLE_LIMITS.fileBytes) throw fileTooLarge();
  const start = Buffer.from(bytes.subarray(0, 8)).toString('latin1');
  for (const [signature, message] of UNREADABLE) if (signature.test(start)) throw fileError(message);
  if (start.startsWith('PK\x03\x04')) return sheetSources(name, bytes);
  const text = decodeText(bytes);
  if (CONTROL_CODE.test(text))
    throw fileError('This file is no mail, text, CSV or xlsx workbook. Open it, and paste its text.');
  const isMail =
    MAIL_HEADERS.test(text.slice(0, 100_000).trimStart()) || (/\.eml$/i.test(name) && /^[\w-]+:/.test(text));
  if (isMail && depth <= DEEPEST_MAIL) {
    // A mail that states no character set, or that an editor has saved again, is taken as the text that it shows.
    const isAsSent = /charset=/i.test(text) && /^[\w-]{2}/.test(start);
    const { text: body, attached } = await openMail(isAsSent ? bytes : Buffer.from(text.trimStart()), depth);
    return [textSource(name, body), ...attached];
  }
  if (MARKUP.test(text)) return [textSource(name, htmlText(text))];
  return /\.[ct]sv$/i.test(name) && text.trim() !== '' ? sheetSources(name, bytes) : [textSource(name, text)];
}

export async function sourcesOf(files: readonly RequestFile[]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const file of files) sources.push(...(await fileSources(file, 0)));
  const lines = sources.flatMap((source) => source.lines);
  if (lines.length === 0 && sources.every(({ unread }) => !unread))
    throw InputError.of('', 'There is nothing to read. Give a mail or a list, as text or as a file.');
  if (lines.length > MOST_LINES_READ)
    throw InputError.of(
      '',
      `This has ${lines.length} lines, and ${MOST_LINES_READ} are read. Give only the part that is the request.`,
    );
  const long = lines.find(({ text }) => text.length > LONGEST_LINE);
  if (long)
    throw InputError.of('', `Line ${long.number} has over ${LONGEST_LINE} characters. Break it up, or leave it out.`);
  return sources;
}
