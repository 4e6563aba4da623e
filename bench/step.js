// STEP models over HTTP.
import assert from 'node:assert/strict';
import { median, millis, timed } from './measure.js';
import { inScratchFolder, withServer } from './processes.js';
import { ask } from './visitor.js';

/** Each has a length of its own, so none is in the cache. The first has a flanged nut and two support units. */
export async function stepOf(url, index) {
  const reference = [`SFU1605-4 L${500 + index}-BK/BF`, `1000-0250 SRT RH/EK/EN/${40 + index}.74/SBN7508/FS`][
    index % 2
  ];
  assert.ok((await ask(`${url}/api/v1/cad/step?${new URLSearchParams({ reference })}`)).includes('ISO-10303-21;'));
}

export const benchStep = () =>
  inScratchFolder((data) =>
    withServer(data, async ({ url }) => {
      const timesOf = async (first, count) => {
        const times = [];
        for (let index = first; index < first + count; index++) times.push((await timed(() => stepOf(url, index))).ms);
        return times;
      };
      const [[cold], warm, cached] = [await timesOf(0, 4), await timesOf(4, 12), await timesOf(4, 12)];
      const row = (work, times, which, judged, most) => ({
        work,
        measured: `median ${millis(median(times))}, longest ${millis(Math.max(...times))}`,
        target: `${which} under ${millis(most)}`,
        met: judged < most,
      });
      return [
        row(`A STEP model, warm (the first takes ${millis(cold)})`, warm, 'the longest', Math.max(...warm), 1000),
        row('A STEP model, cached', cached, 'the median', median(cached), 20),
      ];
    }),
  );
