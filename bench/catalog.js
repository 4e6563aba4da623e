// Large catalogs: the shipped one, and seeded variations of its screws and nuts. No maker sells these parts.
import assert from 'node:assert/strict';
import { compileEdition } from '../dist/edition/edition.js';
import { shippedEdition } from '../dist/service/editions.js';
import { seeded } from './measure.js';

/** "0.375 in", "3/8 in", "12.00" or `{ value }`, times a factor. */
function scaled(written, factor, decimals = 5) {
  if (typeof written === 'object' && written !== null) return { ...written, value: scaled(written.value, factor) };
  const times = (_, number, below = '1') => ((number.replaceAll(',', '') / below) * factor).toFixed(decimals);
  return written?.replace(/^([\d.,]+)(?:\/(\d+))?/, times);
}

const renamed = (name, copy) => name && `${name}V${copy}`;

function screwLike(screw, copy, random) {
  const size = 1 - 0.15 * random();
  return {
    ...screw,
    name: renamed(screw.name, copy),
    aliases: undefined,
    partNumber: renamed(screw.partNumber, copy),
    diameter: scaled(screw.diameter, size),
    rootDiameter: scaled(screw.rootDiameter, size),
    price: scaled(screw.price, 0.7 + 0.6 * random(), 2),
  };
}

function nutLike({ line, screw, nut }, copy, random) {
  const strength = 0.6 + 0.8 * random();
  const { document } = nut;
  return {
    ...document,
    name: renamed(`${nut.name}${document.screws.length > 1 ? `X${line.screws.indexOf(screw)}` : ''}`, copy),
    code: renamed(document.code, copy),
    partNumber: renamed(document.partNumber, copy),
    screws: [renamed(screw.name, copy)],
    dynamicRating: scaled(document.dynamicRating, strength),
    staticRating: scaled(document.staticRating, strength),
    price: scaled(document.price, 0.7 + 0.6 * random(), 2),
  };
}

/** An edition with the shipped rules and exactly `size` parts. */
export function editionOf(size) {
  const shipped = shippedEdition();
  const files = structuredClone(shipped.files);
  const random = seeded(size);
  const made = new Set();
  for (let index = shipped.parts.length; index < size; index++) {
    const part = shipped.parts[index % shipped.parts.length];
    const copy = Math.floor(index / shipped.parts.length);
    const { line, screw } = part;
    const key = [line.id, line.screws.indexOf(screw), copy].join();
    if (!made.has(key)) files[`catalog/${line.id}/screws.json`].screws.push(screwLike(screw.document, copy, random));
    made.add(key);
    files[`catalog/${line.id}/nuts.json`].nuts.push(nutLike(part, copy, random));
  }
  const edition = compileEdition(JSON.parse(JSON.stringify(files)));
  assert.equal(edition.parts.length, size);
  return edition;
}
