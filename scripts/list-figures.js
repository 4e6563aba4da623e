// Writes docs/figures.md from the catalog, so that the manual cannot fall behind it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { SCALES } from '../dist/catalog/figures.js';

const INTRO = `# Corrected and estimated figures

Every figure in the shipped catalog that is not as its maker printed it. A **derived** figure follows from published
ones or corrects a misprint. An **estimated** one is a judgement, meant to err on the safe side. \`npm run data\` writes
this page from \`catalog/\` and \`rules/defaults.json\`.`;

const spell = ({ value, times }) =>
  value ??
  Object.entries(times)
    .map(([name, factor]) => `${factor} × ${SCALES[name].label.toLowerCase()}`)
    .join(' + ');

function* figuresIn(value, labels, owner = 'all') {
  const name =
    value.name ??
    value.option ??
    (value.code && `end ${value.code}`) ??
    (value.type && value.figures && `${value.type} screws${value.ratedIn ? ', inch' : ''}`) ??
    owner;
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== 'object' || member === null) continue;
    if (!member.basis) yield* figuresIn(member, labels, name);
    else if (member.basis !== 'published' && !(key === 'length' && member.value))
      yield { name, label: labels.get(key)?.label ?? 'Length of an end', ...member };
  }
}

function listOf(contents, { figures }) {
  const groups = new Map();
  for (const { name, label, basis, method, ...figure } of contents.flatMap((file) => [...figuresIn(file, figures)])) {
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

export async function listFigures({ files, lines, declared }, folder) {
  const sections = [
    `## Wherever a line gives no figure\n\n${listOf([files['rules/defaults.json']], declared)}`,
    ...lines.map(({ id, document }) => {
      const own = Object.entries(files).filter(([path]) => path.startsWith(`catalog/${id}/`));
      return `## ${document.name}\n\n${listOf(
        own.map(([path, contents]) => (path.endsWith('/line.json') ? { defaults: contents.defaults ?? {} } : contents)),
        declared,
      )}`;
    }),
  ];
  const file = join(folder, 'docs', 'figures.md');
  writeFileSync(
    file,
    await format([INTRO, ...sections].join('\n\n'), { ...(await resolveConfig(file)), filepath: file }),
  );
}
