/** The words of a request in English, German, French and Spanish, as sources of regular expressions. */

export const WORD_START = String.raw`(?<![\p{L}\d])`;
export const WORD_END = String.raw`(?![\p{L}\d])`;

/** Any of these as whole words. */
export const whole = (source: string): string => `${WORD_START}(?:${source})${WORD_END}`;

export const pattern = (source: string, flags = ''): RegExp => new RegExp(source, `iu${flags}`);

export const anyWord = (source: string): RegExp => pattern(whole(source));

/** Stands for an item in the text around it. */
export const ITEM = '\ue000';

export const PIECES =
  'pcs?|pces?|pieces?|ea|off|nos|units?|sets?|items?|st|stk|stck|stück|stueck|satz|sätze|pièces?|unités?|exemplaires?|jeux?|uds?|unidad(?:es)?|piezas?|pzas?|pzs?|juegos?';

export const QUANTITY =
  "qty'?s?|q'ty|qnty|quantity|quantities|quant|menge|mengen|anzahl|stückzahl(?:en)?|staffel(?:n|preise?|mengen)?|qté|qte|quantités?|cantidad(?:es)?|cant";

export const AND = 'and|plus|also|und|sowie|et|ainsi que|y|e|además';
export const WITH = 'with|w/|c/w|incl\\.?|including|on|mit|inkl\\.?|avec|con';
export const OR = 'or|oder|ou|o|bzw|alternatively|alternativ';
export const EACH = 'each|apiece|je|jeweils|chacune?|chaque|cada(?: un[oa])?';

export const SCREW = String.raw`(?:ball ?|lead ?)?screws?|acme|trapez\p{L}*|\p{L}*spindeln?|spindles?|kugelgewindetriebe?|kgt|vis|husillos?|shafts?|rods?`;
export const NUT = String.raw`(?:ball ?)?nuts?|\p{L}*muttern?|[ée]crous?|tuercas?`;
export const ACCESSORY = String.raw`flanges?|wipers?|bearings?|mounts?|supports?|blocks?|couplings?|housings?|brackets?|seals?|lock ?nuts?|grease|flansche?|abstreifer|\p{L}*lager|kupplung(?:en)?|brides?|paliers?|racleurs?|bridas?|soportes?|rodamientos?`;
export const GOODS = `${SCREW}|${NUT}|${ACCESSORY}|assembly|assemblies|spares`;

/** What may stand between a number and the item that it counts. */
export const DESCRIBING = String.raw`${GOODS}|of|the|your|these|those|more|extra|additional|further|new|spare|replacement|matching|complete|standard|ball|lead|end|bronze|plastic|steel|mounting|kits?|type|model|parts?|p/n|pn|no|nr|number|ref|reference|art|item|vom|von|der|des|den|typ|weitere|neue|artikel|de|du|la|le|à|billes|rechange|réf|référence|del|bolas|repuesto|tipo|modelo|referencia`;

export const WANTING = String.raw`needs?|needed|requires?|required|wants?|like|order|buy|purchase|quote|price|offer|send|supply|ship|add|take|benötigen?|brauchen?|bräuchten|bestellen|faut|faudrait|voudrions|souhaitons|besoin de|commander|chiffrer|necesit\p{L}+|queremos|quisiéramos|coti[zc]\p{L}+`;

/** What may stand before a number that counts. After any other word it may be a name, as in "press 2". */
export const LEADING_UP = `${WANTING}|${AND}|${OR}|${EACH}|for|on|of|us|me|please|pls|then|another|just|only|get|you have|you got|with|für|über|uns|wir|bitte|noch|auch|außerdem|pour|de|aussi|por|para|también`;

export const PRICE = String.raw`prices?|pricing|costs?|paid|\p{L}*preise?|prix|precios?`;
export const STOCK = String.raw`stocks?|inventory|on hand|\p{L}*bestand|\p{L}*bestände|(?:auf|am|im) lager|vorrätig|existencias`;

export const POLITE =
  'please|pls|thanks|thank you|asap|total|in total|needed|required|bitte|danke|svp|merci|por favor|gracias';

export const LEFT_HAND = String.raw`left[- ]?hand(?:ed)?|lh|links\p{L}*gewinde|linksgängig\p{L}*|à gauche|(?:a )?izquierdas?`;
export const RIGHT_HAND = String.raw`right[- ]?hand(?:ed)?|rh|rechts\p{L}*gewinde|rechtsgängig\p{L}*|à droite|(?:a )?derechas?`;

export const SAME = String.raw`(?:the )?same(?! (?:day|address|terms|time|price|delivery|conditions))|ditto|idem|dito|as above|likewise|(?:das|die|der) ?(?:gleichen?|selben?)|(?:le|la|les) mêmes?|(?:el|la|lo|los|las) mism[oa]s?`;

export const MONTH = String.raw`jan(?:uary|uar|vier)?|feb(?:ruary|ruar|rero)?|févr?(?:ier)?|mar(?:ch|s|zo)?|märz|apr(?:il)?|avril|abril|ma[yi]|mayo|jun[ei]?|juin|junio|jul[yi]?|juillet|julio|aug(?:ust)?|août|agosto|sept?(?:ember|embre|iembre)?|o[ck]t(?:ober|obre|ubre)?|nov(?:ember|embre|iembre)?|de[cz](?:ember)?|déc(?:embre)?|diciembre|enero`;

export const CURRENCY = String.raw`[$€£¥]|${whole('usd|eur|gbp|chf|cad|euros?|dollars?')}`;
