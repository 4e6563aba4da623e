import type { Edition } from '../../edition/edition.js';
import { fold } from '../../catalog/fold.js';
import type { Part } from '../../catalog/model.js';
import { quoted, type Mention } from './reading.js';
import { ACCESSORY, anyWord, GOODS, ITEM, LEFT_HAND, NUT, pattern, RIGHT_HAND, SCREW, whole } from './words.js';

/** Words that keep an item or a quantity from meaning what it seems to. */

const PERIOD = 'year|month|week|quarter|annum|jahr|monat|an|année|mois|año|mes';
const MACHINE = String.raw`machines?|axis|axes|systems?|builds?|robots?|stations?|tables?|lines?|maschinen?|anlagen?|achsen?|máquinas?|ejes?`;

export const MULTIPLIED = anyWord(
  String.raw`(?:per|pro|par|por|je|for each|for every|each|every) (?:${MACHINE}|${PERIOD}|assembly|kit|set|screw)|(?<!(?:prices?|pricing|costs?|times?|as|quote|quotation|delivery|certificates?) )(?:per|for each|for every)(?= \p{L})(?! (?:piece|pc|item|line|part|position|quantity|one|cent|of th[eo]se|our|your|my|the|attach|drawing|dwg|rfq|e?-?mail|below|above|favore))|each (?:needs|takes|has|uses)|(?<=\d \S{0,9} ?)an? (?:year|month|week)|annual(?:ly)?|monthly|yearly|weekly|jährlich|monatlich|(?!1 )\d+ (?:\p{L}+ )?(?:${MACHINE})|\d+ times|twice|(?:double|triple) (?:it|them|those|that|these|the|all|everything)|\d+ (?:sets|kits|lots) (?:of the (?:following|above|below)|(?:each )?(?:of|consisting|comprising|containing|with)(?= ?:| of|$))`,
);

export const CORRECTED = anyWord(
  String.raw`actually|correction|(?:i|we) meant|meinte|oops|typo|(?:my|our) mistake|sorry,? (?=\d)\S+|scratch that|make (?:that|it|those|them|the)|instead|rather than|replace the|swap|chang(?:e|ed|ing) (?:the|that|it|to|from|qty|quantit\p{L}+|item|line|${ITEM})|increase[ds]?|reduce[ds]?|cancel(?:l?ed)?|delete[d]?|remove[d]?|drop|disregard|forget|ignore|no longer|(?:do not|don't|won't) (?:need|quote|want|require|include)|not (?:needed|required)|should (?:be|read|have been) (?=\d|${ITEM})\S+|struck out|korrektur|(?:an)?statt|stornier\p{L}+|entfällt|streichen|nicht mehr|annul\p{L}+|au lieu|en (?:vez|lugar) de|anul\p{L}+`,
);

const PACKED = anyWord(
  String.raw`\d+ (?:pairs?|paar|paires?|pares|box(?:es)?|packs?|packets?|bags?|cartons?|cases?|pallets?|kartons?|boîtes?|cajas?)|(?:box|pack|bag|set|lot|batch)(?:e?s)? of \d+|and a half|respectively`,
);
const ROUGH = pattern(
  String.raw`(?:~|${whole('about|around|approx|approximately|roughly|maybe|perhaps|possibly|up to|at least|at most|min|max|minimum|maximum|over|under|than|ca|circa|etwa|mindestens|bis zu|environ|unos|unas|hasta')}\.?) ?\d+|\d+ ?(?:\+(?! ?[\d${ITEM}])|(?:\p{L}+ )?or (?:so|more)\b)`,
);
const PAST = anyWord(
  String.raw`(?:we|i)(?: still| already|'ve)? (?:have|had|got|hold|use|run) (?=\d|${ITEM})\S+|(?:wir haben|haben wir|nous avons|tenemos)(?: noch| bereits| schon| encore| déjà)? (?=\d|${ITEM})\S+|${ITEM} (?:(?:is |are |sind |still |noch )*(?:left(?![- ]?hand)|remaining|übrig|in stock|on hand|auf lager|en stock)|were|was|waren|arrived|came)(?![^.]*\?)|bought|purchased|ordered|received|returned|returning|(?:you|were|was) (?:sent|supplied|delivered|shipped|quoted)|last (?:year|time|month|order)|previous(?:ly)?|failed|broken?|worn|damaged|hatten|geliefert|gekauft|bestellt|erhalten|acheté|commandé|reçu|compramos|recibimos`,
);
const NEGATED = pattern(
  String.raw`${whole('not|no|except|without|nicht|keine?n?|ohne|pas|sans|sin')} (?:the |for |any |de )?(?:\d+ ?x? )?${ITEM}`,
);
const ALTERED = anyWord(
  String.raw`stainless|edelstahl|rostfrei|inox(?:ydable|idable)?|preloaded|vorgespannt|modified|shortened|shorter|longer|cut down|coated|plated|special|custom|oversized?|(?:to|per) (?:our |the |attached )*(?:drawing|dwg|sketch)|nach zeichnung|selon plan|según plano|equivalents?|similar|alternatives?|alternatively|optional|replaces|supersedes|(?:but|aber|jedoch|mais|pero) (?:with|without|in|mit|ohne|avec|sans|con|sin)|(?:without|ohne|sans|sin|no) (?:the |a )?(?:${GOODS}|machining)|(?:${NUT}|${SCREW}) only|only the (?:${NUT}|${SCREW})`,
);
const FITTED = pattern(
  String.raw`${whole(String.raw`with|w/|incl(?:uding|\.)?|plus|and|mit|inkl\.?|avec|con`)} (?:(?:an?|the|its|their|matching|both) )?(?:${whole(`${ACCESSORY}|(?:end )?machining|machined ends|endenbearbeitung`)})(?! ?${ITEM})`,
);
const FOR_IT = pattern(
  String.raw`${whole(`${GOODS}|balls|parts|kits?|drawings?|models?|cad|datasheets?|something|replacements?`)} (?:(?:to|that|which) (?:fits?|suits?|match(?:es)?|go(?:es)? with)|for|from|off|on|(?:passend )?(?:für|zu[rm]?)|pour|para) (?:\p{L}+ ){0,3}${ITEM}`,
);
const [OF_SCREW, OF_NUT, OF_ACCESSORY] = [anyWord(SCREW), anyWord(NUT), anyWord(ACCESSORY)];
const HANDS = { left: anyWord(LEFT_HAND), right: anyWord(RIGHT_HAND) };
const NUT_FOR_SCREW = pattern(String.raw`${whole(NUT)}.*${whole('for|für|pour|para')}|${whole(SCREW)} ${whole(NUT)}`);

