import type { Configuration } from '../catalog/configuration.js';
import { endOn, endOrOther, isNotMade, usualEnd } from '../catalog/ends.js';
import type { Part } from '../catalog/model.js';
import { figureOf } from '../catalog/part-facts.js';
import { accessoryFor, isBuiltIn } from '../catalog/part.js';
import { KINDS } from '../units/kinds.js';
import { show, toSi } from '../units/show-quantity.js';
import { isAbove } from '../units/tolerance.js';
import { nutCodeOf, OPTION_JOINER, orderedLength, threadCodeOf } from './build.js';
import { codesOf } from './codes.js';
import { hasField, type Field } from './format.js';
import { segmentProblem, WrongReference } from './reference-error.js';
import type { Split } from './split.js';

const codeOf = ({ pieces }: Split, field: Field): string | undefined =>
  pieces.find((piece) => piece.field === field)?.code;

function refuse(split: Split, field: Field, reason: string, valid: Iterable<string> = []): never {
  throw new WrongReference(split, [segmentProblem(split, field, reason, valid)]);
}

/** Whether a part agrees with the screw and thread segments, as far as they are valid. */
function agrees(split: Split, { line, screw }: Part): boolean {
  const [name = screw.name, thread] = [codeOf(split, 'screw'), codeOf(split, 'thread')];
  return name === screw.name && (thread === undefined || thread === threadCodeOf(line, screw));
}

function validValues(split: Split, field: Field): string[] {
  const { line } = split;
  const all = [...codesOf(line).codes[field].values()];
  if (field === 'options') {
    const typed = (split.pieces.find((piece) => piece.field === field)?.text ?? '').split(OPTION_JOINER);
    return all.map((code) => typed.map((each) => codesOf(line).codes.options.get(each) ?? code).join(OPTION_JOINER));
  }
  const fitting =
    field === 'nut' ? line.parts.filter((part) => agrees(split, part)).map(({ nut }) => nutCodeOf(nut)) : [];
  return fitting.length > 0 ? fitting : all;
}

