import { describeNut, describeSize, type Configuration } from '../catalog/configuration.js';
import { areUnwritten } from '../catalog/ends.js';
import type { Nut, ProductLine, Screw } from '../catalog/model.js';
import { isBuiltIn } from '../catalog/part.js';
import { convert, toSi } from '../units/show-quantity.js';
import { FIELD_LABELS, formatOf, standardCode, type Field } from './format.js';

export const OPTION_JOINER = '+';

/** One field of a reference number as written, with what it means. */
export interface ExplainedSegment {
  field: Field;
  label: string;
  before: string;
  text: string;
  meaning: string;
}

/** A length as the line's references can write it. Rounded up, so that the stroke still fits. */
export function orderedLength(line: ProductLine, length: number): number {
  const { value, unit } = convert(length, 'length', line.document.system);
  const scale = 10 ** line.document.reference.decimals;
  return toSi({ value: Math.ceil(Number((value * scale).toPrecision(11))) / scale, unit }, 'length');
}

export function threadCodeOf(line: ProductLine, screw: Screw): string {
  const fitting = (line.document.reference.threads ?? []).filter(({ hand }) => hand === screw.hand);
  return (
    (fitting.find(({ material }) => material === screw.material) ?? fitting.find(({ material }) => !material))?.code ??
    ''
  );
}

export const nutCodeOf = (nut: Nut): string => nut.document.code ?? nut.name;

function write(configuration: Configuration, field: Field): [text: string, meaning: string] {
  const { part, accessories, grade, modified } = configuration;
  const { system, reference: format } = part.line.document;
  switch (field) {
    case 'screw':
      return [part.screw.name, `${describeSize(part)}, diameter × lead`];
    case 'thread':
      return [threadCodeOf(part.line, part.screw), `${part.screw.hand} hand, ${part.screw.material}`];
    case 'driveEnd':
    case 'otherEnd':
      return [
        areUnwritten(part.line, configuration.driveEnd, configuration.otherEnd) ? '' : configuration[field].style.code,
        configuration[field].style.description,
      ];
    case 'span':
    case 'overallLength': {
      const { value, unit } = convert(configuration[field], 'length', system);
      return [value.toFixed(format.decimals), `${value.toFixed(format.decimals)} ${unit}`];
    }
    case 'nut':
      return [nutCodeOf(part.nut), describeNut(part)];
    case 'flange':
      if (isBuiltIn(part, 'flange')) return [format.flange?.fitted ?? '', 'part of the nut'];
      if (!accessories.flange) return [format.flange?.none ?? '', 'none'];
      return configuration.flangeReversed
        ? [format.flange?.reversed ?? '', 'fitted, reversed']
        : [format.flange?.fitted ?? '', 'fitted'];
    case 'modified':
      return modified ? [format.modified.yes, 'modified to a drawing'] : [standardCode(part.line), 'standard'];
    case 'grade':
      return [grade?.code ?? '', grade?.name ?? ''];
    case 'options': {
      const fitted = part.line.declared.options.flatMap(({ name }) =>
        name === 'flange' ? [] : (accessories[name]?.document ?? []),
      );
      return [
        fitted.map(({ code }) => code).join(OPTION_JOINER),
        fitted.map(({ description }) => description).join('; '),
      ];
    }
  }
}

export function explainReference(configuration: Configuration): ExplainedSegment[] {
  return formatOf(configuration.part.line).flatMap(({ field, before, optional }) => {
    const [text, meaning] = write(configuration, field);
    return optional && text === '' ? [] : { field, label: FIELD_LABELS[field], before, text, meaning };
  });
}

export function buildReference(configuration: Configuration): string {
  return explainReference(configuration)
    .map(({ before, text }) => before + text)
    .join('');
}
