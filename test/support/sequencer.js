import Sequencer from '@jest/test-sequencer';

const STARTS_PROGRAMS = /browser\.test|[\\/]test[\\/](pdf|operating|cli)[\\/]/;
const COMPUTES_LONG = /(physics|properties|forms|shipped|access)\.test/;

/** With no timings yet, jest starts with the longest files. A short but slow one would then run alone at the end. */
export default class SlowFirst extends Sequencer {
  sort(tests) {
    const isSlow = ({ path }) => Number(STARTS_PROGRAMS.test(path) || COMPUTES_LONG.test(path));
    return super.sort(tests).sort((one, other) => isSlow(other) - isSlow(one));
  }
}
