import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const SOURCE = join(import.meta.dirname, '..', 'src');
// Imports, exports from, type imports and import() alike.
const IMPORT = /\b(?:from|import)\s*\(?\s*'(\.[^']*)\.js'/g;

function importsIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const importsOf = (file) =>
    [...readFileSync(join(folder, file), 'utf8').matchAll(IMPORT)].map(([, path]) =>
      relative(folder, join(folder, dirname(file), `${path}.ts`)),
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

function cyclesIn(imports) {
  const [cycles, visited] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of imports.get(file)) visit(next, [...path, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

test('a cycle is found and named', () => {
  const imports = new Map(Object.entries({ a: ['b', 'd'], b: ['c', 'd'], c: ['b'], d: [] }));
  expect(cyclesIn(imports)).toEqual(['b → c → b']);
});

test('no module of src imports itself by way of others, even for a type', () => {
  const imports = importsIn(SOURCE);
  expect(imports.get(join('store', 'store.ts'))).toContain(join('store', 'backend.ts'));
  expect(cyclesIn(imports)).toEqual([]);
});
