import { InputError } from '../errors/errors.js';

const LONGEST_NAME = 100;

/** The one spelling under which an email is stored and looked up. */
export function foldEmail(email: string): string {
  return email.trim().normalize('NFC').toLowerCase();
}

/** Checks the shape only: here an email is a sign-in name, and whoever mails it checks further. */
export function readEmail(text: string): string {
  const email = foldEmail(text);
  if (email.length <= 254 && /^[^\s\p{C}@<>,;"]+@[^\s\p{C}@<>,;"]+$/u.test(email)) return email;
  throw InputError.of('email', 'Give one email address, like name@example.com.');
}

export function readName(text: string): string {
  const name = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (name !== '' && name.length <= LONGEST_NAME) return name;
  throw InputError.of('name', `Give a name of 1 to ${LONGEST_NAME} characters.`);
}
