// The shipped formulas and checks as a programmer would write them for the application of bench/rules.js.
// Checks that it does not ask for are left out. The benchmark fails if the shipped rules come to differ from these.

const TURN = 2 * Math.PI;
const LIFT_OFF = 2 ** 1.5;

/** A part as one plain object, with NaN for a figure that the catalog lacks. */
export function plainPart(facts) {
  const number = (name) => facts.get(name) ?? NaN;
  return {
    isBall: facts.get('type') === 'ball',
    isAdjustable: facts.get('nutPreload') === 'adjustable',
    isFactorySet: facts.get('nutPreload') === 'fixed',
    hasElastomer: facts.get('wiperType') === 'elastomer',
    diameter: number('diameter'),
    root: number('rootDiameter'),
    lead: number('lead'),
    leadAccuracy: number('leadAccuracy'),
    nutLength: number('nutLength'),
    overTravel: number('usualOverTravel'),
    endsLength: number('driveEndLength') + number('otherEndLength'),
    maxLength: number('maxLength'),
    dnLimit: number('dnLimit'),
    maxSpeed: number('maxSpeed'),
    dynamicRating: number('dynamicRating'),
    staticRating: number('staticRating'),
    ratedTravel: number('ratedTravel'),
    maxTravel: number('maxTravel'),
    continuousShare: number('continuousShare'),
    efficiency: number('efficiency'),
    backlash: number('backlash'),
    selectiveFitLash: number('selectiveFitLash'),
    dragTorque: facts.get('dragTorque') ?? 0,
    factoryPreload: number('factoryPreload'),
    springPreload: number('springPreload'),
    minTemperature: number('minTemperature'),
    maxTemperature: number('maxTemperature'),
    maxLengthEstimated: facts.get('maxLengthEstimated'),
    staticRatingEstimated: facts.get('staticRatingEstimated'),
    nutFitsScrew: facts.get('nutFitsScrew'),
    endsMachined: facts.get('endsMachined'),
    endsGiveFixity: facts.get('endsGiveFixity'),
    specialOrder: facts.get('specialOrder'),
    discontinued: facts.get('discontinued'),
    wipersBuiltIn: facts.get('wipersBuiltIn'),
    wipersOffered: facts.get('wipersOffered'),
    wipersSpecial: facts.get('wipersSpecial'),
    selectiveFitOffered: facts.get('selectiveFitOffered'),
    selectiveFitSpecial: facts.get('selectiveFitSpecial'),
  };
}

function cubicMean(phases, preload) {
  let sum = 0;
  let travel = 0;
  for (const { force, distance } of phases) {
    const squeeze = 1 + Math.abs(force) / (LIFT_OFF * preload);
    const load = squeeze < 2 ? preload * squeeze * Math.sqrt(squeeze) : Math.abs(force);
    sum += load * load * load * distance;
    travel += distance;
  }
  return Math.cbrt(sum / travel);
}

