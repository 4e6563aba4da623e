import { A, B, gist, read } from './gist.js';

const SIGNATURE = `Kind regards,
Dana Whitlock
Senior Buyer
Harbour Packaging Ltd
Unit 4, 12 Mill Lane, Leeds LS1 4AB
T: +44 113 496 0123 | M: 07700 900456

Registered in England no. 01234567. If you received this in error, delete all 3 copies and call 0113 496 0000.`;

const eml = (headers, ...parts) =>
  [
    ...headers,
    'MIME-Version: 1.0',
    'Content-Type: multipart/mixed; boundary=cut',
    '',
    ...parts.flatMap(([type, contents, name]) => [
      '--cut',
      `Content-Type: ${type}`,
      ...(name ? [`Content-Disposition: attachment; filename="${name}"`] : []),
      'Content-Transfer-Encoding: base64',
      '',
      Buffer.from(contents).toString('base64'),
    ]),
    '--cut--',
  ].join('\r\n');
const FROM = 'From: =?utf-8?Q?J=C3=BCrgen_Maier?= <j.maier@presswerk.example>';
const [TEXT, HTML] = ['text/plain; charset=utf-8', 'text/html; charset=utf-8'];

test('a mail gives its sender, number and rows, and lists all else as passed over', async () => {
  const found = await read(`From: "Whitlock, Dana" <dana@harbour.example>
Sent: 4 January 2027 09:12
Subject: Request for quotation no. 27-0031

Hi Sam,

For line 2 of our plant we would like to order 3 of your screws
${A} and, as spares, we need 6
SBN0827. Delivery to Leeds within 4 weeks, please.

${SIGNATURE}`);
  expect(found.customer).toEqual({
    name: 'Dana Whitlock',
    company: 'Harbour Packaging Ltd',
    email: 'dana@harbour.example',
    phone: '+44 113 496 0123',
  });
  expect([found.rfqNumber, gist(found)]).toEqual(['27-0031', [`3 ${A}`, '6 SBN0827']]);
  expect(found.passedOver.map(({ reason }) => reason).join(' ')).toBe(
    `header header header greeting${' signature'.repeat(7)}`,
  );
});

test.each([
  [
    'a signature with no closing',
    '2 x R40-3\n\nBob Ray\n1200 Industrial Pkwy, Suite 4\nDayton OH 45402\n937-555-0142',
    '2 R40-3',
  ],
  ['a postscript', `2 x R40-3\n\n${SIGNATURE}\n\nPS: also 4 FLG7571`, '2 R40-3', '4 FLG7571'],
  [
    'the request in its subject',
    'From: a@b.example\nSubject: RFQ: 4 x R40-3\n\nPrice and delivery, please.',
    '4 R40-3',
  ],
  ['the quantity below the subject', 'From: a@b.example\nSubject: R40-3\n\nHello,\nplease quote 4 pcs.', '4 R40-3'],
  ['no item', `Hello,\n\nplease send your catalog.\n\n${SIGNATURE}`],
  [
    'German',
    'Sehr geehrte Damen und Herren,\n\nbitte bieten Sie uns bis zum 15. Februar an:\n\nPos. 1: 4 Stück FLG7571\nPos. 2: SBN0827, Menge 10\n\nMit freundlichen Grüßen\nEva Roth\nAm Bach 3\n70173 Stuttgart',
    '4 FLG7571',
    '10 SBN0827',
  ],
  [
    'French',
    'Bonjour,\n\nMerci de nous chiffrer 2 pièces R40-3 et une douzaine de FLG7571.\n\nCordialement,\nLuc\n8 rue Neuve, 69002 Lyon',
    '2 R40-3',
    '12 FLG7571',
  ],
  [
    'Spanish',
    'Buenos días:\n\nNecesitamos dos tuercas SBN0827 y 3 uds. de R40-3 antes del 15 de marzo.\n\nSaludos,\nAna',
    '2 SBN0827',
    '3 R40-3',
  ],
  [
    'a new quantity over its history',
    'Please quote 8 x R40-3 now.\n\nOn Mon, 4 Jan 2027 at 09:12, Sam <sam@seller.example>\nwrote:\n> 4 x R40-3 at 38.00\n> 2 x FLG7571',
    '8 R40-3',
    '? FLG7571',
  ],
  [
    'a change that names no item',
    'Can you do 10 of those?\n\n-----Original Message-----\nFrom: Dana\nSent: Monday\n\n4 x R40-3',
    '?',
    '? R40-3',
  ],
  [
    'answers between quoted lines',
    '> How many R40-2 do you need?\nNone.\n> And flanges?\n3 x FLG7571',
    '3 FLG7571',
    '? R40-2',
  ],
  [
    'a forward that doubles it',
    'Please double these.\n\n---------- Forwarded message ---------\nFrom: a@b.example\nSubject: x\n\n4 x R40-3',
    '? R40-3',
  ],
  [
    'a note on a forward that names one of its items',
    'They bought 20 R40-3 last year.\n\n---------- Forwarded message ---------\nFrom: a@b.example\nSubject: x\n\n4 x R40-3\n2 x R40-2',
    '? R40-3',
    '? R40-3',
    '2 R40-2',
  ],
])('a mail with %s', async (_, text, ...rows) => {
  expect(gist(await read(text))).toEqual(rows);
});

