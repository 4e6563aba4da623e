import { customsOf } from '../../../countries/customs.js';
import { COUNTRIES, EUROPEAN_UNION } from '../../../countries/iso-codes.js';
import type { Edition } from '../../../edition/edition.js';
import { readFile, withFile } from '../../../edition/files.js';
import { InputError, PitchlineError, type Problem } from '../../../errors/errors.js';
import { at } from '../../../errors/problems.js';
import { sentenceOf } from '../../../publishing/compare/rule-words.js';
import { withTaxes, type TaxRow } from '../../../publishing/prices/rule-tables.js';
import { confirmStep, openSteps, SET_UP_STEPS, type SetUpStep } from '../../../service/set-up.js';
import { isMailSetUp, sendTestMail } from '../../../service/test-mail.js';
import { fieldOf, type Field } from '../../core/fields.js';
import { Form } from '../../core/form.js';
import { redirect } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { withOffered } from '../catalog/catalog-page.js';
import { EditedForm } from '../forms/edited-form.js';
import { save, type Proposal } from '../forms/proposal.js';
import { lineLink, managePage, orShowAgain, type DraftVisit } from '../frame.js';
import { typedRate } from '../grids/price-grids.js';
import { samplesView } from '../grids/samples-page.js';
import { proposeSettings, sectionsOf, settingsValues } from './settings-form.js';

/** The checklist of a seller's first day. Each step is a small form of its own, and goes into the draft. */

const PATH = '/manage/set-up';
const FIELDS: Partial<Record<string, string[]>> = {
  company: ['name', 'email', 'phone', 'vatNumber', 'address'],
  country: ['country', 'currency', 'rate', 'units', 'paper', 'timeZone', 'locale'],
};

const REVERSE_CHARGE = 'Reverse charge: the customer accounts for the VAT. Exempt as a supply within the EU.';
const TAXED_BY_STATE = ['US', 'CA', 'IN', 'BR'];
const EXPORT = 'Exempt as an export.';

/** A country that has just been picked brings its customs, to be looked at before they are saved. */
function withProposals(form: Form): Form | undefined {
  const country = form.text('country');
  if (form.text('step') !== 'country' || !COUNTRIES.has(country) || country === form.text('proposedFor'))
    return undefined;
  const kept = ['csrf', 'step', 'was', 'country', 'rate'].map((name) => [name, form.raw(name)] as const);
  return new Form([...kept, ...Object.entries<string>({ ...customsOf(country) })]);
}

function settingsView({ next, form }: DraftVisit, step: string, error?: PitchlineError): object {
  const own = form.text('step') === step ? form : new Form();
  const edited = new EditedForm(own, settingsValues(next), own === form ? error : undefined);
  const specs = sectionsOf(next, own.optional('locale')).flatMap((section) => section.specs);
  const changesCurrency = (own.optional('currency') ?? next.seller.currency) !== next.seller.currency;
  const names = (FIELDS[step] ?? []).filter((name) => name !== 'rate' || changesCurrency);
  const fields = names.flatMap((name) => specs.filter((spec) => spec.name === name)).map(edited.field);
  return { fields, proposedFor: own.optional('country') ?? next.seller.country ?? '', ...edited.view() };
}

function taxFields({ next, form }: DraftVisit, problems: readonly Problem[]): Field[] {
  const isInEu = EUROPEAN_UNION.includes(next.seller.country ?? '');
  const typed = (name: string, usual: string): string => (form.text('step') === 'tax' ? form.text(name) : usual);
  const abroad = isInEu
    ? 'None outside the EU, and reverse charge for businesses elsewhere in it'
    : 'None for customers in other countries';
  const help = TAXED_BY_STATE.includes(next.seller.country ?? '')
    ? 'It is charged in every state or province. For another rate, staff type the tax on the draft.'
    : undefined;
  return [
    fieldOf(
      { name: 'taxName', label: 'Name of the tax' },
      typed('taxName', next.seller.country === 'US' ? 'Sales tax' : 'VAT'),
      problems,
    ),
    fieldOf({ name: 'taxRate', label: 'Tax rate', unit: '%', help }, typed('taxRate', ''), problems),
    fieldOf({ name: 'notAbroad', label: abroad, type: 'checkbox' }, typed('notAbroad', 'true')),
  ];
}

