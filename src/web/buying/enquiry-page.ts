import { newSecret } from '../../accounts/secrets.js';
import { givenIn, labelOf } from '../../application/summary.js';
import type { Problem } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { ATTACHING, keepFiles, showBytes } from '../../quoting/attached-files.js';
import { checkEnquiry, sendEnquiry } from '../../quoting/enquiry.js';
import { afterRequest } from '../../quoting/owed-mail.js';
import { linkTo } from '../../quoting/present.js';
import type { AttachedFile, Enquiry } from '../../quoting/record.js';
import { fieldOf, unplaced, type FieldSpec } from '../core/fields.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, Upload, Visit } from '../core/route.js';
import { customerFrom, customerSpecs } from '../customer-fields.js';
import { documentOf, readValues } from '../shop/application-form.js';
import { BASKET_COOKIE } from './basket-page.js';

const CONTACT = customerSpecs('customer.', true).slice(0, 4);
const ABOUT: FieldSpec = {
  name: 'about',
  label: 'Part or measurements',
  help: 'A reference, the name on a screw, or what you measured, if you have any.',
};
const NOTE: FieldSpec = {
  name: 'note',
  label: 'What do you need?',
  type: 'textarea',
  help: 'The machine, what is special about the job, how many, and by when.',
};
const FILES: FieldSpec = {
  name: 'files',
  label: 'Drawings or photos',
  help: `${ATTACHING.types}. Up to ${ATTACHING.files} files, ${showBytes(ATTACHING.bytes)} in all. Only our staff can open them.`,
};

/** The application in the page's address. It is not checked, since a wrong or unfinished one is a reason to ask. */
async function applicationIn({ edition: live, query }: Visit): Promise<Pick<Enquiry, 'query' | 'answers'>> {
  const edition = await live();
  const { questions } = edition.questionnaire;
  const values = readValues(edition, query);
  const ofWork = givenIn(documentOf(edition, values), edition.questionnaire).filter(({ field }) => field !== 'duty');
  const others = [...values].flatMap(([name, value]) => {
    if (ofWork.some(({ field }) => field === name)) return [];
    const question = questions.get(name);
    const [, step, part] = /^duty\[(\d+)\]\.([a-z]+)/.exec(name) ?? [];
    return {
      label: question ? labelOf(question) : `Duty step ${Number(step) + 1}, ${part ?? ''}`,
      value: question?.choices?.find((choice) => choice.value === value)?.label ?? value,
    };
  });
  return {
    query: new URLSearchParams([...values]).toString(),
    answers: [...ofWork.map(({ label, value }) => ({ label, value })), ...others],
  };
}

/** The view of partials/enquiry. */
export function enquiryView({ answers, about, note, files }: Enquiry, filesAt?: string): object {
  return {
    answers,
    about,
    note,
    files: files.map(({ name, bytes }, index) => ({
      name,
      size: showBytes(bytes),
      href: filesAt ? `${filesAt}/${index + 1}` : '',
    })),
  };
}

export async function showEnquiry(
  visit: Visit,
  problems: readonly Problem[] = [],
  kept: readonly AttachedFile[] = [],
): Promise<Reply> {
  const { form, query, services } = visit;
  const isAgain = problems.length > 0;
  const application = await applicationIn(visit);
  const search = application.query && `?${application.query}`;
  const known = (await services.baskets.get(visit.cookie(BASKET_COOKIE))).typed;
  const field = (spec: FieldSpec, first?: string): ReturnType<typeof fieldOf> =>
    fieldOf(spec, isAgain ? form.text(spec.name) : first, problems);
  const view = {
    title: 'Ask an engineer',
    styles: ['buying'],
    action: `/enquiry${search}`,
    changeHref: `/${search}`,
    answers: application.answers,
    messages: isAgain
      ? ['Nothing was sent yet. See what is marked below.', ...unplaced(problems, [...CONTACT, ABOUT, NOTE, FILES])]
      : [],
    about: field(ABOUT, query.text('about')),
    note: field(NOTE),
    files: field(FILES),
    endings: ATTACHING.endings,
    kept: kept.map(({ name, key, bytes }) => ({ name, value: `${key} ${name}`, size: showBytes(bytes) })),
    contact: CONTACT.map((spec) => field(spec, known[spec.name])),
    key: newSecret(),
  };
  return page(visit, 'shop/enquiry', view, isAgain ? 400 : 200);
}

/** A browser forgets the files of a form that comes back, so those that were taken ride along by their keys. */
async function filesIn({ form, uploads, services }: Visit): Promise<Upload[]> {
  const earlier: Upload[] = [];
  for (const value of form.all('kept').slice(0, ATTACHING.files)) {
    const [, key, name = ''] = /^([0-9a-f]{64}) (.+)$/.exec(value) ?? [];
    const bytes = key === undefined ? undefined : await services.store.getFile(key);
    if (bytes) earlier.push({ name, bytes });
  }
  return [...earlier, ...uploads.values()];
}

export async function takeEnquiry(visit: Visit): Promise<Reply> {
  const { form, quoting, services } = visit;
  const problems = new Problems();
  const customer = customerFrom((name) => form.optional(name), 'customer.');
  const enquiry = {
    ...(await applicationIn(visit)),
    about: form.text('about'),
    note: form.text('note'),
    files: await keepFiles(services.store, await filesIn(visit), problems),
  };
  checkEnquiry(customer, enquiry, problems);
  if (problems.list.length > 0) return showEnquiry(visit, problems.list, enquiry.files);
  const record = await sendEnquiry(
    services.notices.sending(quoting, afterRequest),
    customer,
    enquiry,
    form.optional('key') ?? newSecret(),
  );
  return redirect(linkTo(record));
}
