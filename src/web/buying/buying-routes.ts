import type { Route } from '../core/route.js';
import { showBasket } from './basket-page.js';
import { addToBasket, requestBasket, updateBasket } from './basket-steps.js';
import { showEnquiry, takeEnquiry } from './enquiry-page.js';
import { answerQuote, privateQuoteFile, showPrivateQuote } from './private-quote-page.js';

export const BUYING_ROUTES: Route[] = [
  { method: 'GET', path: '/basket', access: 'public', handle: (visit) => showBasket(visit) },
  { method: 'POST', path: '/basket', access: 'public', handle: updateBasket },
  { method: 'POST', path: '/basket/add', access: 'public', stores: true, handle: addToBasket },
  { method: 'POST', path: '/basket/request', access: 'public', stores: true, handle: requestBasket },
  { method: 'GET', path: '/enquiry', access: 'public', handle: (visit) => showEnquiry(visit) },
  { method: 'POST', path: '/enquiry', access: 'public', body: 'upload', stores: true, handle: takeEnquiry },
  { method: 'GET', path: '/q/:number/:secret', access: 'public', handle: (visit) => showPrivateQuote(visit) },
  { method: 'POST', path: '/q/:number/:secret', access: 'public', stores: true, handle: answerQuote },
  { method: 'GET', path: '/q/:number/:secret/:file', access: 'public', handle: privateQuoteFile },
];
