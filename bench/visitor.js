// Someone who sizes screws on a running server.
import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { shippedEdition } from '../dist/service/editions.js';
import { timed } from './measure.js';

/** The shipped reference applications, and two that nothing passes. */
export const APPLICATIONS = [
  ...shippedEdition().applications.map(({ application }) => application),
  { load: '2000 lb', stroke: '130 in', speed: '3000 in/min', fixity: 'fixed-free', life: '20000 h' },
  { thrust: '400 kN', stroke: '2 m', speed: '0.5 m/s', accuracy: '0.05 mm', life: '10 years' },
];

const EVERY_MS = 200;

/** GET, or POST when there is a body. Each has its own connection, since a server drops idle ones after a standstill. */
export async function ask(url, body, headers = {}) {
  const sent = request(url, {
    agent: false,
    method: body ? 'POST' : 'GET',
    headers: { 'Content-Type': 'application/json', ...headers },
  });
  const [response] = await once(sent.end(body && JSON.stringify(body)), 'response');
  const answer = await buffer(response);
  if (response.statusCode >= 300)
    throw new Error(`${url} answered ${response.statusCode}: ${String(answer).slice(0, 400)}`);
  return answer;
}

const timeOfSelect = async (url, count) =>
  (await timed(() => ask(`${url}/api/v1/select`, APPLICATIONS[count % APPLICATIONS.length]))).ms;

/** The times of `select` for each application in turn. */
export async function sizeRounds(url, rounds) {
  const times = [];
  while (times.length < rounds * APPLICATIONS.length) times.push(await timeOfSelect(url, times.length));
  return times;
}

/** Asks by the clock until `work` ends. One who waited for each answer would meet a long standstill only once. */
export async function sizeDuring(url, work) {
  const times = [];
  const timer = setInterval(() => times.push(timeOfSelect(url, times.length)), EVERY_MS);
  const { ms } = await timed(work).finally(() => clearInterval(timer));
  return { ms, times: await Promise.all(times) };
}
