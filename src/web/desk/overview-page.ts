import { localDate } from '../../countries/notation.js';
import { columnChart, type Column } from '../../documents/charts/columns.js';
import { showMoney } from '../../pricing/money.js';
import { dateIn } from '../../quoting/calendar.js';
import { overviewOf, type OpenValue, type Overview, type Results } from '../../quoting/overview.js';
import { LOSS_REASONS } from '../../quoting/standing.js';
import { fieldOf } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { ownerOptions } from './inbox-filter.js';

const SHORT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** Each holds until it would count to `upTo` minutes. */
const SPANS = [
  { unit: 'min', name: 'minutes', minutes: 1, upTo: 120 },
  { unit: 'h', name: 'hours', minutes: 60, upTo: 72 * 60 },
] as const;
const DAYS = { unit: 'days', name: 'days', minutes: 1440 };

const spanFor = (minutes: number): typeof DAYS => SPANS.find(({ upTo }) => minutes < upTo) ?? DAYS;
const figureIn = (minutes: number, span: typeof DAYS): string =>
  String(Number((minutes / span.minutes).toPrecision(2)));
const timeText = ({ minutesToQuote: minutes }: Results): string =>
  minutes === null ? '–' : `${figureIn(minutes, spanFor(minutes))} ${spanFor(minutes).unit}`;

const rateOf = ({ won, lost }: Results): number | null => (won + lost > 0 ? (100 * won) / (won + lost) : null);
const rateText = (results: Results): string => (rateOf(results)?.toFixed(0) ?? '–').replace(/\d$/, '$&%');

const monthName = (month: string): string => localDate(`${month}-01`).slice(2);

function openChart({ currency, spans }: OpenValue, accent: string): string {
  const columns = spans.map(({ until, total }): Column => {
    const name = until ? `By ${localDate(until).slice(0, -5)}` : 'Later';
    const value = Number(total);
    return { name, value, figure: SHORT.format(value), words: `${name}: ${showMoney(total)} ${currency}` };
  });
  return columnChart(`Open value in ${currency}, by when it expires`, columns, accent);
}

function monthlyCharts({ months }: Overview, accent: string): object {
  const span = spanFor(Math.max(...months.map(({ minutesToQuote }) => minutesToQuote ?? 0)));
  const columns = (of: (results: Results) => Omit<Column, 'name'>): Column[] =>
    months.map(({ month, ...results }) => {
      const column = of(results);
      return { ...column, name: monthName(month).slice(0, 3), words: `${monthName(month)}: ${column.words}` };
    });
  const rates = columns((each) => ({
    value: rateOf(each),
    figure: rateText(each),
    words: `${each.won} won and ${each.lost} lost`,
  }));
  const times = columns((each) => ({
    value: each.minutesToQuote,
    figure: figureIn(each.minutesToQuote ?? 0, span),
    words: `${timeText(each)}, of ${each.quoted} issued`,
  }));
  return {
    rateChart: columnChart('Win rate by month', rates, accent, 100),
    timeChart: columnChart('Time to quote by month', times, accent),
    timeUnit: span.name,
  };
}

export async function showOverview(visit: StaffVisit): Promise<Reply> {
  const { query, quoting } = visit;
  const { timeZone, colour } = (await visit.edition()).seller;
  const overview = await overviewOf(quoting.book, dateIn(quoting.now(), timeZone), query.optional('owner'));
  const { won, lost, quoted, open, losses } = overview;
  const owner = ['owner', query.text('owner')] as const;
  return page(visit, 'desk/overview', {
    title: 'Overview',
    scripts: ['live'],
    styles: ['inbox'],
    url: urlOf('/desk/overview', [owner]),
    owner: fieldOf({ name: 'owner', label: 'Owner', options: await ownerOptions(visit) }, query.text('owner')),
    open: open.map((each) => ({ ...each, chart: openChart(each, colour) })),
    openHref: urlOf('/desk', [['turn', 'customer'], owner, ['sort', '-value']]),
    ...{ won, lost, quoted, decided: won + lost, rate: rateText(overview), time: timeText(overview) },
    ...monthlyCharts(overview, colour),
    losses: losses.map(({ reason, count }) => ({ label: LOSS_REASONS.get(reason) ?? 'No reason given', count })),
  });
}