export function refuseFaults(split: Split): never {
  const problems = split.pieces
    .filter(({ code }) => code === undefined)
    .map(({ field, text }) => {
      if (field !== 'span' && field !== 'overallLength') {
        return segmentProblem(split, field, `is not known in ${split.line.document.name}`, validValues(split, field));
      }
      const mended = text
        .replace(',', '.')
        .replace(/O/g, '0')
        .replace(/(IN|MM|")$/, '');
      const unit = KINDS.length[split.line.document.system];
      return segmentProblem(
        split,
        field,
        `is not a plain number of ${unit}`,
        /^\d+(\.\d+)?$/.test(mended) ? [mended] : [],
      );
    });
  throw new WrongReference(split, problems);
}

function findPart(split: Split): Part {
  const { line } = split;
  const parts = hasField(line, 'nut') ? codesOf(line).partsByNutCode.get(codeOf(split, 'nut') ?? '') : line.parts;
  const part = parts?.find((each) => agrees(split, each));
  if (part) return part;
  const screw = codeOf(split, 'screw') ?? '';
  const threads = line.parts.filter((each) => each.screw.name === screw).map((each) => threadCodeOf(line, each.screw));
  const thread = codeOf(split, 'thread');
  if (thread !== undefined && !threads.includes(thread))
    refuse(split, 'thread', `is not offered with a nut on ${screw}`, threads);
  return refuse(
    split,
    'nut',
    `is not made for ${[screw, thread].filter(Boolean).join(' ')}`,
    validValues(split, 'nut'),
  );
}

function findAccessories(split: Split, part: Part): Configuration['accessories'] {
  const accessories: Configuration['accessories'] = {};
  const { flange } = split.line.document.reference;
  if (flange && (codeOf(split, 'flange') ?? flange.none) !== flange.none && !isBuiltIn(part, 'flange')) {
    accessories.flange =
      accessoryFor(part, 'flange') ?? refuse(split, 'flange', `is not offered for ${part.nut.name}`, [flange.none]);
  }
  const offered = split.line.accessories.filter(
    ({ document: { option }, fits }) => option && option !== 'flange' && !isBuiltIn(part, option) && fits(part),
  );
  for (const code of (codeOf(split, 'options') ?? '').split(OPTION_JOINER).filter(Boolean)) {
    const accessory = offered.find(({ document }) => document.code === code);
    const option = accessory?.document.option;
    const valid = offered.flatMap(({ document }) => document.code ?? []);
    if (!option) refuse(split, 'options', `holds ${code}, which is not offered for ${part.nut.name}`, valid);
    if (accessories[option]) refuse(split, 'options', 'names one option twice');
    accessories[option] = accessory;
  }
  return accessories;
}

/** Why an assembly cannot be made at its length, if it cannot, and which of its lengths is at fault. */
export function lengthFault(
  configuration: Configuration,
): { of: 'span' | 'overallLength'; reason: string } | undefined {
  const { part, span, overallLength, driveEnd, otherEnd } = configuration;
  const { nutLength, diameter } = part.figures;
  const maxLength = figureOf(configuration, 'maxLength');
  const shown = (length: number): string => show(length, 'length', part.line.document.system);
  if (maxLength && maxLength.basis !== 'estimated' && isAbove(overallLength, maxLength.value))
    return { of: 'overallLength', reason: `is over ${shown(maxLength.value)}, the longest that this screw is made` };
  if (isAbove(span, overallLength)) return { of: 'overallLength', reason: 'is less than the thread length' };
  const journals = [driveEnd, otherEnd].reduce((sum, { unit, length }) => sum + (unit ? length.value : 0), 0);
  if (hasField(part.line, 'span') && isAbove(span + journals, overallLength))
    return { of: 'overallLength', reason: `is too short for the thread and ${shown(journals)} of journals` };
  // An estimate errs long, so it cannot refuse a length. No nut is shorter than its screw is thick, though.
  const nut = (nutLength && nutLength.basis !== 'estimated' ? nutLength : diameter)?.value ?? 0;
  if (span > 0 && !isAbove(nut, span)) return undefined;
  const reason = `is too short: it leaves ${shown(Math.max(0, span))} of thread, and the nut needs ${shown(nut)} or more`;
  return { of: 'span', reason };
}

/** The assembly that a reference of valid segments stands for, if those segments go together. */
export function interpret(split: Split): Configuration {
  const { line } = split;
  const { system, reference: format } = line.document;
  const part = findPart(split);
  const [driveEnd, otherEnd] = (['driveEnd', 'otherEnd'] as const).map((side) => {
    const written = line.ends.get(codeOf(split, side) ?? '') ?? line.ends.get(line.unwritten?.[side] ?? '');
    return written ? endOn(part, written) : endOrOther(part, usualEnd(line, 'fixed-simple', side));
  }) as [Configuration['driveEnd'], Configuration['otherEnd']];

  for (const [side, end] of [
    ['driveEnd', driveEnd],
    ['otherEnd', otherEnd],
  ] as const) {
    const made = [...line.ends.values()].filter((style) => !isNotMade(endOn(part, style))).map(({ code }) => code);
    if (isNotMade(end)) refuse(split, side, 'is not made on a screw of this size', made);
  }

  const lengthOf = (field: 'span' | 'overallLength'): number | undefined => {
    const code = codeOf(split, field);
    if (code === undefined) return undefined;
    const length = toSi({ value: Number(code), unit: KINDS.length[system] }, 'length');
    if (Number(Number(code).toFixed(format.decimals)) === Number(code)) return length;
    const rounded = (Math.ceil(Number(code) * 10 ** format.decimals) / 10 ** format.decimals).toFixed(format.decimals);
    return refuse(split, field, `has more than this line's ${format.decimals} decimals`, [rounded]);
  };
  const overallLength = orderedLength(line, lengthOf('overallLength') ?? NaN);
  const accessories = findAccessories(split, part);
  const configuration = {
    part,
    driveEnd,
    otherEnd,
    overallLength,
    span: lengthOf('span') ?? overallLength - driveEnd.length.value - otherEnd.length.value,
    grade: line.grades.find(({ code }) => code === codeOf(split, 'grade')) ?? line.grades[0],
    accessories,
    flangeReversed: accessories.flange !== undefined && codeOf(split, 'flange') === format.flange?.reversed,
    modified: codeOf(split, 'modified') === format.modified.yes,
  };
  const fault = lengthFault(configuration);
  return fault ? refuse(split, codeOf(split, fault.of) ? fault.of : 'overallLength', fault.reason) : configuration;
}
