import { FIXITIES } from '../../catalog/documents.js';
import type { FactValue } from '../../rules/fact.js';
import { Row } from '../../rules/row.js';
import type { Evaluation } from '../../sizing/check/sizing.js';
import { KINDS, type Kind } from '../../units/kinds.js';
import { convert, show, showUnit } from '../../units/show-quantity.js';
import { drawChart, type ChartSpec, type Curve, type Point } from './chart.js';

const SAMPLES = 48;

/** The charts run the edition's own formulas with one fact changed, so they follow any edit to those. */
function valueWith({ row }: Evaluation, fact: string, changed: Record<string, FactValue>): number {
  return new Row(row.book, [new Map(Object.entries(changed)), ...row.frame.shared], row.frame.context).number(fact);
}

function plotter(
  { sizing: { system } }: Evaluation,
  xKind: Kind,
  yKind: Kind,
): { point: (x: number, y: number) => Point; unitOf: (kind: Kind) => string; text: (x: number, y: number) => string } {
  return {
    point: (x, y) => [convert(x, xKind, system).value, convert(y, yKind, system).value],
    unitOf: (kind) => showUnit(KINDS[kind][system]),
    text: (x, y) => `${show(y, yKind, system)} at ${show(x, xKind, system)}`,
  };
}

interface AgainstSpan {
  title: string;
  axis: string;
  kind: Kind;
  actual: string;
  limit: string;
  ceiling?: [fact: string, name: string];
}

function againstSpan(evaluation: Evaluation, { title, axis, kind, actual, limit, ceiling }: AgainstSpan): ChartSpec {
  const { row, fixity } = evaluation;
  const { point, unitOf, text } = plotter(evaluation, 'length', kind);
  const [span, value] = [row.number('span'), row.number(actual)];
  const spans = Array.from({ length: SAMPLES }, (_, index) => (2 * span * (index + 1)) / SAMPLES);
  const curves = FIXITIES.map((each): Curve => ({
    name: each,
    style: each === fixity ? 'main' : 'other',
    points: spans.map((length) => point(length, valueWith(evaluation, limit, { span: length, fixity: each }))),
  }));
  if (ceiling)
    curves.push({
      name: ceiling[1],
      style: 'limit',
      points: [0, 2 * span].map((length) => point(length, row.number(ceiling[0]))),
    });
  const [right, top] = point(2 * span, 1.7 * Math.max(value, row.number(limit)));
  return {
    title,
    description: `${title}. The operating point is ${text(span, value)}, and the limit there is ${show(row.number(limit), kind, evaluation.sizing.system)}.`,
    x: { title: `Span, ${unitOf('length')}`, from: 0, to: right },
    y: { title: `${axis}, ${unitOf(kind)}`, from: 0, to: top },
    curves,
    mark: { at: point(span, value), text: text(span, value) },
  };
}

function lifeAgainstLoad(evaluation: Evaluation): ChartSpec {
  const { row } = evaluation;
  const { point, unitOf, text } = plotter(evaluation, 'force', 'travel');
  const [load, life, required] = [row.number('lifeLoad'), row.number('lifeTravel'), row.number('requiredTravel')];
  const [least, most] = [load / 4, load * 4];
  const loads = Array.from({ length: SAMPLES + 1 }, (_, index) => least * 16 ** (index / SAMPLES));
  const curves: Curve[] = [
    {
      name: 'life',
      style: 'main',
      points: loads.map((each) => point(each, valueWith(evaluation, 'lifeTravel', { lifeLoad: each }))),
    },
  ];
  if (required > 0)
    curves.push({ name: 'required', style: 'limit', points: [point(least, required), point(most, required)] });
  const [[left, bottom], [right, top]] = [
    point(least, Math.min(life / 70, required / 2 || Infinity)),
    point(most, Math.max(life * 70, required * 2 || 0)),
  ];
  return {
    title: 'Life against load',
    description: `Life against load. The operating point is ${text(load, life)}.`,
    x: { title: `Load counted for life, ${unitOf('force')}`, from: left, to: right, logarithmic: true },
    y: { title: `Life, ${unitOf('travel')}`, from: bottom, to: top, logarithmic: true },
    curves,
    mark: { at: point(load, life), text: text(load, life) },
  };
}

function moveProfile(evaluation: Evaluation): ChartSpec {
  const { profile, phases } = evaluation.sizing.application.cycle;
  const { load } = evaluation.sizing.application.inputs;
  const { peakSpeed, accelTime, runTime, decelTime } = profile;
  const { point, unitOf } = plotter(evaluation, 'time', 'speed');
  const isStepped = load.given === 'forces' && load.steps[0]?.speed !== undefined;
  let elapsed = 0;
  const corners: Point[] = isStepped
    ? phases
        .filter(({ time }) => time > 0)
        .flatMap(({ time, distance }): Point[] => [
          [elapsed, distance / time],
          [(elapsed += time), distance / time],
        ])
    : [
        [0, 0],
        [accelTime, peakSpeed],
        [accelTime + runTime, peakSpeed],
        [accelTime + runTime + decelTime, 0],
      ];
  const [duration = 0] = corners.at(-1) ?? [];
  const [peakAt, highest] = corners.reduce((one, other) => (other[1] > one[1] ? other : one));
  const peak = show(highest, 'speed', evaluation.sizing.system);
  const [right, top] = point(duration, highest * 1.25);
  return {
    title: isStepped ? 'Move profile, by duty step' : 'Move profile, one stroke',
    description: `Move profile. The speed peaks at ${peak}, and the move takes ${show(duration, 'time', evaluation.sizing.system)}.`,
    x: { title: `Time, ${unitOf('time')}`, from: 0, to: right },
    y: { title: `Speed, ${unitOf('speed')}`, from: 0, to: top },
    curves: [{ name: '', style: 'main', points: corners.map(([time, speed]) => point(time, speed)) }],
    mark: { at: point(peakAt, highest), text: `peak ${peak}` },
  };
}

/** Speed and column load against span, life against load, and the move. One that lacks its figures is left out. */
export function chartsOf(evaluation: Evaluation): string[] {
  const specs = [
    againstSpan(evaluation, {
      title: 'Permissible speed against span',
      axis: 'Speed',
      kind: 'rpm',
      actual: 'rpm',
      limit: 'permissibleSpeed',
      ceiling: ['dnSpeedLimit', 'DN limit'],
    }),
    againstSpan(evaluation, {
      title: 'Permissible column load against span',
      axis: 'Load',
      kind: 'force',
      actual: 'peakThrust',
      limit: 'permissibleColumnLoad',
    }),
    lifeAgainstLoad(evaluation),
    moveProfile(evaluation),
  ];
  const canDraw = ({ x, y }: ChartSpec): boolean =>
    [x, y].every(({ from, to, logarithmic }) => to > from && to < Infinity && (!logarithmic || from > 0));
  return specs.filter(canDraw).map((spec) => drawChart(spec, evaluation.sizing.edition.seller.colour));
}
