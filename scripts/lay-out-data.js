// Checks rules/ and catalog/, rewrites them in the layout of `edition export`, and writes what follows from them.
import { compileEdition } from '../dist/edition/edition.js';
import { PACKAGE_FOLDER, readFolder, writeFolder } from '../dist/edition/folder.js';
import { listFigures } from './list-figures.js';

const edition = compileEdition(readFolder(PACKAGE_FOLDER));
writeFolder(PACKAGE_FOLDER, edition.files);
await listFigures(edition, PACKAGE_FOLDER);
