import type { Edition } from '../../edition/edition.js';
import { isEmailAddress } from '../../mail/email-address.js';
import { CUSTOMER_FIELDS } from '../fields.js';
import { findItems } from './find-items.js';
import { CLOSING, type Message } from './messages.js';
import { isOfTheTrade } from './reading.js';
import { anyWord, MONTH, pattern, PIECES, WORD_END, WORD_START } from './words.js';

/** Who sent a request, and their own number for it. */

export type Sender = Partial<Record<'name' | 'company' | 'email' | 'phone', string>>;

const ADDRESS = /[^\s<>()[\]:;,"'|]{1,64}@[\p{L}\d.-]{1,200}\p{L}/gu;
const LEGAL_FORM = new RegExp(
  String.raw`^[^:@|]{2,80}?[ ,](?:GmbH(?: & Co\.? KG)?|AG|KG|Ltd\.?|Limited|LLC|Inc\.?|Corp\.?|Corporation|Co\.|Company|PLC|plc|S\.?A\.?S?\.?|SARL|S\.?L\.?|S\.?r\.?l\.?|S\.p\.A\.|B\.?V\.?|AB|Oy|A/S)(?=$| ?[|,·•-])`,
  'u',
);
const PERSON = /^\p{Lu}[\p{L}'.-]*(?: (?:\p{Lu}[\p{L}'.-]*|van|von|de|der|la)){0,3}$/u;
const PHONE = pattern(
  String.raw`${WORD_START}(?:t[eé]l(?:[eé]fono?|[eé]phone)?|phone|ph|mobile?|t|p|m)[.: ]{1,4}([+(]?\d[\d ()./-]{5,22}\d)|^(\+\d[\d ()./-]{6,22}\d)$`,
);
const RFQ = pattern(
  String.raw`${WORD_START}(?:(rfq[-_/]?\d[\p{L}\d/_.-]*)|(?:rfq|request for (?:a )?quot(?:e|ation)|quot(?:e|ation) request|[ei]nquiry|(?:preis|angebots)?anfrage|demande de (?:prix|devis)|consultation|solicitud de (?:oferta|cotización|presupuesto)|(?:our|my) ref(?:erence)?|unser zeichen|notre réf(?:érence)?)[ .:#|-]{0,4}(?:(?:no|nr|number|nummer|n°|núm|ref)[ .:#|]{0,4})?(?:is )?(\p{L}{0,8}[-/]?\d[\p{L}\d/_.-]*)${WORD_END}(?! ?(?:x|${PIECES}|${MONTH})${WORD_END}))`,
  'g',
);
const IS_DATE = /^\d{1,2}[./]\d{1,2}[./]\d{2,4}$|^20\d\d-\d\d-\d\d$|^\d+x$/;
const NO_PERSON = anyWord('purchasing|einkauf|sales|team|dept|department|manager|buyer|engineer');

const emailIn = (text = ''): string | undefined => text.match(ADDRESS)?.find(isEmailAddress);
const domainOf = (text?: string): string | undefined => emailIn(text)?.split('@')[1]?.toLowerCase();

function nameIn(from = ''): string | undefined {
  const name = from
    .replace(/[<[(].*|\S*@.*/, '')
    .replace(/["']+(?!\p{Ll})|^["']/gu, '')
    .trim();
  return (
    name.replace(/^([\p{L}'-]+), ([\p{L}. '-]+)$/u, (all, last: string, first: string) =>
      LEGAL_FORM.test(all) ? all : `${first} ${last}`,
    ) || undefined
  );
}

/** A colleague who forwards a mail is not the customer. A buyer who forwards their engineer's mail is. */
export function authorOf({ seller }: Edition, messages: readonly Message[]): Message | undefined {
  const own = domainOf(seller.email);
  return messages.find(({ headers: { from, to }, body }, at) => {
    const next = messages[at + 1];
    const domain = domainOf(from);
    if (next && (domain === undefined ? body.length === 0 : domain === own)) return false;
    if (!next?.isForwarded || domainOf(next.headers.from) === undefined) return true;
    return (
      domain !== undefined &&
      (to === undefined
        ? domain === domainOf(next.headers.from)
        : domain !== domainOf(to) || domain === domainOf(next.headers.from))
    );
  });
}

export function senderOf({ headers: { from, replyTo }, body }: Message): Sender {
  const signed = body.filter(({ line }) => line.passedAs === 'signature' || (line.cells && !line.passedAs));
  const texts = signed.flatMap(({ text }) => text.split(/\t| \| /)).map((text) => text.trim());
  const [closing = '', ...below] = body
    .filter(({ line }) => line.passedAs === 'signature')
    .map(({ text }) => text.trim());
  const signer = [
    /[,!-] ?(\p{Lu}[\p{L} .]*)$/u.exec(closing)?.[1],
    below.find((text) => !CLOSING.test(text))?.split(' | ')[0],
  ].find((text) => text !== undefined && PERSON.test(text) && !LEGAL_FORM.test(text) && !NO_PERSON.test(text));
  const phone = texts.map((text) => PHONE.exec(text)).find(Boolean);
  // A web form sends from its own address, and names the customer's to be answered.
  const address = emailIn(replyTo) ? replyTo : from;
  const found: Sender = {
    name: nameIn(address) ?? signer,
    company: texts.map((text) => LEGAL_FORM.exec(text)?.[0]).find((text) => text && text.split(' ').length <= 7),
    email: emailIn(address) ?? emailIn(texts.join(' ')),
    phone: phone?.[1] ?? phone?.[2],
  };
  return Object.fromEntries(
    (['name', 'company', 'email', 'phone'] as const).flatMap((field) =>
      found[field] ? [[field, found[field].slice(0, CUSTOMER_FIELDS[field].schema.maxLength as number)]] : [],
    ),
  );
}

export function rfqNumberIn(edition: Edition, messages: readonly Message[]): string | undefined {
  const texts = messages.flatMap(({ headers, body }) => [headers.subject ?? [], body].flat());
  for (const { text } of texts)
    for (const match of text.replaceAll('\t', ' ').matchAll(RFQ)) {
      const written = match[1] ?? match[2] ?? '';
      const number = written.replace(/[./_-]+$/, '');
      const rest = text.slice(match.index + match[0].length - written.length);
      const [first] = findItems(edition, rest);
      if (
        number.length > 2 &&
        number.length <= 40 &&
        !IS_DATE.test(number) &&
        !(first?.start === 0 && isOfTheTrade(first) && !/^[\d-]+$/.test(first.name))
      )
        return number;
    }
  return undefined;
}
