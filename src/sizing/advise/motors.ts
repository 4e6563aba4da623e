import type { Motor } from '../../edition/motors.js';
import { Row } from '../../rules/row.js';
import { show, showNumber } from '../../units/show-quantity.js';
import { isAbove } from '../../units/tolerance.js';
import type { Evaluation } from '../check/sizing.js';
import type { MotorExample } from '../results.js';

/** A servo at under a third of the speed up to which it keeps its torque is far larger than the power calls for. */
const IDLING = 3;

/** The torque that a curve gives at a speed. Below its first point it gives that point's; beyond its last, none. */
function torqueAt(curve: readonly (readonly number[])[], rpm: number): number {
  const after = curve.findIndex(([speed = 0]) => !isAbove(rpm, speed));
  const [to = 0, torque = 0] = curve[after] ?? [];
  const [from = 0, before = torque] = curve[after - 1] ?? [];
  return after <= 0 ? torque : before + ((torque - before) * (rpm - from)) / (to - from);
}

/** The smallest example stepper and servo that would drive a part. None is suggested where a motor was given. */
export function motorsFor({ sizing, row }: Evaluation): MotorExample[] {
  const { demands, motors } = sizing.edition.motors;
  if (!demands || sizing.application.inputs.document.motor?.peakTorque !== undefined) return [];
  const { system } = sizing;
  const speed = row.number(demands.speed.fact);

  const tried = (motor: Motor): MotorExample | undefined => {
    // The edition's own formulas, with this motor's rotor in them.
    const facts = new Row(
      row.book,
      [new Map([[demands.rotorInertia.fact, motor.inertia]]), ...row.frame.shared],
      row.frame.context,
    );
    const needed = facts.number(demands[motor.kind === 'stepper' ? 'stepperTorque' : 'servoTorque'].fact);
    const [ratio, peak] = [facts.number(demands.inertiaRatio.fact), torqueAt(motor.peak, speed * 60)];
    const staysCool =
      !motor.continuous || facts.number(demands.continuousTorque.fact) <= torqueAt(motor.continuous, speed * 60);
    if (!(peak > 0 && needed <= peak && ratio <= motor.inertiaRatio && staysCool)) return undefined;
    const isIdling =
      motor.kind === 'servo' &&
      motor !== motors.find(({ kind }) => kind === 'servo') &&
      speed * 60 * IDLING < (motor.peak[0]?.[0] ?? 0);
    const torques = `${show(peak, 'torque', system, 3)} at ${show(speed, 'rpm', system, 3)}, where ${show(needed, 'torque', system, 3)} is needed with its reserve`;
    return {
      kind: motor.kind,
      name: motor.name,
      message: `${motor.description}, such as ${motor.name}: ${torques}. The inertia ratio is ${showNumber(ratio, 2)}.${isIdling ? ' It turns slowly here: through a gear or belt, a smaller one would do.' : ''}`,
    };
  };

  if (Number.isNaN(row.number(demands.servoTorque.fact))) return [];
  return (['stepper', 'servo'] as const).flatMap((kind) => {
    const ofKind = motors.filter((motor) => motor.kind === kind);
    const smallest = ofKind.reduce<MotorExample | undefined>((found, motor) => found ?? tried(motor), undefined);
    const none = {
      kind,
      name: null,
      message: `None of the example ${kind}s has the torque at ${show(speed, 'rpm', system, 3)} and the inertia for this.${kind === 'servo' ? ' A gear or belt may bring one within reach.' : ''}`,
    };
    return ofKind.length > 0 ? (smallest ?? none) : [];
  });
}
