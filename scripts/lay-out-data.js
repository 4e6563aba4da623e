// Checks rules/ and catalog/, rewrites them in the layout of `edition export`, and writes what follows from them.
import { compileEdition } from '../dist/edition/edition.js';
import { PACKAGE_FOLDER, readFolder, writeFolder } from '../dist/edition/folder.js';
import { writeFileSync } from 'node:fs';
import { ANSWER_TYPES, answerTypes } from './answer-types.js';
import { listFigures } from './list-figures.js';

const edition = compileEdition(readFolder(PACKAGE_FOLDER));
writeFolder(PACKAGE_FOLDER, edition.files);
writeFileSync(ANSWER_TYPES, await answerTypes(edition));
await listFigures(edition, PACKAGE_FOLDER);