export async function showSetUp(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, draft, form, services, query } = visit;
  const [open, problems] = [await openSteps(services, next), error?.errors ?? []];
  const current = form.optional('step') ?? open[0];
  const state = (step: SetUpStep): object => ({
    isDone: !open.includes(step),
    isOpen: step === current,
    messages: step === current ? problems.filter(({ field }) => field === '').map(({ message }) => message) : [],
  });
  const view = {
    title: 'Set-up',
    done: SET_UP_STEPS.length - open.length,
    total: SET_UP_STEPS.length,
    isLive: open.length === 0 && draft.edits.length === 0,
    canPublish: draft.edits.length > 0,
    isReady: open.length === 0,
    company: { ...state('company'), ...settingsView(visit, 'company', error) },
    country: { ...state('country'), ...settingsView(visit, 'country', error) },
    lines: {
      ...state('lines'),
      all: next.allLines.map(({ id, document }) => ({
        id,
        name: document.name,
        isOffered: document.offered !== false,
        href: lineLink(id),
      })),
    },
    prices: { ...state('prices'), samples: samplesView(next), isForced: next.seller.samplePrices },
    tax: {
      ...state('tax'),
      fields: taxFields(visit, problems),
      hasCountry: next.seller.country !== undefined,
      rules: next.pricing
        .filter(({ document }) => document.event.type === 'tax')
        .map(({ document }) => `${document.title}: ${sentenceOf(document, next.book)}`),
    },
    mail: {
      ...state('mail'),
      ...(query.has('sent') && { isOpen: true }),
      isSetUp: isMailSetUp(services),
      wasSent: query.has('sent'),
      to: fieldOf(
        { name: 'to', label: 'Send a test message to', type: 'email' },
        form.optional('to') ?? next.seller.email,
        problems,
      ),
    },
  };
  return managePage(visit, 'set-up', view, error);
}

function proposeTax({ files, seller }: Edition, { form, staff }: DraftVisit): Proposal {
  const name = form.optional('taxName');
  if (!name) throw InputError.of('taxName', 'Give the name that quotes show.');
  const row = {
    name,
    rate: at('taxRate', () => typedRate(form.text('taxRate'))),
    where: 'anywhere',
    isAdded: false,
    note: '',
  };
  const none = (where: string, note: string): TaxRow => ({ ...row, rate: '0%', where, note });
  const abroad = EUROPEAN_UNION.includes(seller.country ?? '')
    ? [none('eu-business', REVERSE_CHARGE), none('outside-eu', EXPORT)]
    : [none('abroad', '')];
  const rules = withTaxes(
    readFile(files, 'pricing').rules,
    [...(form.has('notAbroad') ? abroad : []), row],
    `Added by ${staff.name}`,
  );
  return { files: withFile(files, 'rules/pricing.json', { rules }) };
}

export function postSetUp(visit: DraftVisit): Promise<Reply> {
  const { form, services, next } = visit;
  const proposed = withProposals(form);
  if (proposed ?? form.text('do') === 'update') return showSetUp({ ...visit, form: proposed ?? form });
  const name = SET_UP_STEPS.find((each) => each === form.text('step'));
  const step = async (): Promise<Reply> => {
    if (!name) throw InputError.of('', 'Use one of the buttons on this page.');
    if (form.text('do') === 'without' && (name === 'tax' || name === 'mail')) await confirmStep(services, name);
    else if (name === 'mail') {
      const { outcome, message } = await sendTestMail(services, form.text('to'), next.seller);
      if (outcome !== 'sent') throw InputError.of('', message);
      await confirmStep(services, name);
      return redirect(`${PATH}?sent=1`);
    } else if (name === 'lines') {
      await save(visit, (edition) => ({ files: withOffered(edition, form) }));
      await confirmStep(services, name);
    } else
      await save(visit, (edition) => (name === 'tax' ? proposeTax(edition, visit) : proposeSettings(edition, form)));
    return redirect(PATH);
  };
  return orShowAgain(visit, step, showSetUp);
}
