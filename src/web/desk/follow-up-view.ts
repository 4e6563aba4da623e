import { dateIn } from '../../quoting/calendar.js';
import { latestOf, type QuoteRecord } from '../../quoting/record.js';
import { canBeLost, LOSS_REASONS, lossOf } from '../../quoting/standing.js';
import { statusOf } from '../../quoting/status.js';
import { fieldOf, labelledOptions, type Field, type FieldSpec } from '../core/fields.js';
import type { StaffVisit } from '../core/route.js';
import { deskLink } from './add-to-draft.js';

const REASONS = labelledOptions({ '': 'Choose…', ...Object.fromEntries(LOSS_REASONS) });

/** The view of partials/follow-up. The quote's page shows a refusal at its top. */
export async function followUpView(
  { services, staff, form, quoting }: StaffVisit,
  record: QuoteRecord,
): Promise<object> {
  const { owner, entered } = record.followUp ?? {};
  const [latest, loss] = [latestOf(record), lossOf(record)];
  const status = statusOf(record, latest, quoting.now());
  const people = (await services.accounts.staff.list()).filter(({ id, disabled }) => !disabled || id === owner?.id);
  const owners = [{ value: '', label: 'Nobody' }, ...people.map(({ id, name }) => ({ value: id, label: name }))];
  const field = (spec: FieldSpec, stored?: string): Field =>
    fieldOf(spec, form.has(spec.name) ? form.text(spec.name) : stored);
  return {
    action: `${deskLink(record.number)}/follow-up`,
    revision: latest.revision,
    isMine: owner?.id === staff.id,
    owner: field({ name: 'owner', label: 'Owner', options: owners }, owner?.id),
    order:
      status === 'accepted'
        ? {
            entered: entered
              ? {
                  by: entered.by,
                  on: dateIn(new Date(entered.at), latest.priced.seller.timeZone),
                  orderNumber: entered.orderNumber ?? '',
                }
              : null,
            number: field({ name: 'orderNumber', label: 'Our order number, if there is one' }),
          }
        : null,
    loss: canBeLost(record)
      ? {
          given: LOSS_REASONS.get(loss?.reason ?? '') ?? '',
          givenNote: loss?.note ?? '',
          isLive: status === 'issued',
          isAsked: form.has('lossReason') || (!loss && status !== 'issued'),
          reason: field({ name: 'lossReason', label: 'Why was it lost?', options: REASONS }, loss?.reason),
          note: field({ name: 'lossNote', label: 'To whom, or by how much' }, loss?.note),
        }
      : null,
  };
}
