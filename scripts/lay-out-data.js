// Checks rules/ and catalog/, rewrites them in the layout of `edition export`, and writes schemas/ afresh.
import { compileEdition } from '../dist/edition/edition.js';
import { PACKAGE_FOLDER, readFolder, writeFolder } from '../dist/edition/folder.js';

writeFolder(PACKAGE_FOLDER, compileEdition(readFolder(PACKAGE_FOLDER)).files);