const said = (expression: RegExp, text: string, reason: string): string[] => {
  const [words] = expression.exec(text) ?? [];
  return words === undefined ? [] : [`${quoted(words.replaceAll(ITEM, '…'))} ${reason}.`];
};

export const handIn = (text: string): 'left' | 'right' | undefined =>
  HANDS.left.test(text) ? 'left' : HANDS.right.test(text) ? 'right' : undefined;

/** The screws and nuts that an item is, or is the nut of. */
export function partsOf({ parts }: Edition, { configuration, kind, name }: Mention): Part[] {
  if (configuration) return [configuration.part];
  return kind === 'part' ? parts.filter(({ nut }) => fold(nut.document.partNumber ?? '') === fold(name)) : [];
}

/** What the words say against the item as the catalog has it. */
export function againstItem(edition: Edition, mention: Mention, words: string): string[] {
  const hand = handIn(words);
  const parts = hand ? partsOf(edition, mention) : [];
  const isOtherHand = parts.length > 0 && !parts.some(({ screw }) => screw.hand === hand);
  const altered = said(ALTERED, words, 'may ask for something other than this item');
  const isAsMade = (): boolean =>
    partsOf(edition, mention).some(({ screw, nut }) =>
      /stainless|edelstahl|rostfrei|inox/i.test(altered.join())
        ? screw.material.includes('stainless')
        : /preloaded|vorgespannt/i.test(altered.join()) && (nut.document.preload ?? 'none') !== 'none',
    );
  return [
    ...(isOtherHand ? [`The text says ${hand ?? ''} hand, which this item is not.`] : []),
    ...(altered.length > 0 && isAsMade() ? [] : altered),
  ];
}

/** Where the words name one kind of thing and the number another. `words` holds ITEM. */
export function againstKind(edition: Edition, mention: Mention, words: string): string[] {
  const isNut =
    mention.kind === 'part' &&
    (OF_SCREW.test(words) || OF_ACCESSORY.test(words)) &&
    partsOf(edition, mention).length > 0;
  const [forIt] = said(FOR_IT, words, 'may ask for something that goes with this item, not for the item');
  if (forIt) return [forIt];
  if (isNut && OF_SCREW.test(words) && !NUT_FOR_SCREW.test(words))
    return [`${mention.name} is the nut alone, but the text speaks of a screw.`];
  if (mention.kind === 'assembly' && OF_NUT.test(words) && !OF_SCREW.test(words) && !/with|mit|avec|con /i.test(words))
    return ['This is a screw with its nut, but the text speaks only of a nut.'];
  const hasFlange =
    mention.configuration?.accessories.flange !== undefined && /flan/i.test(FITTED.exec(words)?.[0] ?? '');
  return hasFlange ? [] : said(FITTED, words, 'may ask for more than this item holds');
}

/** What the words say against taking a number for the quantity to be quoted. */
export function againstQuantity(words: string): string[] {
  return [
    ...said(MULTIPLIED, words, 'may mean that the quantity is not the whole'),
    ...said(CORRECTED, words, 'may change or withdraw this'),
    ...said(PACKED, words, 'leaves the number of pieces open'),
    ...said(ROUGH, words, 'is not an exact quantity'),
    ...said(PAST, words, 'may speak of what they have, not of what they want'),
    ...said(NEGATED, words, 'may mean that this is not wanted'),
  ];
}
