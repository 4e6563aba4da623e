// Writes docs/figures.md from the catalog, so that the manual cannot fall behind it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { FIGURES } from '../dist/catalog/figures.js';

const INTRO = `# Corrected and estimated figures

Every figure in the shipped catalog that is not as its maker printed it. A **derived** figure follows from published
ones or corrects a misprint. An **estimated** one is a judgement, meant to err on the safe side. \`npm run data\` writes
this page from \`catalog/\` and \`rules/defaults.json\`.`;

const spell = ({ value, times }) =>
  value ??
  Object.entries(times)
    .map(([name, factor]) => `${factor} × ${FIGURES[name][0].toLowerCase()}`)
    .join(' + ');

function* figuresIn(value, owner = 'all') {
  const name =
    value.name ??
    value.option ??
    (value.code && `end ${value.code}`) ??
    (value.type && value.figures && `${value.type} screws${value.ratedIn ? ', inch' : ''}`) ??
    owner;
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== 'object' || member === null) continue;
    if (!member.basis) yield* figuresIn(member, name);
    else if (member.basis !== 'published' && !(key === 'length' && member.value))
      yield { name, label: FIGURES[key]?.[0] ?? 'Length of an end', ...member };
  }
}

function listOf(contents) {
  const groups = new Map();
  for (const { name, label, basis, method, ...figure } of contents.flatMap((file) => [...figuresIn(file)])) {
    const key = `${label} | ${basis} | ${method}`;
    const byValue = groups.get(key) ?? groups.set(key, new Map()).get(key);
    byValue.set(spell(figure), (byValue.get(spell(figure)) ?? new Set()).add(name));
  }
  return [...groups]
    .map(([key, byValue]) => {
      const [label, basis, method] = key.split(' | ');
      return `- **${label}, ${basis}.** ${method}\n${[...byValue].map(([value, names]) => `  - ${value}: ${[...names].join(', ')}`).join('\n')}`;
    })
    .join('\n');
}

export async function listFigures({ files, lines }, folder) {
  const sections = [
    `## Wherever a line gives no figure\n\n${listOf([files['rules/defaults.json']])}`,
    ...lines.map(({ id, document }) => {
      const own = Object.entries(files).filter(([path]) => path.startsWith(`catalog/${id}/`));
      return `## ${document.name}\n\n${listOf(own.map(([path, contents]) => (path.endsWith('/line.json') ? { defaults: contents.defaults ?? {} } : contents)))}`;
    }),
  ];
  const file = join(folder, 'docs', 'figures.md');
  writeFileSync(
    file,
    await format([INTRO, ...sections].join('\n\n'), { ...(await resolveConfig(file)), filepath: file }),
  );
}
