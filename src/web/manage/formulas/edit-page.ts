import type { Edition } from '../../../edition/edition.js';
import { readFile, withFile } from '../../../edition/files.js';
import { isAllowed } from '../../../edition/rule-sets.js';
import { InputError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import { listWords } from '../../../errors/nearest.js';
import { at, Problems } from '../../../errors/problems.js';
import { findingsOf } from '../../../publishing/checks/soundness.js';
import { formulaInWords } from '../../../publishing/compare/formula-words.js';
import { loosenings } from '../../../publishing/compare/loosening.js';
import { wordFor } from '../../../publishing/edit-rules.js';
import { samplesOf } from '../../../publishing/replay/try-out.js';
import type { FormulaDocument, ParameterDocument } from '../../../rules/documents.js';
import { describeType, showFactValue } from '../../../rules/fact.js';
import { KIND_NAMES, type Kind } from '../../../units/kinds.js';
import { labelledOptions, type FieldSpec } from '../../core/fields.js';
import type { Reply } from '../../core/route.js';
import { EditedForm, editsIn, typedIn, type Values } from '../forms/edited-form.js';
import { factGroups } from '../forms/fact-groups.js';
import { factPicker, unitsOf } from '../forms/pickers.js';
import { preview, save, type Proposal } from '../forms/proposal.js';
import { managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { usesView, writtenAs } from './list-pages.js';

/** The editor of one parameter or formula. */

type Sort = 'parameter' | 'formula';
type Document = Partial<Omit<ParameterDocument, 'kind'> & FormulaDocument>;

const sortOf = ({ path }: DraftVisit): Sort => (path.toLowerCase().includes('formula') ? 'formula' : 'parameter');
const nameIn = ({ form, query }: DraftVisit): string => (form.has('csrf') ? form : query).text('name');

const listOf = ({ files }: Edition, sort: Sort): Document[] =>
  sort === 'formula' ? readFile(files, 'formulas').formulas : readFile(files, 'parameters').parameters;

function specsOf(sort: Sort): FieldSpec[] {
  const kinds = [...KIND_NAMES, ...(sort === 'formula' ? (['boolean'] as const) : [])];
  const options = kinds.map((kind) => ({
    value: kind,
    label: describeType(kind) + (unitsOf(kind) && ` (${unitsOf(kind)})`),
  }));
  const safer = labelledOptions({ '': 'Neither', lower: 'Lower', higher: 'Higher' });
  const own: FieldSpec[] =
    sort === 'formula'
      ? [
          {
            name: 'expression',
            label: 'Formula',
            type: 'textarea',
            help: 'Use + - * / ^ and brackets; min, max, abs, sqrt, cbrt; if(test, then, otherwise); known(a), ifMissing(a, b); and, or, not. A limit with a unit goes in a parameter.',
          },
        ]
      : [
          { name: 'value', label: 'Value', help: 'With its unit.' },
          {
            name: 'safer',
            label: 'Which way is safer',
            options: safer,
            help: 'Going the other way may need a reason.',
          },
          { name: 'least', label: 'Least allowed' },
          { name: 'most', label: 'Most allowed' },
        ];
  return [
    { name: 'label', label: 'Name', required: true },
    { name: 'kind', label: 'It is', options },
    ...own,
    { name: 'help', label: 'Help', type: 'textarea' },
    { name: 'source', label: 'Source', type: 'textarea' },
  ];
}

function valuesOf(sort: Sort, document: Document = { kind: 'number' }): Values {
  return new Map([
    ...specsOf(sort).map(
      ({ name }) => [name, String((document as Record<string, string | number | undefined>)[name] ?? '')] as const,
    ),
    ...(document.examples ?? []).map(({ name, value }) => [`example ${name}`, String(value)] as const),
  ]);
}

function propose(visit: DraftVisit, edition: Edition, edits: Values): Proposal & { name: string } {
  const [sort, all] = [sortOf(visit), listOf(edition, sortOf(visit))];
  const old = all.find(({ name }) => name === nameIn(visit));
  // If someone deleted it meanwhile, all that the form holds makes it anew.
  const typed = (name: string): string | undefined => (old ? edits.get(name) : visit.form.text(name));
  const kind = (typed('kind') ?? old?.kind) as Kind;
  const written = (field: string, text: string): string | number => at(field, () => writtenAs(text, kind, edition));
  const fields = specsOf(sort).flatMap(({ name }) => {
    const text = typed(name);
    if (text === undefined) return [];
    return [
      [name, ['value', 'least', 'most'].includes(name) && text ? written(name, text) : text || undefined] as const,
    ];
  });
  const examples = old?.examples?.flatMap((example) => {
    const text = edits.get(`example ${example.name}`);
    if (text === undefined) return example;
    return text === ''
      ? []
      : { ...example, value: text === 'true' || (text !== 'false' && written(`example ${example.name}`, text)) };
  });
  const name = old?.name ?? wordFor(visit.form.text('label'), edition);
  const merged = { name, ...old, ...Object.fromEntries(fields), examples } as Document;
  const document = JSON.parse(
    JSON.stringify({ ...merged, source: merged.source ?? `Added by ${visit.staff.name}` }),
  ) as Document;
  const list = old ? all.map((each) => (each === old ? document : each)) : [...all, document];
  return {
    name,
    files: withFile(edition.files, `rules/${sort}s.json`, { [`${sort}s`]: list }),
    shown: new Map([[document, '']]),
  };
}

async function previewOf(visit: DraftVisit, name: string, next: Edition): Promise<object> {
  const { type } = next.book.fact(name);
  const expression = next.book.formulas.get(name)?.expression;
  return {
    words: expression ? `${next.book.fact(name).label} = ${formulaInWords(expression, next.book)}` : '',
    values: (expression ? await samplesOf(next) : []).map((sample) => ({
      name: sample.name,
      value: showFactValue(type, sample.rows.selection.value(name), sample.system),
    })),
    advice: [
      ...(await findingsOf(next))
        .filter(({ blocks, about }) => blocks && about !== 'line')
        .map(({ title, message }) => `${title}: ${message}`),
      ...loosenings(visit.next, next).map((text) => `${text} Publishing will ask why.`),
    ],
  };
}

export async function showFact(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { next, form } = visit;
  const [sort, name] = [sortOf(visit), nameIn(visit)];
  const old = listOf(next, sort).find((each) => each.name === name);
  if (name && !old && !form.has('csrf'))
    throw NotFoundError.of('', `There is no such ${sort}. It may have been deleted.`);
  const problems = new Problems();
  const proposal = problems.attempt('', () => propose(visit, next, typedIn(form)));
  const proposed = typedIn(form).size === 0 && old ? next : proposal && problems.attempt('', () => preview(proposal));
  const current = valuesOf(sort, old ?? (name ? Object.fromEntries(new URLSearchParams(form.raw('was'))) : undefined));
  const edited = new EditedForm(
    form,
    current,
    error,
    error?.errors ?? problems.list.filter(({ code }) => code !== 'required'),
  );
  const fields = specsOf(sort).map(edited.field);
  const view = {
    title: old?.label ?? `New ${sort}`,
    sort,
    name,
    isNew: !old,
    fields: fields.slice(0, -2),
    notes: fields.slice(-2),
    inserts:
      sort === 'formula'
        ? factPicker(
            [...next.book.facts.values()].filter((fact) => isAllowed('selection', fact)),
            factGroups(next),
          )
        : null,
    examples: (old?.examples ?? []).map((example) => {
      const given = Object.entries(example.facts).map(
        ([fact, value]) => `${next.book.facts.get(fact)?.label ?? fact} ${String(value)}`,
      );
      return edited.field({ name: `example ${example.name}`, label: example.name, help: given.join(', ') });
    }),
    uses: old ? usesView(next, name) : [],
    preview: proposal && proposed ? await previewOf(visit, proposal.name, proposed) : null,
  };
  return managePage(visit, 'fact', { ...view, ...edited.view() }, error);
}

export function postFact(visit: DraftVisit): Promise<Reply> {
  const { form } = visit;
  const [sort, name, action] = [sortOf(visit), nameIn(visit), form.text('do')];
  if (action !== 'save' && action !== 'delete') return showFact(visit);
  const step = async (): Promise<Reply> => {
    await save(visit, (edition) => {
      const all = listOf(edition, sort);
      const old = all.find((each) => each.name === name);
      if (action === 'save') return propose(visit, edition, old ? editsIn(form, valuesOf(sort, old)) : typedIn(form));
      const users = old ? usesView(edition, name).map(({ label }) => `“${label}”`) : [];
      if (users.length > 0)
        throw InputError.of('', `It is still used by ${listWords(users, 'and')}. Change those first.`);
      return {
        files: withFile(edition.files, `rules/${sort}s.json`, { [`${sort}s`]: all.filter((each) => each !== old) }),
      };
    });
    return savedAt(`/manage/${sort}s`);
  };
  return orShowAgain(visit, step, showFact);
}
