import { summarize } from '../application/summary.js';
import { doubtsOf, type Configuration } from '../catalog/configuration.js';
import { fold } from '../catalog/fold.js';
import { money } from '../catalog/part-facts.js';
import { isSample } from '../catalog/prices.js';
import { leadTimeOfAssembly, leadTimeOfPart } from '../catalog/supply.js';
import type { Edition } from '../edition/edition.js';
import { InputError, PitchlineError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import { sampleFactsOf } from '../pricing/samples.js';
import type { FactValue } from '../rules/fact.js';
import { mergePatch } from '../schema/merge-patch.js';
import { remarksOn } from '../sizing/check/by-reference.js';
import { configurationOf } from '../sizing/check/candidate.js';
import { readSizing, shortlistOf } from '../sizing/check/sizing.js';
import { decodeConfiguration } from '../sizing/describe/assembly.js';
import { cautionsIn } from '../sizing/describe/cautions.js';
import { outlineOf } from '../sizing/describe/outline.js';
import { assemblyFacts } from '../sizing/describe/price.js';
import { partHint } from '../sizing/identify.js';
import type { Candidate } from '../sizing/results.js';
import { checkBest } from '../sizing/select/select.js';
import { showQuantity } from '../units/show-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import { isKnownItem } from './name-item.js';
import { readRecentReference } from './recent-references.js';
import type { QuoteLine } from './record.js';
import type { LineRequest } from './request.js';

/** No screw holds for a line's application. The input was sound, so this is not an InputError. */
export class NothingPasses extends PitchlineError {
  readonly nearMisses: Candidate[];

  constructor(field: string, nearest: Candidate) {
    const reasons = nearest.checks.filter(({ status }) => status === 'fail').map(({ message }) => message);
    const remedies = nearest.remedies.map(({ message }) => message);
    const advice =
      remedies.length > 0 ? `Any one of these would do: ${remedies.join(' ')}` : (nearest.conflict?.message ?? '');
    super([
      {
        field,
        message: `Nothing passes. The nearest is ${nearest.screw} with ${nearest.nut}. ${reasons.join(' ')} ${advice}`,
      },
    ]);
    this.nearMisses = [nearest];
  }
}

/** What a line is for, found in the catalog but not yet priced. */
export interface Item {
  shown: Pick<
    QuoteLine,
    'item' | 'reference' | 'partNumber' | 'description' | 'parts' | 'sizing' | 'notes' | 'doubts' | 'outline'
  >;
  /** For the price and approval rules. */
  facts: Map<string, FactValue | undefined>;
  system: UnitSystem;
  leadTime?: string;
  /** The facts whose values are sample prices. */
  sampleFacts?: string[];
  /** The request with the chosen part pinned, so that pricing it again cannot pick another. */
  pinned: LineRequest;
}

const NOTHING_SHOWN = {
  reference: null,
  partNumber: null,
  parts: [],
  sizing: null,
  notes: [],
  doubts: [],
  outline: null,
};

function itemFacts(doubts: readonly string[], candidate?: Candidate): [string, FactValue][] {
  const checks = candidate?.checks ?? [];
  return [
    ['isSpecial', doubts.length > 0],
    ['isChecked', candidate !== undefined],
    ['hasUnverifiedCheck', checks.some(({ status }) => status === 'unverified')],
    ['needsPerson', checks.some(({ needsPerson }) => needsPerson)],
  ];
}

function assemblyItem(
  edition: Edition,
  configuration: Configuration,
  candidate?: Candidate,
): Pick<Item, 'facts' | 'system' | 'leadTime' | 'sampleFacts'> & { doubts: string[] } {
  const { system } = configuration.part.line.document;
  const doubts = [
    ...doubtsOf(configuration),
    ...(candidate ? candidate.doubts.map(({ message }) => message) : remarksOn(edition, configuration, system).doubts),
  ];
  return {
    doubts,
    facts: new Map([...assemblyFacts(configuration), ...itemFacts(doubts, candidate)]),
    system,
    leadTime: leadTimeOfAssembly(configuration, edition.seller.leadTimes),
    sampleFacts: sampleFactsOf(configuration),
  };
}

/** A reference number does not say how an adjustable nut is to be set, so the line's description does. */
function preloadSetting({ part }: Configuration, { results: { preloadForce } }: Candidate): string {
  return part.nut.document.preload === 'adjustable' && preloadForce?.value
    ? `, preload set to ${showQuantity(preloadForce)}`
    : '';
}

async function sizedItem(edition: Edition, request: LineRequest, units?: UnitSystem): Promise<Item> {
  const sizing = at('application', () => readSizing(edition, request.application, units));
  if (sizing.described)
    throw InputError.of(
      'application.part',
      'A described part is in no catalog, so it has no price. Choose a catalog part.',
    );
  // Pins that leave no part are this line's fault, so they are found here, where the field can be named.
  at('application', () => shortlistOf(sizing));
  const { evaluation, candidate } = await checkBest(sizing);
  if (candidate.verdict === 'rejected') throw new NothingPasses('application', candidate);

  const { given: document, move } = sizing.application.inputs;
  const { reference, description, parts, notes, type, fixity, verdict, results, assumptions } = candidate;
  const configuration = configurationOf(evaluation);
  if (reference === null)
    throw InputError.of('application.span', 'The catalog has no length for this nut. Give the span.');
  const cautions = cautionsIn(candidate);
  const { facts, doubts, ...common } = assemblyItem(edition, configuration, candidate);
  return {
    shown: {
      ...NOTHING_SHOWN,
      item: 'assembly',
      reference,
      description: description + preloadSetting(configuration, candidate),
      parts,
      notes,
      doubts,
      sizing: {
        type,
        fixity,
        verdict,
        results,
        assumptions,
        cautions,
        summary: summarize(document, edition.questionnaire),
      },
      outline: outlineOf(configuration, document.stroke === undefined ? undefined : move.stroke),
    },
    facts: new Map([...sizing.application.inputs.requirements, ...facts]),
    ...common,
    pinned: { ...request, application: mergePatch(document, { choose: candidate.choose }) },
  };
}

function referencedItem(edition: Edition, request: LineRequest, text: string): Item {
  const configuration = readRecentReference(edition, text);
  if (configuration instanceof InputError) throw configuration;
  const { reference, description, parts, notes } = decodeConfiguration(edition, configuration);
  const { doubts, ...common } = assemblyItem(edition, configuration);
  return {
    shown: {
      ...NOTHING_SHOWN,
      item: 'assembly',
      reference,
      description,
      parts,
      notes,
      doubts,
      outline: outlineOf(configuration),
    },
    ...common,
    pinned: { ...request, reference },
  };
}

function looseItem(edition: Edition, request: LineRequest, text: string): Item {
  const { looseParts } = edition;
  const part = looseParts.get(fold(text));
  if (!part) {
    const known = [...looseParts.values()].map(({ partNumber }) => partNumber);
    throw InputError.of('partNumber', `There is no part "${text}". ${partHint(edition, text, known)}`);
  }
  const { partNumber, line, description, price, confirm } = part;
  const doubts = confirm ? [confirm] : [];
  return {
    shown: {
      ...NOTHING_SHOWN,
      item: 'part',
      partNumber,
      description: `${line.document.name}: ${description}`,
      notes: doubts,
      doubts,
    },
    facts: new Map<string, FactValue | undefined>([
      ['item', 'part'],
      ['line', line.id],
      ['partPrice', money(price)],
      ...itemFacts(doubts),
    ]),
    system: line.document.system,
    leadTime: leadTimeOfPart(part, edition.seller.leadTimes),
    sampleFacts: isSample(part, 'price') ? ['partPrice'] : [],
    pinned: { ...request, partNumber },
  };
}

export function freeTextItem(request: LineRequest, description: string): Item {
  return {
    shown: { ...NOTHING_SHOWN, item: 'other', description },
    facts: new Map<string, FactValue | undefined>([['item', 'other'], ...itemFacts([])]),
    system: 'inch',
    pinned: request,
  };
}

export async function findItem(edition: Edition, request: LineRequest, units?: UnitSystem): Promise<Item> {
  const { application, reference, partNumber, description = '' } = request;
  if (application) return sizedItem(edition, request, units);
  if (reference !== undefined) return referencedItem(edition, request, reference);
  if (partNumber !== undefined) return looseItem(edition, request, partNumber);
  const item = freeTextItem(request, description);
  item.facts.set('namesCatalogItem', isKnownItem(edition, description));
  return item;
}
