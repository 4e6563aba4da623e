import { writeSync } from 'node:fs';
import type { DestinationStream } from 'pino';
import { codeOf } from '../store/disk.js';

const MOST_WAITS = 100;
const pause = (): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);

/** A line that cannot be written, as on a full disk, is lost. The server goes on, and so does the log when it can. */
export function logDestination(descriptor: number): DestinationStream {
  let isFailing = false;
  let isMidLine = false;
  return {
    write(line) {
      let rest = Buffer.from(isMidLine ? `\n${line}` : line);
      for (let waits = 0; rest.length > 0;) {
        try {
          rest = rest.subarray(writeSync(descriptor, rest));
          isMidLine = rest.length > 0;
          isFailing = false;
        } catch (error) {
          // A pipe's reader gets a moment to catch up, unless it has stopped reading.
          isFailing ||= codeOf(error) !== 'EAGAIN' || ++waits > MOST_WAITS;
          if (isFailing) return;
          pause();
        }
      }
    },
  };
}