test.each([
  ['a colleague', 'From: Sam <sam@seller.example>\nTo: desk@seller.example', 'dana@harbour.example'],
  ['a distributor', 'From: Kim <kim@dealer.example>\nTo: desk@seller.example', 'kim@dealer.example'],
])('the customer of a mail that %s forwards', async (_, headers, email) => {
  const found = await read(
    `${headers}\nSubject: FW: Enquiry 881\n\nCan you take this?\n\nFrom: Dana <dana@harbour.example>\nSent: 4 January 2027\nSubject: Enquiry 881\n\n4 x R40-3\n\n${SIGNATURE}`,
  );
  expect([found.customer.email, found.rfqNumber, gist(found)]).toEqual([email, '881', ['4 R40-3']]);
});

test('an HTML mail keeps its columns, merged cells and struck-out rows', async () => {
  const html = `<html><head><style>p { margin: 0 }</style></head><body><table><tr><td><p>Guten Tag,</p>
    <table><tr><th>Termin<th>Artikel<th>Bestand<th>St&uuml;ckzahl
    <tr><td rowspan="2">KW 7</td><td><p>${B.replace(' ', '&nbsp;')}</p></td><td></td><td><b>2</b></td></tr>
    <tr><td>R40&#8209;3</td><td>7</td><td>5</td></tr>
    <tr><td></td><td><s>R40-2</s></td><td></td><td>1</td></tr></table>
    <p>Viele Gr&uuml;&szlig;e<br>Presswerk S&uuml;d GmbH</p></td></tr></table></body></html>`;
  const found = await read(eml([FROM, 'Subject: Anfrage Nr. 6000123'], [HTML, html]));
  expect([found.customer, found.rfqNumber, gist(found)]).toEqual([
    { name: 'Jürgen Maier', company: 'Presswerk Süd GmbH', email: 'j.maier@presswerk.example' },
    '6000123',
    [`2 ${B}`, '5 R40-3', '? R40-2'],
  ]);
});

test('attachments are read or named, and an item in both mail and attachment is not counted twice unseen', async () => {
  const found = await read(
    eml(
      [FROM],
      [TEXT, 'See attached. Most urgent: 4 x R40-3'],
      ['text/csv', 'Part;Qty\nR40-3;4\nFLG7571;2', 'list.csv'],
      ['application/pdf', '%PDF-1.4', 'more.pdf'],
    ),
  );
  expect(gist(found)).toEqual(['4 R40-3', '? R40-3', '2 FLG7571']);
  expect(found.unread).toEqual([{ name: 'more.pdf', reason: expect.stringContaining('paste its text') }]);
});

test('a mail that is attached to another is read as forwarded', async () => {
  const inner = eml([FROM, 'Subject: RFQ-2027-14'], [TEXT, '6 Stück SBN0827']);
  const found = await read(
    eml(
      ['From: sam@seller.example', 'To: desk@seller.example'],
      [TEXT, 'For you.'],
      ['message/rfc822', inner, 'a.eml'],
    ),
  );
  expect([found.customer.email, found.rfqNumber, gist(found)]).toEqual([
    'j.maier@presswerk.example',
    'RFQ-2027-14',
    ['6 SBN0827'],
  ]);
});
