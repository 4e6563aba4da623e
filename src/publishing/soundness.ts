import type { Edition } from '../edition/edition.js';
import { Problems } from '../errors/problems.js';
import { runExamples } from './examples.js';

/** Throws an InputError unless an edition that compiles is also fit to publish. */
export async function requireSound(edition: Edition): Promise<void> {
  const problems = new Problems();
  for (const { set, owner, name, failure } of await runExamples(edition)) {
    if (failure)
      problems.add(
        `${set === 'formulas' ? 'formula' : `${set} rule`} ${owner}`,
        `The example "${name}" fails. ${failure}`,
      );
  }
  problems.throwIfAny();
}