/** Each part's verdict (0 ok, 1 review, 2 rejected) and how many checks fire. `job` holds what all parts share. */
export function judgeByHand(parts, sizing, { phases, pause, movingTime }) {
  const { stroke, peakSpeed, thrust, peakThrust, movingThrust, allowedLash, coldest, hottest } = sizing;
  const speedConstant = sizing.speedMargin * sizing.speedFactor * sizing.criticalSpeedConstant;
  const columnConstant = sizing.columnMargin * sizing.columnFactor * sizing.columnConstant;
  const growth =
    sizing.thermalExpansion * (Math.max(hottest, sizing.roomTemperature) - Math.min(coldest, sizing.roomTemperature));
  const loadWithoutPreload = cubicMean(phases, 0);
  const verdicts = new Uint8Array(parts.length);
  const fired = new Uint8Array(parts.length);

  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const { isBall, diameter, root, lead, efficiency, backlash, dynamicRating } = part;
    const span = stroke + part.nutLength + part.overTravel;
    const length = span + part.endsLength;
    const rpm = peakSpeed / lead;
    const rootArea = (Math.PI * root * root) / 4;

    const needsPreload = part.isAdjustable && (backlash === 0 || !(backlash <= allowedLash));
    const preload = part.isFactorySet ? part.factoryPreload : needsPreload ? sizing.preloadMinimum * dynamicRating : 0;
    const liftOff = Number.isNaN(part.springPreload) ? sizing.liftOffFactor * preload : part.springPreload;
    const isDerated = part.continuousShare > 0 && sizing.dutyShare > sizing.continuousDutyShare;
    const rating = isDerated ? dynamicRating * part.continuousShare : dynamicRating;
    const lifeLoad = sizing.loadFactor * (preload === 0 ? loadWithoutPreload : cubicMean(phases, preload));
    const ratio = rating / Math.max(lifeLoad, sizing.leastLoadShare * rating);
    const fatigueTravel = ratio * ratio * ratio * part.ratedTravel;
    const life = part.maxTravel < fatigueTravel ? part.maxTravel : fatigueTravel;

    const hasWipers = part.wipersBuiltIn || part.wipersOffered;
    const isFitted = part.selectiveFitOffered && backlash > allowedLash && part.selectiveFitLash <= allowedLash;
    const lash = part.isAdjustable && preload > 0 ? 0 : isFitted ? part.selectiveFitLash : backlash;
    const leadError = part.leadAccuracy * stroke;
    const error = leadError + lash + growth * span + (thrust * span) / (sizing.elasticModulus * rootArea);

    const isSticky = efficiency < sizing.selfLockingEfficiency;
    const selfLocking = !isBall && isSticky && diameter >= sizing.selfLockingRatio * lead * (1 - 1e-9);
    const perThrust = lead / (TURN * efficiency);
    const drag = (sizing.preloadFriction * preload * lead) / TURN + part.dragTorque;
    const holding = selfLocking ? 0 : (sizing.holdingLoad * lead * efficiency) / TURN;
    const screwInertia = (Math.PI * sizing.steelDensity * diameter * diameter * diameter * diameter * length) / 32;
    const inertia = screwInertia + sizing.movingMass * (lead / TURN) * (lead / TURN);
    const spinUp = ((screwInertia + sizing.motorInertia) * TURN) / lead;
    let peakTorque = 0;
    let squares = holding * holding * pause;
    for (const { resistance, acceleration, time } of phases) {
      const torque = resistance * (resistance < 0 && isSticky ? -perThrust : perThrust) + drag + spinUp * acceleration;
      peakTorque = Math.max(peakTorque, Math.abs(torque));
      squares += torque * torque * time;
    }
    const rmsTorque = Math.sqrt(squares / (movingTime + pause));

    let fails = 0;
    if (error > sizing.tolerance || leadError > sizing.tolerance) fails++;
    if (!part.nutFitsScrew) fails++;
    if (!part.maxLengthEstimated && length > part.maxLength) fails++;
    if (part.endsMachined && !part.endsGiveFixity) fails++;
    if (lash > allowedLash) fails++;
    if (peakThrust > (columnConstant * root * root * root * root) / (span * span)) fails++;
    if (rpm > (speedConstant * root) / (span * span)) fails++;
    if (isBall && rpm > part.dnLimit / diameter) fails++;
    if (rpm > part.maxSpeed) fails++;
    if (life < sizing.requiredTravel) fails++;
    if (rpm > sizing.motorMaxSpeed) fails++;
    if (peakTorque * (1 + sizing.motorReserve) > sizing.motorPeakTorque) fails++;
    if (rmsTorque * (1 + sizing.motorReserve) > sizing.motorContinuousTorque) fails++;
    if (!part.staticRatingEstimated && peakThrust > part.staticRating / sizing.staticSafetyFactor) fails++;
    if (peakThrust / rootArea > sizing.permissibleStress) fails++;
    if (isBall ? movingThrust > sizing.overloadFactor * dynamicRating : sizing.loadFactor * movingThrust > rating)
      fails++;
    if (coldest < part.minTemperature || coldest < sizing.coldestForAnyNut) fails++;
    if (hottest > part.maxTemperature || hottest > sizing.hottestForAnyNut) fails++;
    if (hasWipers && part.hasElastomer && coldest < sizing.coldestForElastomer) fails++;
    if (hasWipers && part.hasElastomer && hottest > sizing.hottestForElastomer) fails++;

    let reviews = 0;
    if (peakThrust > part.springPreload) reviews++;
    if (part.maxLengthEstimated && length > part.maxLength) reviews++;
    if (part.staticRatingEstimated && peakThrust > part.staticRating / sizing.staticSafetyFactor) reviews++;
    if (part.specialOrder || (part.wipersOffered && part.wipersSpecial) || (isFitted && part.selectiveFitSpecial))
      reviews++;

    let warnings = 0;
    if (liftOff > 0 && peakThrust > liftOff) warnings++;
    if (!part.endsMachined && !part.endsGiveFixity) warnings++;
    if (part.discontinued) warnings++;
    if (!selfLocking) warnings++;
    if (isFitted && lash < backlash) warnings++;
    if (Math.PI * diameter * rpm > (isBall ? sizing.surfaceSpeedLimit : sizing.slidingSpeedCaution)) warnings++;
    if (!hasWipers) warnings++;
    if (!isBall) warnings++;
    if (inertia / sizing.motorInertia > sizing.inertiaRatioCaution) warnings++;
    if (isBall && movingThrust > dynamicRating) warnings++;

    const limits = part.maxLength + part.staticRating + part.minTemperature + part.maxTemperature;
    const isUnverified = Number.isNaN(limits + error + life + rmsTorque + liftOff + (isBall ? part.dnLimit : 0));
    verdicts[index] = fails > 0 ? 2 : reviews > 0 || isUnverified ? 1 : 0;
    fired[index] = fails + reviews + warnings;
  }
  return { verdicts, fired };
}
