import type { ApplicationDocument } from './document.js';

/** An application in one line, in the words in which it was given. */
export function summarize(document: ApplicationDocument): string {
  const { load, thrust, duty, orientation, incline, stroke, span, speed, moveTime, life, fixity, liftsPeople } =
    document;
  const given = (label: string, value: string | number | undefined): string[] =>
    value === undefined ? [] : [`${label} ${value}`];
  return [
    ...given('load', load),
    ...given('friction', document.friction),
    ...given('guides', document.guide),
    ...given('external force', document.externalForce),
    ...given('thrust', thrust),
    ...(duty ? [`${duty.length} duty steps`] : []),
    ...(incline === undefined ? (orientation ? [orientation] : []) : given('incline', incline)),
    ...given('stroke', stroke),
    ...given('span', span),
    ...given('speed', speed),
    ...given('move time', moveTime),
    ...given('life', life),
    ...(fixity ? [fixity] : []),
    ...given('load factor', document.loadFactor),
    ...(document.loading === 'tension' ? ['in tension only'] : []),
    ...(document.lubrication === 'none' ? ['run dry'] : []),
    ...(liftsPeople ? ['lifts people'] : []),
  ].join(', ');
}

/** "motor.maxSpeed" as "motor max speed". */
export function fieldInWords(field: string): string {
  return field
    .replace(/^choose\./, '')
    .replace(/\./g, ' ')
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}
