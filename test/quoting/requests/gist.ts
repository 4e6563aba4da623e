import { presentReading } from '../../../src/quoting/requests/present-reading.js';
import { readRequestFiles } from '../../../src/quoting/requests/read-request.js';
import { shipped } from '../../support/editions.js';

/** Two references of the shipped catalog. */
export const A = '0631-0200 SRT RH/EK/EN/30.00/SBN0827/NS';
export const B = '1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS';

export const read = async (contents, name) =>
  presentReading(shipped, await readRequestFiles(shipped, [{ name, bytes: Buffer.from(contents) }]));

/** "4 R40-3" for a certain row, and "? R40-3" for a marked one, whatever quantity that one proposes. */
export const gist = ({ rows }) =>
  rows.map(({ item = '', quantity, quantities, problem }) =>
    `${problem ? '?' : (quantity ?? quantities.join('/'))} ${item}`.trim(),
  );
