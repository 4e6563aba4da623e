import type { Edition } from '../../../edition/edition.js';
import { readFile, withFile } from '../../../edition/files.js';
import { isSame } from '../../../edition/items.js';
import type { PitchlineError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { readMoney } from '../../../pricing/read-money.js';
import { formulaInWords } from '../../../publishing/compare/formula-words.js';
import { usesOf } from '../../../publishing/edit-rules.js';
import type { ParameterDocument } from '../../../rules/documents.js';
import type { Kind } from '../../../units/kinds.js';
import { urlOf } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { EditedForm, editsIn, type Values } from '../forms/edited-form.js';
import { matches } from '../forms/pickers.js';
import { save } from '../forms/proposal.js';
import { factLink, managePage, orShowAgain, ruleLink, savedAt, type DraftVisit } from '../frame.js';

/** The lists of parameters and of formulas. */

const parametersOf = ({ files }: Edition): ParameterDocument[] => readFile(files, 'parameters').parameters;

/** A plain number is written as one, and a bare number for a percentage gets its sign. */
export function writtenAs(text: string, kind: Kind | 'boolean', { seller }: Edition): string | number {
  if (kind === 'money') return readMoney(text, seller.currency);
  if (!/^-?\d+(\.\d+)?$/.test(text)) return text;
  return kind === 'ratio' && Number(text) > 1 ? `${text}%` : kind === 'number' ? Number(text) : text;
}

export function usesView(edition: Edition, name: string): { label: string; href: string; isRule: boolean }[] {
  const { formulas, rules } = usesOf(edition, name);
  return [
    ...formulas.map((each) => ({
      label: edition.book.fact(each).label,
      href: factLink('formula', each),
      isRule: false,
    })),
    ...rules.map(({ id, title }) => ({ label: title, href: ruleLink(id), isRule: true })),
  ];
}

const valuesOf = (edition: Edition): Values =>
  new Map(parametersOf(edition).map(({ name, value }) => [`${name}.value`, String(value)]));

export function showParameters(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, draft, form } = visit;
  const edited = new EditedForm(form, valuesOf(next), error);
  const live = valuesOf(draft.live);
  const rows = parametersOf(next).map(({ name, label, value, help = '', safer }) => {
    const uses = usesView(next, name).filter(({ isRule }) => isRule);
    const was = live.get(`${name}.value`);
    return {
      field: edited.field({ name: `${name}.value`, label, hideLabel: true }),
      label,
      href: factLink('parameter', name),
      help: [help, safer && `${safer === 'lower' ? 'Lower' : 'Higher'} is safer.`].filter(Boolean).join(' '),
      mark: was === undefined ? 'New' : was === String(value) ? '' : `Live: ${was}`,
      uses: uses.slice(0, 3),
      moreUses: Math.max(0, uses.length - 3),
    };
  });
  return managePage(visit, 'parameters', { title: 'Parameters', rows, ...edited.view() }, error);
}

export function saveParameters(visit: DraftVisit): Promise<Reply> {
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => {
      const edits = editsIn(visit.form, valuesOf(edition));
      const problems = new Problems();
      const parameters = parametersOf(edition).map((parameter) => {
        const field = `${parameter.name}.value`;
        const typed = edits.get(field);
        if (typed === undefined) return parameter;
        return { ...parameter, value: problems.attempt(field, () => writtenAs(typed, parameter.kind, edition)) };
      });
      problems.throwIfAny();
      return {
        files: withFile(edition.files, 'rules/parameters.json', { parameters }),
        shown: new Map(parameters.map((each) => [each, `${each.name}.`])),
      };
    });
    return savedAt('/manage/parameters');
  };
  return orShowAgain(visit, step, showParameters);
}

export function showFormulas(visit: DraftVisit): Promise<Reply> {
  const { next, draft, query } = visit;
  const search = query.text('q');
  const written = new Set(readFile(next.files, 'formulas').formulas.map(({ name }) => name));
  const rows = [...next.book.formulas]
    .filter(([name]) => written.has(name))
    .map(([name, { document, expression }]) => {
      const live = draft.live.book.formulas.get(name)?.document;
      const { label, help = '' } = document;
      return {
        name,
        label,
        help,
        href: factLink('formula', name),
        words: formulaInWords(expression, next.book),
        mark: !live ? 'New' : isSame(live, document) ? '' : 'Changed',
      };
    });
  return managePage(visit, 'formulas', {
    title: 'Formulas',
    url: urlOf('/manage/formulas', [['q', search]]),
    search,
    rows: rows.filter(({ name, label, help, words }) => matches(search, name, label, help, words)),
  });
}
