import { WORD } from '../catalog/declarations.js';
import { at } from '../errors/problems.js';
import type { FactFinder } from '../rules/condition.js';
import { factsUsedIn } from '../rules/facts-used.js';
import { choice, list, number, object, objectWithAll, text, type Infer } from '../schema/build.js';
import { readQuantity } from '../units/read-quantity.js';

const FACT = objectWithAll({ fact: WORD });
/** Pairs of rpm and N*m, joined by straight lines. Nothing is assumed beyond the last. */
const CURVE = list(list(number(0), 2, 2), 1);

const MOTOR = objectWithAll(
  {
    name: text(60),
    kind: choice(['stepper', 'servo']),
    description: text(),
    inertia: text(80),
    /** The most inertia that it can control, in multiples of its own. */
    inertiaRatio: number(0),
    peak: CURVE,
    continuous: CURVE,
    source: text(600),
  },
  ['continuous'],
);

/** rules/motors.json: examples to suggest, smallest first, and the facts that each is held against. */
export const MOTORS_SCHEMA = object({
  demands: objectWithAll({
    rotorInertia: FACT,
    speed: FACT,
    stepperTorque: FACT,
    servoTorque: FACT,
    continuousTorque: FACT,
    inertiaRatio: FACT,
  }),
  motors: list(MOTOR),
});

export interface Motor extends Omit<Infer<typeof MOTOR>, 'inertia'> {
  inertia: number;
}

export interface Motors {
  demands?: Infer<typeof MOTORS_SCHEMA>['demands'];
  motors: Motor[];
}

export function readMotors({ demands, motors = [] }: Infer<typeof MOTORS_SCHEMA>, facts: FactFinder): Motors {
  for (const name of factsUsedIn(demands)) at('demands', () => facts.fact(name));
  return {
    demands,
    motors: motors.map((motor, index) => ({
      ...motor,
      inertia: at(`motors[${index}].inertia`, () => readQuantity(motor.inertia, 'inertia').value),
    })),
  };
}
