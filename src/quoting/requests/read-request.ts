import type { Edition } from '../../edition/edition.js';
import { CORRECTED, MULTIPLIED } from './cautions.js';
import { refuseIfLong, rowsOfMessage } from './message-rows.js';
import { messagesIn, type Message } from './messages.js';
import { withDigits } from './number-words.js';
import { isInCatalog, isOfTheTrade, quoted, type Row, type Source } from './reading.js';
import { authorOf, rfqNumberIn, senderOf, type Sender } from './sender.js';
import { sourcesOf, type RequestFile } from './sources.js';

/** Reads a customer's request. Each row is certain or says why it is not, and every other line is listed as passed over. */

export interface Reading {
  sources: Source[];
  rows: Row[];
  sender: Sender;
  rfqNumber?: string;
}

const hasItems = (rows: readonly Row[]): boolean => rows.some(({ mention }) => isOfTheTrade(mention));

const isPlain = ({ quantities, doubts }: Row): boolean => quantities.length > 0 && doubts.length === 0;

/** A sentence that multiplies or changes what stands elsewhere: in an attachment, or in a forwarded mail. */
function sweepingDoubts(messages: readonly Message[]): string[] {
  return messages
    .flatMap(({ body }) => body)
    .filter(
      ({ line, text }) =>
        !line.passedAs && !line.cells && [MULTIPLIED, CORRECTED].some((each) => each.test(withDigits(text))),
    )
    .map(({ text }) => `${quoted(text)} may bear on this.`);
}

/** What was quoted or forwarded is the request only if nothing newer is. Otherwise it is offered, marked. */
function rowsOfThread(edition: Edition, messages: readonly Message[], hasAttachedItems: boolean): Row[] {
  const rows: Row[] = [];
  messages.forEach((message, at) => {
    const newer = messages.slice(0, at);
    const hasHistory = messages.slice(at + 1).some(({ body }) => body.length > 0);
    const own = rowsOfMessage(edition, hasHistory || hasAttachedItems ? { ...message, headers: {} } : message);
    if (at === 0) return void rows.push(...own);
    // A note on top of a forward may name an item without asking for it.
    const asking = message.isForwarded ? rows.filter(isPlain) : rows;
    const isOutdated = hasItems(asking) || (hasAttachedItems && !message.isForwarded);
    const isPassedOn = message.isForwarded || newer.every(({ body }) => body.length === 0);
    const doubts =
      isPassedOn && asking.length === 0
        ? sweepingDoubts(newer)
        : ['It stands in an earlier message. Check that it is still wanted so.'];
    const twinsOf = ({ mention }: Row): Row[] =>
      rows.filter((row) => isOfTheTrade(mention) && row.mention?.name === mention?.name);
    const isReplaced = (row: Row): boolean =>
      twinsOf(row).some(({ quantities }) =>
        message.isForwarded ? quantities.join() === row.quantities.join() : quantities.length > 0,
      );
    const kept = own.filter((row) => !isOutdated || (isOfTheTrade(row.mention) && !isReplaced(row)));
    for (const row of kept) row.doubts.push(...twinsOf(row).map(({ text }) => `${quoted(text)} may bear on this.`));
    rows.push(...kept.map((row) => ({ ...row, isOutdated, doubts: [...new Set([...row.doubts, ...doubts])] })));
    if (isOutdated || !isPassedOn) for (const { line } of message.body) line.passedAs ??= 'history';
  });
  return rows;
}

export async function readRequestFiles(edition: Edition, files: readonly RequestFile[]): Promise<Reading> {
  const sources = await sourcesOf(files);
  const [thread = [], ...others] = sources.map(({ lines }) => messagesIn(lines));
  const attached = others.map((messages) => rowsOfThread(edition, messages, false));
  const rows = rowsOfThread(edition, thread, attached.some(hasItems));
  const sweeping = sweepingDoubts(thread.slice(0, 1));
  for (const own of attached) {
    for (const row of own) {
      const twin = rows.find(
        ({ mention, isOutdated }) => !isOutdated && isInCatalog(mention) && mention?.name === row.mention?.name,
      );
      row.doubts.push(...sweeping);
      if (!twin) continue;
      const isSame = twin.quantities.join() === row.quantities.join();
      row.doubts.push(`It is also asked for in ${quoted(twin.text)}.`);
      if (isSame) row.isOutdated = true;
      else twin.doubts.push(`It is also asked for in ${quoted(row.text)}.`);
    }
    rows.push(...own);
  }
  refuseIfLong(rows);
  const author = authorOf(edition, thread);
  const messages = [...thread.slice(author ? thread.indexOf(author) : 0), ...others.flat()];
  const senders = [author, ...others.map((each) => authorOf(edition, each))].map((each) =>
    each ? senderOf(each) : {},
  );
  return {
    sources,
    rows,
    sender: senders.find(({ email }) => email) ?? senders[0] ?? {},
    rfqNumber: rfqNumberIn(edition, [...messages, ...thread]),
  };
}
