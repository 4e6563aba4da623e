// The shipped formulas and checks as a programmer would write them for the application of bench/rules.js.
// Checks that it does not ask for are left out. The benchmark fails if the shipped rules come to differ from these.

const TURN = 2 * Math.PI;
const LIFT_OFF = 2 ** 1.5;

/** A part as one plain object, with NaN for a figure that the catalog lacks. */
export function plainPart(facts, leadTolerances) {
  const number = (name) => facts.get(name) ?? NaN;
  const isOfGrade = ({ name, lines }) => name === facts.get('grade') && lines?.includes(facts.get('line'));
  return {
    isBall: facts.get('type') === 'ball',
    isAdjustable: facts.get('nutPreload') === 'adjustable',
    isFactorySet: facts.get('nutPreload') === 'fixed',
    hasElastomer: facts.get('wiperType') === 'elastomer',
    isStainless: facts.get('material') === 'stainless',
    isBronze: facts.get('nutMaterial') === 'bronze',
    gradeTolerances: leadTolerances.find(isOfGrade)?.upTo ?? [],
    diameter: number('diameter'),
    root: number('rootDiameter'),
    pitchDiameter: number('pitchDiameter'),
    ballCircle: number('ballCircle'),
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
    ratingSafety: facts.get('ratingSafety') ?? 1,
    ratedTravel: number('ratedTravel'),
    maxTravel: number('maxTravel'),
    continuousShare: number('continuousShare'),
    ratedPressure: number('ratedPressure'),
    columnShare: facts.get('columnShare') ?? 1,
    shortStrokeFactor: number('shortStrokeFactor'),
    efficiency: number('efficiency'),
    backlash: number('backlash'),
    selectiveFitLash: number('selectiveFitLash'),
    clearanceLash: number('clearanceLash'),
    clearanceSpan: number('clearanceSpan'),
    dragTorque: facts.get('dragTorque') ?? 0,
    factoryPreload: number('factoryPreload'),
    springPreload: number('springPreload'),
    preloadLimit: facts.get('preloadLimit') ?? 1,
    supportRating: number('supportRating'),
    supportLimit: number('supportLimit'),
    journalDiameter: number('journalDiameter'),
    minTemperature: number('minTemperature'),
    maxTemperature: number('maxTemperature'),
    maxLengthEstimated: facts.get('maxLengthEstimated'),
    staticRatingEstimated: facts.get('staticRatingEstimated'),
    nutLengthEstimated: facts.get('nutLengthEstimated'),
    ratedInRevolutions: facts.get('ratedInRevolutions'),
    gradeOffered: facts.get('gradeOffered'),
    hasThrustBearing: facts.get('hasThrustBearing'),
    endsFit: facts.get('endsFit'),
    nutFitsScrew: facts.get('nutFitsScrew'),
    endsMachined: facts.get('endsMachined'),
    endsGiveFixity: facts.get('endsGiveFixity'),
    specialOrder: facts.get('specialOrder'),
    endsSpecial: facts.get('endsSpecial'),
    clearanceOffered: facts.get('clearanceOffered'),
    clearanceSpecial: facts.get('clearanceSpecial'),
    discontinued: facts.get('discontinued'),
    minimumLot: number('minimumLot'),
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

/** The lead error that a ground grade allows, or NaN where its table has none. */
function toleranceOver(span, gradeTolerances) {
  for (const [millimetres, micrometres] of gradeTolerances) if (span <= millimetres / 1000) return micrometres / 1e6;
  return NaN;
}

/** Each part's verdict (0 ok, 1 review, 2 rejected) and how many checks fire. `shared` holds the facts common to all parts. */
export function judgeByHand(parts, shared, { phases, pause, movingTime }) {
  const { stroke, peakSpeed, thrust, peakThrust, movingThrust, allowedLash, coldest, hottest } = shared;
  const speedConstant = shared.speedMargin * shared.speedFactor * shared.criticalSpeedConstant;
  const columnConstant = shared.columnFactor * shared.columnConstant;
  const growth = shared.thermalExpansion * shared.screwSwing;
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
    const permissibleSpeed = (speedConstant * root) / (span * span);
    const bucklingLoad = (columnConstant * root * root * root * root) / (span * span);

    const needsPreload = part.isAdjustable && (backlash === 0 || !(backlash <= allowedLash));
    const preloadShare = part.ratedInRevolutions
      ? Math.min(shared.usualPreload, part.preloadLimit)
      : shared.preloadMinimum;
    const preload = part.isFactorySet ? part.factoryPreload : needsPreload ? preloadShare * dynamicRating : 0;
    const isDerated = part.continuousShare > 0 && shared.dutyShare > shared.continuousDutyShare;
    const rating = isDerated ? dynamicRating * part.continuousShare : dynamicRating / part.ratingSafety;
    const isShortStroke =
      part.shortStrokeFactor > shared.loadFactor && stroke < shared.shortStrokeNuts * part.nutLength;
    const loadFactor = isShortStroke ? part.shortStrokeFactor : shared.loadFactor;
    const lifeLoad = loadFactor * (preload === 0 ? loadWithoutPreload : cubicMean(phases, preload));
    const ratio = rating / Math.max(lifeLoad, shared.leastLoadShare * rating);
    const fatigueTravel = ratio * ratio * ratio * part.ratedTravel;
    const life = part.maxTravel < fatigueTravel ? part.maxTravel : fatigueTravel;

    const hasWipers = part.wipersBuiltIn || part.wipersOffered;
    const isFitted = part.selectiveFitOffered && backlash > allowedLash && part.selectiveFitLash <= allowedLash;
    const usualLash = part.clearanceOffered ? part.clearanceLash : backlash;
    const lash = part.isAdjustable && preload > 0 ? 0 : isFitted ? part.selectiveFitLash : usualLash;
    const ofGrade = toleranceOver(span, part.gradeTolerances);
    const leadError = Number.isNaN(ofGrade) ? part.leadAccuracy * Math.max(stroke, shared.leastErrorLength) : ofGrade;
    const modulus = part.isStainless ? shared.elasticModulus : shared.steelModulus;
    const stretch = (thrust * span) / (modulus * rootArea);
    const error = leadError + lash + growth * span + stretch;
    const knownError = (leadError || 0) + (lash || 0) + (growth * span || 0) + (stretch || 0);

    const selfLocking =
      !isBall && efficiency < shared.selfLockingEfficiency && diameter >= shared.selfLockingRatio * lead * (1 - 1e-9);
    const perThrust = lead / (TURN * efficiency);
    const perOverhaul = efficiency < shared.backdrivingEfficiency ? -perThrust : perThrust;
    const dragFactor =
      part.ballCircle > 0 ? 0.05 / Math.sqrt(lead / (Math.PI * part.ballCircle)) : shared.preloadFriction;
    const drag = (dragFactor * preload * lead) / TURN + part.dragTorque;
    const holding = selfLocking ? 0 : (shared.holdingLoad * lead * efficiency) / TURN;
    const screwInertia = (Math.PI * shared.steelDensity * diameter * diameter * diameter * diameter * length) / 32;
    const inertiaRatio = (screwInertia + shared.movingMass * (lead / TURN) * (lead / TURN)) / shared.motorInertia;
    const screwSpinUp = (screwInertia * TURN) / lead;
    const motorSpinUp = (shared.motorInertia * TURN) / lead;
    let journalTorque = movingThrust * perThrust + drag;
    let peakTorque = 0;
    let squares = holding * holding * pause;
    for (const { resistance, acceleration, time } of phases) {
      const atScrew = resistance * (resistance < 0 ? perOverhaul : perThrust) + drag + screwSpinUp * acceleration;
      const torque = atScrew + motorSpinUp * acceleration;
      journalTorque = Math.max(journalTorque, Math.abs(atScrew));
      peakTorque = Math.max(peakTorque, Math.abs(torque));
      squares += torque * torque * time;
    }
    const rmsTorque = Math.sqrt(squares / (movingTime + pause));

    const { supportRating, supportLimit, journalDiameter } = part;
    const hasBearing = part.hasThrustBearing && part.endsFit;
    const bearingRatio = supportRating / Math.max(shared.equivalentLoad, shared.leastLoadShare * supportRating);
    const bearingTravel = bearingRatio * bearingRatio * bearingRatio * shared.bearingRatedTurns * lead;
    const journalStress = (16 * journalTorque) / (Math.PI * journalDiameter * journalDiameter * journalDiameter);

    let slidingSpeed = 0;
    let pressureSpeed = 0;
    if (!isBall) {
      const thread = Math.PI * (part.pitchDiameter > 0 ? part.pitchDiameter : (diameter + root) / 2);
      const engaged = part.nutLengthEstimated ? shared.shortestNutRatio * diameter : part.nutLength;
      const flankArea = ((thread * engaged) / 2) * (part.isBronze ? 1 : shared.plasticFlankShare);
      const pressure = movingThrust * (part.ratedPressure > 0 ? part.ratedPressure / dynamicRating : 1 / flankArea);
      slidingSpeed = rpm * Math.sqrt(thread * thread + lead * lead);
      pressureSpeed = pressure * slidingSpeed;
    }

    let fails = 0;
    if (error > shared.tolerance || knownError > shared.tolerance) fails++;
    if (!part.nutFitsScrew) fails++;
    if (!part.gradeOffered) fails++;
    if (part.gradeOffered && !part.maxLengthEstimated && length > part.maxLength) fails++;
    if (part.endsMachined && !part.endsGiveFixity) fails++;
    if (part.endsMachined && !part.hasThrustBearing) fails++;
    if (!part.endsFit) fails++;
    if (hasBearing && peakThrust > supportLimit) fails++;
    if (hasBearing && bearingTravel < shared.requiredTravel) fails++;
    if (hasBearing && journalStress > shared.journalStressLimit) fails++;
    if (lash > allowedLash) fails++;
    if (peakThrust > Math.min(shared.columnMargin, part.columnShare) * bucklingLoad) fails++;
    if (rpm > permissibleSpeed) fails++;
    else if (peakThrust < bucklingLoad && rpm > permissibleSpeed * Math.sqrt(1 - peakThrust / bucklingLoad)) fails++;
    if (slidingSpeed > shared.slidingSpeedLimit) fails++;
    if (pressureSpeed > shared.pressureSpeedLimit) fails++;
    if (isBall && rpm > part.dnLimit / (part.ballCircle > 0 ? part.ballCircle : diameter)) fails++;
    if (rpm > part.maxSpeed) fails++;
    if (life < shared.requiredTravel) fails++;
    if (rpm > shared.motorMaxSpeed) fails++;
    if (peakTorque * (1 + shared.motorReserve) > shared.motorPeakTorque) fails++;
    if (rmsTorque * (1 + shared.motorReserve) > shared.motorContinuousTorque) fails++;
    if (!part.staticRatingEstimated && peakThrust > part.staticRating / shared.staticSafetyFactor) fails++;
    if (peakThrust / rootArea > shared.permissibleStress) fails++;
    if (isBall ? movingThrust > shared.overloadFactor * dynamicRating : shared.loadFactor * movingThrust > rating)
      fails++;
    if (coldest < part.minTemperature || coldest < shared.coldestForAnyNut) fails++;
    if (hottest > part.maxTemperature || hottest > shared.hottestForAnyNut) fails++;
    if (hasWipers && part.hasElastomer && coldest < shared.coldestForElastomer) fails++;
    if (hasWipers && part.hasElastomer && hottest > shared.hottestForElastomer) fails++;

    let reviews = 0;
    if (movingThrust > part.springPreload) reviews++;
    if (!hasWipers) reviews++;
    if (isBall && stroke < shared.leastStrokeTurns * lead) reviews++;
    if (isBall && movingThrust > dynamicRating) reviews++;
    if (inertiaRatio > shared.inertiaRatioLimit) reviews++;
    if (part.maxLengthEstimated && length > part.maxLength) reviews++;
    if (part.staticRatingEstimated && peakThrust > part.staticRating / shared.staticSafetyFactor) reviews++;
    if (part.clearanceOffered && span > part.clearanceSpan) reviews++;
    const hasSpecialOption =
      (part.wipersOffered && part.wipersSpecial) ||
      (isFitted && part.selectiveFitSpecial) ||
      (part.clearanceOffered && part.clearanceSpecial);
    if (part.specialOrder || part.endsSpecial || hasSpecialOption) reviews++;

    let warnings = 0;
    if (span > shared.slenderLimit * diameter) warnings++;
    if (!part.endsMachined && !part.endsGiveFixity) warnings++;
    if (part.discontinued) warnings++;
    if (part.endsMachined && part.minimumLot > 1) warnings++;
    if (!selfLocking) warnings++;
    if (isFitted && lash < backlash) warnings++;
    if (isBall && Math.PI * diameter * rpm > shared.surfaceSpeedLimit) warnings++;
    if (slidingSpeed > shared.slidingSpeedCaution && slidingSpeed <= shared.slidingSpeedLimit) warnings++;
    if (!isBall) warnings++;
    if (inertiaRatio > shared.inertiaRatioCaution && inertiaRatio <= shared.inertiaRatioLimit) warnings++;

    const limits = part.maxLength + part.staticRating + part.minTemperature + part.maxTemperature;
    const ofNut = isBall ? part.dnLimit : pressureSpeed;
    const ofBearing = hasBearing ? supportLimit + bearingTravel + journalStress : 0;
    const ofClearance = part.clearanceOffered ? part.clearanceSpan : 0;
    const isUnverified = Number.isNaN(limits + error + life + rmsTorque + ofNut + ofBearing + ofClearance);
    verdicts[index] = fails > 0 ? 2 : reviews > 0 || isUnverified ? 1 : 0;
    fired[index] = fails + reviews + warnings;
  }
  return { verdicts, fired };
}
