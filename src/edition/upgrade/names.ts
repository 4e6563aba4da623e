import { isMember, mapFactsUsed, type Member } from '../../rules/facts-used.js';
import { kindOfFile, withFile, type EditionFiles } from '../files.js';

/** The names in an edition's files: where they are declared, where they are used, and how one is changed. */

/** A file's list. These files may not have been validated, so whatever is malformed counts as empty. */
export function membersOf(files: EditionFiles, list: string, path = `rules/${list}.json`): Member[] {
  const file = files[path];
  return isMember(file) && Array.isArray(file[list]) ? file[list].filter(isMember) : [];
}

/** The files with members added to a list. A malformed file stays as it is, for validation to explain. */
export function withMembers(
  files: EditionFiles,
  list: string,
  added: readonly Member[],
  path = `rules/${list}.json`,
): EditionFiles {
  const file = files[path] ?? { [list]: [] };
  if (!isMember(file) || !Array.isArray(file[list]) || (added.length === 0 && path in files)) return files;
  return withFile(files, path, { [list]: [...(file[list] as unknown[]), ...added] });
}

export const DECLARING_LISTS = ['parameters', 'formulas', 'inputs', 'figures', 'options'] as const;
export type DeclaringList = (typeof DECLARING_LISTS)[number];

/** The facts that a member of one of those lists declares. */
export function namesDeclaredBy(list: DeclaringList, { name, fact, or, tellsEstimate, setsLash }: Member): string[] {
  const own = String(name);
  if (list === 'options')
    return ['Chosen', 'Offered', 'Price', 'Special', 'Fitted', ...(setsLash ? ['Lash', 'Span'] : [])].map(
      (ending) => own + ending,
    );
  if (list === 'figures') return tellsEstimate ? [own, `${own}Estimated`] : [own];
  return [fact ?? own, isMember(or) ? or.fact : []].flat().map(String);
}

export const namesDeclaredIn = (files: EditionFiles): Set<string> =>
  new Set(DECLARING_LISTS.flatMap((list) => membersOf(files, list).flatMap((member) => namesDeclaredBy(list, member))));

/** "sag" as "sagOwn", with a number if that is taken too. */
function freeName(name: string, isTaken: (name: string) => boolean, ending = 'Own'): string {
  for (let copy = 1; ; copy++) {
    const free = name + ending + (copy > 1 ? String(copy) : '');
    if (!isTaken(free)) return free;
  }
}

function withKeysChanged(row: unknown, change: (name: string) => string): unknown {
  return isMember(row) ? Object.fromEntries(Object.entries(row).map(([key, value]) => [change(key), value])) : row;
}

/** Renames keys throughout a part of an edition, or only inside its members called `inside`. */
function mapKeys(value: unknown, change: (name: string) => string, inside?: string): unknown {
  if (Array.isArray(value)) return value.map((member) => mapKeys(member, change, inside));
  if (!isMember(value)) return value;
  const mapped = Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapKeys(member, change, key === inside ? undefined : inside)]),
  );
  return inside === undefined ? withKeysChanged(mapped, change) : mapped;
}

function withNameChanged(files: EditionFiles, list: DeclaringList, from: string, to: string): EditionFiles {
  const facts = new Map(
    list === 'options' || list === 'figures'
      ? namesDeclaredBy(list, { name: from, tellsEstimate: true }).map((name) => [name, to + name.slice(from.length)])
      : [[from, to]],
  );
  const fact = (name: string): string => facts.get(name) ?? name;
  const word = (name: string): string => (name === from ? to : name);
  const renamed = Object.entries(files).map(([path, contents]): [string, unknown] => {
    const kind = kindOfFile(path) ?? '';
    let file = mapFactsUsed(contents, fact);
    const changeEach = (key: string, change: (name: string) => string): void => {
      const members = membersOf({ [path]: file }, kind, path);
      file = {
        ...(file as Member),
        [kind]: members.map((each) => (typeof each[key] === 'string' ? { ...each, [key]: change(each[key]) } : each)),
      };
    };
    if (kind === list) changeEach('name', word);
    else if (kind === 'results' || kind === 'formulas') changeEach('name', fact);
    else if (kind === 'accessories' && list === 'options') changeEach('option', word);
    else if (kind === 'remedies' && list === 'inputs') changeEach('field', word);
    // Catalog rows hold figures by their names, and stored applications hold answers and options by theirs.
    if (list === 'figures')
      file = mapKeys(file, word, ['screws', 'nuts', 'line', 'defaults'].includes(kind) ? undefined : 'part');
    if (list === 'inputs' || list === 'options')
      file = mapKeys(file, word, list === 'inputs' ? 'application' : 'choose');
    return [path, file];
  });
  return Object.fromEntries(renamed);
}

/** Renames whatever the files declare under one of these names, with all its uses, so that a release can have the name. */
export function vacate(files: EditionFiles, wanted: ReadonlySet<string>): EditionFiles {
  let vacated = files;
  for (const list of DECLARING_LISTS) {
    for (const member of membersOf(files, list)) {
      const clash = namesDeclaredBy(list, member).find((name) => wanted.has(name));
      const isOwnWord =
        list === 'options' || list === 'figures' || (list === 'inputs' && wanted.has(String(member.name)));
      const from = isOwnWord && (clash ?? wanted.has(String(member.name))) ? String(member.name) : clash;
      if (from === undefined) continue;
      const taken = new Set([...namesDeclaredIn(vacated), ...wanted]);
      vacated = withNameChanged(
        vacated,
        list,
        from,
        freeName(from, (name) => taken.has(name) || taken.has(`${name}Price`)),
      );
    }
  }
  return vacated;
}

/** The same for the ids of rules. */
export function vacateRuleIds(files: EditionFiles, wanted: ReadonlySet<string>): EditionFiles {
  const paths = Object.keys(files).filter((path) => path.startsWith('rules/'));
  const taken = new Set(paths.flatMap((path) => membersOf(files, 'rules', path).map(({ id }) => id)));
  return paths.reduce((vacated, path) => {
    const rules = membersOf(files, 'rules', path);
    if (!rules.some(({ id }) => wanted.has(String(id)))) return vacated;
    const renamed = rules.map((rule) =>
      wanted.has(String(rule.id)) ? { ...rule, id: freeName(String(rule.id), (id) => taken.has(id), '-own') } : rule,
    );
    return withFile(vacated, path, { rules: renamed });
  }, files);
}
