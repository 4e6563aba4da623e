import { isEmailAddress } from '../../src/mail/email-address.js';

test.each(['a@example.com', "o'neil+rfq@mail.example.co.uk", 'jörg@müller.example'])('accepts %s', (text) => {
  expect(isEmailAddress(text)).toBe(true);
});

test.each([
  '',
  'a',
  'a@example',
  '@example.com',
  'a@@example.com',
  'a..b@example.com',
  'a@example..com',
  'a@-x.example',
  'a@192.0.2.1',
  ' a@example.com',
  'a@example.com\n',
  'A <a@example.com>',
  '"a"@example.com',
  'a,b@example.com',
  'a@example.com,b@example.com',
  'a@example.com\r\nBcc: b',
  `${'a'.repeat(65)}@example.com`,
])('refuses %j', (text) => {
  expect(isEmailAddress(text)).toBe(false);
});
