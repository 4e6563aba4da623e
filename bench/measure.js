export async function timed(work) {
  const start = performance.now();
  const answer = await work();
  return { answer, ms: performance.now() - start };
}

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values) => percentile(values, 0.5);
export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 });
export const millis = (value) => `${figure(value)} ms`;

/** The median time of each piece of work. They take turns, so that other load on the machine falls on all alike. */
export async function inTurns(rounds, works) {
  const times = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [side, work] of works.entries()) times[side].push((await timed(() => work(round))).ms);
  }
  return times.map(median);
}

export function fasterRow(work, ours, theirs, least) {
  return {
    work,
    measured: `${figure(theirs / ours)} times as fast (${millis(ours)} against ${millis(theirs)})`,
    target: `${least} times as fast`,
    met: theirs / ours >= least,
  };
}

export function withinRow(work, ours, theirs, most) {
  return {
    work,
    measured: `${figure(ours / theirs)} times as long (${millis(ours)} against ${millis(theirs)})`,
    target: `within ${most} times`,
    met: ours / theirs <= most,
  };
}

/** Numbers from 0 to 1 that are the same in every run. */
export function seeded(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
