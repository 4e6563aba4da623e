import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { withSampleMarks } from '../../catalog/prices.js';
import { factsUsedIn, isMember, mapFactsUsed, type Member } from '../../rules/facts-used.js';
import { withFile, type EditionFiles } from '../files.js';
import { PACKAGE_FOLDER } from '../folder.js';
import { ruleIdsOf } from '../option-rules.js';
import { builtInFacts } from '../read-book.js';
import type { Migration } from './migration.js';
import { withOneSpellingForEachCountry } from './country-spellings.js';
import { membersOf, namesDeclaredIn, vacateRuleIds, withMembers } from './names.js';

/**
 * Format 1 had its vocabulary in code. These are the entries of the shipped files that stand for it. Later ones are left
 * out: a question that none of the edition's rules reads would let a stated need pass unchecked.
 */
const VOCABULARY = {
  inputs: `liftsPeople shockLoad sideLoad momentLoad loading backdriving rotatingNut accuracy backlash preload resolution
    positionFeedback temperature.min temperature.max lubrication lubricantAdditive contamination corrosive motor.maxSpeed
    motor.inertia motor.peakTorque motor.continuousTorque motor.stepsPerRev motor.maxPulseRate motor.torqueConstant
    motor.voltageConstant motor.resistance motor.maxCurrent motor.drivePeakCurrent motor.driveContinuousCurrent
    motor.supplyVoltage`,
  options: 'flange wipers selectiveFit safetySpring bellows coating annealedEnds matchedSet lubricant',
  figures: `diameter rootDiameter lead leadAccuracy maxLength dnLimit maxSpeed usualOverTravel dynamicRating staticRating
    nutLength nutDiameter efficiency backlash dragTorque factoryPreload springPreload minTemperature maxTemperature
    maxTravel continuousShare`,
  results: `thrust peakThrust equivalentLoad requiredRating bucklingLoad permissibleColumnLoad rpm criticalSpeed
    permissibleSpeed dnSpeedLimit peakSpeed requiredTravel lifeTravel lifeRevolutions lifeHours span overallLength
    driveTorque backdriveTorque preloadTorque peakTorque rmsTorque holdingTorque inertia inertiaRatio power pulseRate
    resolution peakCurrent rmsCurrent motorVoltage preloadForce lash leadError thermalGrowth stretch positionError`,
  remedies: `allow-error allow-lash lengthen-span lower-preload raise-preload faster-motor stronger-motor cooler-motor
    pull-both-ways pull lubricate no-additive no-preload`,
};

/** The rules and catalog that format 1 was released with, from which every edition of that format descends. */
export function filesOfFormat1(): EditionFiles {
  return JSON.parse(
    String(gunzipSync(readFileSync(join(PACKAGE_FOLDER, 'upgrades', 'format-1.json.gz')))),
  ) as EditionFiles;
}

/** Format 1 had one switch for all prices. Where it was on, none of them had been declared the seller's own. */
function withSamplesMarked(files: EditionFiles): EditionFiles {
  const seller = files['rules/seller.json'];
  if (!isMember(seller) || seller.samplePrices !== true) return files;
  const marked = Object.entries(files).map(
    ([path, file]) => [path, path.startsWith('catalog/') ? withSampleMarks(file) : file] as const,
  );
  const rules = membersOf(files, 'rules', 'rules/pricing.json').map((rule) =>
    isMember(rule.event) && rule.event.type !== 'tax' ? { ...rule, event: withSampleMarks(rule.event) } : rule,
  );
  const settled = withFile(Object.fromEntries(marked), 'rules/seller.json', { ...seller, samplePrices: false });
  return withFile(settled, 'rules/pricing.json', { rules });
}

function migrate(old: EditionFiles, shipped: EditionFiles): EditionFiles {
  const entries = (files: EditionFiles, list: keyof typeof VOCABULARY): Member[] => {
    const idOf = ({ id, name }: Member): unknown => id ?? name;
    const [wanted, own] = [VOCABULARY[list].split(/\s+/), membersOf(files, list).map(idOf)];
    return membersOf(shipped, list).filter(
      (entry) => wanted.includes(String(idOf(entry))) && !own.includes(idOf(entry)),
    );
  };
  const ruleIds = new Set(Object.keys(old).flatMap((path) => membersOf(old, 'rules', path).map(({ id }) => id)));

  let files = withOneSpellingForEachCountry(withSamplesMarked(old));
  for (const list of ['inputs', 'figures', 'results'] as const) files = withMembers(files, list, entries(files, list));
  // Where a manager removed an option's rule, as to make it free, none may be derived in its place.
  const options = entries(files, 'options').map((option) =>
    Object.values(ruleIdsOf(String(option.name))).every((id) => ruleIds.has(id))
      ? option
      : { ...option, hasOwnRules: true },
  );
  files = withMembers(files, 'options', options);

  const known = new Set([...namesDeclaredIn(files), ...builtInFacts([], []).map(({ name }) => name)]);
  // Format 1 knew of no gears, so its motors turn with the screw.
  const direct = entries(files, 'remedies').map(
    (hint) => mapFactsUsed(hint, (name) => (name === 'motorSpeed' ? 'rpm' : name)) as Member,
  );
  const hints = direct.filter((hint) => [...factsUsedIn(hint)].every((name) => name === 'value' || known.has(name)));
  files = withMembers(files, 'remedies', hints);

  // Format 1 made this check in code, on orders by reference.
  const path = 'rules/selection/availability.json';
  const rule = membersOf(shipped, 'rules', path).filter(({ id }) => id === 'room-for-nut');
  files = withMembers(vacateRuleIds(files, new Set(['room-for-nut'])), 'rules', rule, path);
  const empty = { uses: { uses: [] }, advice: {}, motors: { motors: [] } };
  const added = Object.entries(empty).reduce((sofar, [name, file]) => withFile(sofar, `rules/${name}.json`, file), {});
  // These change no verdict and no price, so they need not wait to be taken.
  const asShipped = ['new-line', 'supports', 'trade-names'].map((name) => `rules/${name}.json`);
  return { ...added, ...Object.fromEntries(asShipped.map((each) => [each, shipped[each]])), ...files };
}

export const TO_FORMAT_2: Migration = {
  newNames:
    'byReference screwCount slopeCosine unsupportedWeight ratedInRevolutions gradeOffered hasThrustBearing hasHeavyBearing gradeIsUsual endsFit endsSpecial use screws counterweight counterforce tierGiven isAbroad isInEu hasVatNumber'.split(
      ' ',
    ),
  migrate,
};
