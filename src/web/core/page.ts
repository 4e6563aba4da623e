import { hasRole, type Role } from '../../accounts/roles.js';
import { topicOf } from '../../mail/mail.js';
import { samplesInUse } from '../../publishing/prices/samples-in-use.js';
import { openSteps } from '../../service/set-up.js';
import { render } from '../../templates/render.js';
import { publicFiles } from './public-files.js';
import { TYPES } from './replies.js';
import type { Reply, Visit } from './route.js';

export interface PageView {
  title: string;
  /** Names in public/, without ".js" or ".css". */
  scripts?: string[];
  styles?: string[];
  /** The address that holds this page's whole state, for the script that updates it in place. */
  url?: string;
  [more: string]: unknown;
}

const STAFF_LINKS: { href: string; label: string; role: Role }[] = [
  { href: '/desk', label: 'Inbox', role: 'sales' },
  { href: '/desk/builder', label: 'Builder', role: 'sales' },
  { href: '/desk/paste', label: 'Read a request', role: 'sales' },
  { href: '/desk/customers', label: 'Customers', role: 'sales' },
  { href: '/desk/overview', label: 'Overview', role: 'sales' },
  { href: '/manage', label: 'Rules and catalog', role: 'manager' },
  { href: '/manage/settings', label: 'Settings', role: 'manager' },
  { href: '/admin', label: 'Staff', role: 'admin' },
];

const SHOP_LINKS = [
  { href: '/', label: 'Size a screw', paths: ['/', '/screw', '/compare'] },
  { href: '/catalog', label: 'Find a part', paths: ['/catalog', '/catalog/part'] },
  { href: '/replace', label: 'Replace a screw', paths: ['/replace'] },
];

export const BASKET_COUNT_COOKIE = 'basket-count';

async function untakenSafetyOffers({ services }: Visit): Promise<number> {
  return (await services.drafts.offers()).filter(({ isSafety, state }) => isSafety && state !== 'declined').length;
}

async function quotesWithRefusedMail({ services }: Visit): Promise<string[]> {
  return [...new Set((await services.mailer.list({ states: ['refused'], limit: 12 })).map(({ key }) => topicOf(key)))];
}

/** A template of pages/ inside the layout. Every view also gets `csrf` and `staff`. */
export async function page(visit: Visit, template: string, view: PageView, status = 200): Promise<Reply> {
  const { path, staff = null } = visit;
  const edition = await visit.edition();
  const { seller } = edition;
  const mayManage = staff !== null && hasRole(staff.role, 'manager');
  const links = STAFF_LINKS.filter(({ role }) => staff && hasRole(staff.role, role));
  const current = links.findLast(({ href }) => path.startsWith(href));
  const shared = {
    csrf: visit.csrf(),
    staff,
    samplePrices: seller.samplePrices || samplesInUse(edition).length > 0,
    currency: seller.currency,
    sendsMail: visit.services.mailer.isSetUp,
  };
  const body = render('pages/layout', {
    ...shared,
    title: view.title,
    version: publicFiles().version,
    scripts: view.scripts ?? [],
    styles: view.styles ?? [],
    url: view.url ?? '',
    seller,
    safetyOffers: staff ? await untakenSafetyOffers(visit) : 0,
    refusedMail: staff && path === '/desk' ? await quotesWithRefusedMail(visit) : [],
    mayManage,
    setUpSteps: mayManage && path !== '/manage/set-up' ? (await openSteps(visit.services, edition)).length : 0,
    basketCount: Number(visit.cookie(BASKET_COUNT_COOKIE)) || 0,
    shopLinks: SHOP_LINKS.map((link) => ({ ...link, isCurrent: link.paths.includes(path) })),
    staffLinks: links.map((link) => ({ ...link, isCurrent: link === current })),
    sought: path === '/desk/find' ? visit.query.text('q') : '',
    content: render(`pages/${template}`, { ...shared, ...view }),
  });
  return { status, headers: { 'Content-Type': TYPES.html }, body };
}
