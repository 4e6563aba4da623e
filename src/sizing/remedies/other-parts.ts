import { describeNut } from '../../catalog/configuration.js';
import type { Part } from '../../catalog/model.js';
import { show } from '../../units/show-quantity.js';
import { TOLERANCE } from '../../units/tolerance.js';
import type { Evaluation } from '../check/sizing.js';
import { pinsOf } from '../describe/assembly.js';
import { REJECTED } from '../select/judge.js';
import { comparing, firstOf } from '../select/ranking.js';
import type { Sweep } from '../select/sweep.js';
import type { Proposal } from './proposal.js';

/** As a multiple of the recommended part's price. */
const DEAREST = 3;

/** The nearest parts that pass: another nut, the next lead and the next size in the line; failing those, any other. */
export function otherPartProposals({ fitting: { part }, sizing }: Evaluation, wider: Sweep): Proposal[] {
  const { table, rows, verdicts } = wider;
  const [diameters, leads] = [table.column('diameter', rows), table.column('lead', rows)];
  const [diameter = NaN, lead = NaN] = [part.figures.diameter?.value, part.figures.lead?.value];
  const compare = comparing(wider, 'best');
  const nearest = new Map<string, { row: number; gap: number }>();

  // A part that only just passes, or needs a review, is no remedy while a sound one is to be had.
  const [best = -1] = firstOf(rows, 1, compare);
  const isSound = (row: number): boolean =>
    verdicts[row] === verdicts[best] && (wider.reserves[row] ?? 0) >= Math.min(1, (wider.reserves[best] ?? 0) / 2);
  const isDear = (row: number): boolean => (wider.costs[row] ?? 0) > DEAREST * (wider.costs[best] ?? 0);

  for (const row of rows) {
    if (verdicts[row] === REJECTED || !isSound(row) || isDear(row)) continue;
    const sizeGap = Math.abs((diameters[row] ?? NaN) / diameter - 1);
    const leadGap = Math.abs((leads[row] ?? NaN) / lead - 1);
    let [kind, gap] = ['line', 0];
    if (table.parts[row]?.line === part.line)
      [kind, gap] = sizeGap > TOLERANCE ? ['size', sizeGap] : leadGap > TOLERANCE ? ['lead', leadGap] : ['nut', 0];
    const sofar = nearest.get(kind);
    if (!sofar || gap < sofar.gap - TOLERANCE || (gap < sofar.gap + TOLERANCE && compare(row, sofar.row) < 0))
      nearest.set(kind, { row, gap });
  }
  if (nearest.size > 1) nearest.delete('line');

  const { system } = part.line.document;
  const advice = (kind: string, other: Part): string => {
    const size = (name: 'diameter' | 'lead'): string =>
      show(other.figures[name]?.value ?? NaN, 'length', kind === 'line' ? other.line.document.system : system);
    if (kind === 'nut')
      return other.screw === part.screw
        ? `Take nut ${other.nut.name}: ${describeNut(other).toLowerCase()}.`
        : `Take ${other.screw.name} with ${other.nut.name}, of the same size.`;
    if (kind === 'lead') return `Take a ${size('lead')} lead: ${other.screw.name} with ${other.nut.name}.`;
    return `Take ${kind === 'line' ? `${other.line.document.name} ` : ''}${other.screw.name}, ${size('diameter')} × ${size('lead')}, with ${other.nut.name}.`;
  };
  const { diameter: pinnedDiameter, lead: pinnedLead } = sizing.choice.document;
  const freed = {
    ...(pinnedDiameter !== undefined && { diameter: null }),
    ...(pinnedLead !== undefined && { lead: null }),
  };
  return ['nut', 'lead', 'size', 'line'].flatMap((kind) => {
    const other = table.parts[nearest.get(kind)?.row ?? -1];
    return other ? { kind, message: advice(kind, other), change: { choose: { ...freed, ...pinsOf(other) } } } : [];
  });
}
