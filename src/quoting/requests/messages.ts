import { plain, type Line } from './reading.js';
import { anyWord, pattern, whole } from './words.js';

/** Divides a mail's text into the newest message and those that it quotes or forwards. */

/** A line, without its quote marks. */
export interface Said {
  line: Line;
  text: string;
}

export interface Message {
  headers: Partial<Record<'from' | 'to' | 'replyTo', string>> & { subject?: Said };
  isForwarded: boolean;
  body: Said[];
}

const HEADERS = {
  from: 'from|von|de',
  to: 'to|an|à|a|para',
  replyTo: 'reply-to|antwort an',
  subject: 'subject|betreff|objet|asunto',
  other: 'b?cc|date|sent|datum|gesendet|envoyé|enviado(?: el)?|fecha|importance|priority|attachments?|anlagen?',
};
const HEADER = pattern(
  `^(?:${Object.entries(HEADERS)
    .map(([name, words]) => `(?<${name}>${words})`)
    .join('|')}) ?:\\s*(?<value>.*)$`,
);
const FORWARDS = anyWord('forwarded message|weitergeleitete nachricht|message transféré|mensaje reenviado');
const QUOTES = pattern(
  String.raw`^-{2,} ?(?:original message|ursprüngliche nachricht|message d'origine|mensaje original)`,
);
const WROTE = pattern(String.raw`^(?:on|am|le|el) .*\d.*${whole('wrote|schrieb|a écrit|escribió')}.{0,120}:$`);
const FORWARD_SUBJECT = /^(?:fwd?|wg|tr|rv) ?:/i;

export const GREETING = pattern(
  String.raw`^(?:hi|hello|hey|dear|good (?:morning|afternoon|day|evening)|hallo|guten (?:tag|morgen)|sehr geehrte[r]?|liebe[r]?|bonjour|madame|monsieur|hola|buenos días|buenas tardes|estimad[oa]s?)(?: [\p{L}./ -]{0,40})?[,!:.]?$`,
);
export const CLOSING = pattern(
  String.raw`^(?:--|sent from my .*|(?:(?:many |with )?thanks?(?: you)?(?: (?:very much|a lot|in advance|again))?|(?:(?:with )?(?:best|kind|kindest|warm) )?(?:regards|wishes)|rgds|br|best|cheers|(?:yours )?(?:sincerely|faithfully|truly)|(?:mit )?(?:freundliche|beste|viele)n? grü(?:ß|ss)en?|gru(?:ß|ss)|mfg|danke|vielen dank(?: im voraus)?|(?:bien )?cordialement|(?:meilleures |sincères )?salutations|merci(?: d'avance)?|(?:un )?saludos?(?: cordiales)?|atentamente|(?:muchas )?gracias|and|und|[ &,/!.])+(?:(?<=[,!.-] ?)(?! ?(?:we|i|please)\b)(?: ?\p{L}+\.?){1,2})?)$`,
);

const newMessage = (isForwarded = false): Message => ({ headers: {}, isForwarded, body: [] });

/** Newest first. */
export function messagesIn(lines: readonly Line[]): Message[] {
  const said = lines.map((line) => {
    const [, marks = '', text = ''] = /^((?: {0,3}>)* ?)(.*)$/su.exec(plain(line.text)) ?? [];
    const isQuoted = marks.includes('>') && !line.cells;
    return { line, text: (isQuoted ? text : marks + text).replace(/ +$/, ''), isQuoted };
  });
  const headerAt = (at: number): Record<string, string | undefined> | undefined =>
    said[at]?.line.cells ? undefined : HEADER.exec(said[at]?.text.trim() ?? '')?.groups;
  const messages = [newMessage()];
  let [unquoted = newMessage()] = messages;
  let current = unquoted;
  let isInHeaders = false;
  const open = (isForwarded: boolean): void => {
    if (current === messages[0] || current.body.length > 0 || Object.keys(current.headers).length > 0)
      messages.push((current = newMessage()));
    current.isForwarded ||= isForwarded || FORWARD_SUBJECT.test(messages.at(-2)?.headers.subject?.text ?? '');
  };

  said.forEach(({ line, text, isQuoted }, at) => {
    const [words, header] = [text.trim(), headerAt(at)];
    const wrapped = `${words} ${said[at + 1]?.text.trim() ?? ''}`;
    const attribution = line.passedAs ? undefined : [words, wrapped].find((each) => WROTE.test(each));
    // One line such as "To: Stuttgart" is no header, unless it opens the text.
    const opensHeaders =
      header &&
      !isInHeaders &&
      (headerAt(at + 1)
        ? at === 0 || (header.from ?? header.subject ?? headerAt(at + 1)?.from)
        : at === 0 && (header.from ?? header.subject));
    if (!isQuoted && said[at - 1]?.isQuoted && !line.passedAs) current = unquoted;
    if (attribution ?? (QUOTES.test(words) || (FORWARDS.test(words) && words.length < 60))) {
      open(FORWARDS.test(words));
      line.passedAs = 'header';
      const next = said[at + (attribution === wrapped ? 2 : 1)];
      if (attribution === wrapped) Object.assign(said[at + 1]?.line ?? {}, { passedAs: 'header' });
      if (attribution)
        current.headers.from = /[^,]*<[^>]+>/.exec(
          attribution.replace(/.*(?:\d(?: [ap]m)?|schrieb),? (?=\D*<)/i, ''),
        )?.[0];
      if (!isQuoted && !next?.isQuoted) unquoted = current;
      isInHeaders = !attribution;
    } else if (
      header &&
      (opensHeaders || (isInHeaders && !(line.opensParagraph && Object.keys(current.headers).length > 0)))
    ) {
      if (opensHeaders && at > 0) open(false);
      if (opensHeaders && !isQuoted) unquoted = current;
      const value = header.value ?? '';
      if (header.subject) current.headers.subject = { line, text: value };
      for (const name of ['from', 'to', 'replyTo'] as const) if (header[name]) current.headers[name] = value;
      line.passedAs = 'header';
      isInHeaders = true;
    } else if (!line.passedAs) {
      if (isQuoted && current === unquoted) {
        const earlier = messages[messages.indexOf(current) + 1];
        if (earlier) current = earlier;
        else open(false);
      }
      isInHeaders = false;
      if (words !== '') current.body.push({ line, text });
    }
  });
  return messages;
}
