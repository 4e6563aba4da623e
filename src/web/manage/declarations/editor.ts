import type { Edition } from '../../../edition/edition.js';
import { withFile, type EditionFiles } from '../../../edition/files.js';
import { isSame } from '../../../edition/items.js';
import { namesDeclaredBy } from '../../../edition/upgrade/names.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import { listWords } from '../../../errors/nearest.js';
import { findRule, usesOf, wordFor } from '../../../publishing/edit-rules.js';
import { factsUsedIn, type Member } from '../../../rules/facts-used.js';
import type { FieldSpec } from '../../core/fields.js';
import { urlOf } from '../../core/form.js';
import type { Reply } from '../../core/route.js';
import { EditedForm, editsIn, type Values } from '../forms/edited-form.js';
import { save } from '../forms/proposal.js';
import { usesView } from '../formulas/list-pages.js';
import { factLink, managePage, orShowAgain, ruleLink, savedAt, type DraftVisit, type Handler } from '../frame.js';

/** The list and the editor that questions and options share. */

export interface Declared extends Member {
  name: string;
  label: string;
}

export interface Sort<D extends Declared> {
  /** As in the addresses of its pages: "question". */
  noun: string;
  /** The name of its file in rules/, and of the list in it. */
  list: 'inputs' | 'options';
  title: string;
  about: string;
  addLabel: string;
  all(edition: Edition): readonly D[];
  describe(declared: D, edition: Edition): { heading: string; words: string };
  specs(edition: Edition, old?: D): FieldSpec[];
  values(edition: Edition, old?: D): Values;
  /** `values` are those of the whole form, and `changed` names the ones that the person changed. */
  build(edition: Edition, name: string, values: Values, changed: Values, old?: D): D;
}

function usersOf<D extends Declared>({ list }: Sort<D>, edition: Edition, declared: D): ReturnType<typeof usesView> {
  const derived = new Set([`${declared.name}Fitted`, 'specialOption']);
  const uses = namesDeclaredBy(list, declared).flatMap((fact) => {
    const { formulas, rules } = usesOf(edition, fact);
    // What follows from an option's own declaration goes when it does.
    return [
      ...formulas
        .filter((name) => list !== 'options' || !derived.has(name))
        .map((name) => ({ label: edition.book.fact(name).label, href: factLink('formula', name), isRule: false })),
      ...rules
        .filter((rule) => !findRule(edition, rule.id)?.rule.option && factsUsedIn(rule).has(fact))
        .map(({ id, title }) => ({ label: title, href: ruleLink(id), isRule: true })),
    ];
  });
  return [...new Map(uses.map((use) => [use.href, use])).values()];
}

export function pagesOf<D extends Declared>(sort: Sort<D>): { list: Handler; show: Handler; post: Handler } {
  const { noun, list: listName, title, about, addLabel } = sort;
  const nameIn = ({ form, query }: DraftVisit): string => (form.has('csrf') ? form : query).text('name');
  const find = (edition: Edition, name: string): D | undefined => sort.all(edition).find((each) => each.name === name);

  const list: Handler = (visit) => {
    const { next, draft } = visit;
    const rows = sort.all(next).map((declared) => {
      const live = find(draft.live, declared.name);
      return {
        ...sort.describe(declared, next),
        label: declared.label,
        href: urlOf(`/manage/${noun}`, [['name', declared.name]]),
        mark: !live ? 'New' : isSame(live, declared) ? '' : 'Changed',
      };
    });
    const sections = [...new Set(rows.map(({ heading }) => heading))].map((heading) => ({
      heading,
      rows: rows.filter((row) => row.heading === heading),
    }));
    return managePage(visit, 'declarations', { title, about, addLabel, noun, sections });
  };

  const show = (visit: DraftVisit, error?: PitchlineError): Promise<Reply> => {
    const { next, form } = visit;
    const [name, old] = [nameIn(visit), find(next, nameIn(visit))];
    if (name && !old && !form.has('csrf'))
      throw NotFoundError.of('', `There is no such ${noun}. It may have been deleted.`);
    const edited = new EditedForm(form, sort.values(next, old), error);
    const view = {
      title: old?.label ?? `New ${noun}`,
      noun,
      name: old?.name ?? '',
      fields: sort.specs(next, old).map(edited.field),
      uses: old ? usersOf(sort, next, old) : [],
    };
    return managePage(visit, 'declaration', { ...view, ...edited.view() }, error);
  };

  const post: Handler = (visit) => {
    const { form } = visit;
    const step = async (): Promise<Reply> => {
      await save(visit, (edition) => {
        const [all, old] = [sort.all(edition), find(edition, nameIn(visit))];
        const withList = (members: readonly D[]): EditionFiles =>
          withFile(edition.files, `rules/${listName}.json`, { [listName]: members });
        if (form.text('do') === 'delete') {
          const users = (old ? usersOf(sort, edition, old) : []).map(({ label }) => `“${label}”`);
          if (users.length > 0)
            throw InputError.of('', `It is still used by ${listWords(users, 'and')}. Change those first.`);
          return { files: withList(all.filter((each) => each !== old)) };
        }
        if (nameIn(visit) && !old)
          throw ConflictError.of(
            '',
            `Someone else deleted this ${noun} while you were editing. Save again to add it as a new one.`,
          );
        const current = sort.values(edition, old);
        const changed = old
          ? editsIn(form, current)
          : new Map([...current.keys()].map((name) => [name, form.text(name)]));
        const values = new Map([...current, ...changed]);
        const label = values.get('label') ?? '';
        if (label === '') throw InputError.of('label', 'Give it a name.');
        if (
          changed.has('label') &&
          all.some((each) => each !== old && each.label.toLowerCase() === label.toLowerCase())
        )
          throw InputError.of('label', `Another ${noun} has this name. Choose another.`);
        const built = JSON.parse(
          JSON.stringify(sort.build(edition, old?.name ?? wordFor(label, edition), values, changed, old)),
        ) as D;
        return {
          files: withList(old ? all.map((each) => (each === old ? built : each)) : [...all, built]),
          shown: new Map([[built, '']]),
        };
      });
      return savedAt(`/manage/${noun}s`);
    };
    return orShowAgain(visit, step, show);
  };
  return { list, show, post };
}
