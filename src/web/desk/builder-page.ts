import { newSecret } from '../../accounts/secrets.js';
import type { Configuration } from '../../catalog/configuration.js';
import { drawAssembly } from '../../documents/drawing/drawing-svg.js';
import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { readReference } from '../../reference/read.js';
import { assemble, partPicked } from '../../sizing/configure/builder.js';
import { decodeConfiguration } from '../../sizing/describe/assembly.js';
import { outlineOf } from '../../sizing/describe/outline.js';
import { listPrice, quantityBreaks } from '../../sizing/describe/price.js';
import { equivalents } from '../../sizing/equivalents.js';
import { KINDS } from '../../units/kinds.js';
import { showQuantity } from '../../units/show-quantity.js';
import { assemblyFields, picksOf, picksOfForm } from '../catalog/assembly-fields.js';
import { fieldOf, type Field } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { carried, draftChoice } from './add-to-draft.js';

function resultOf(edition: Edition, configuration: Configuration): object {
  const decoded = decodeConfiguration(edition, configuration);
  const { reference } = decoded;
  return {
    ...decoded,
    breaks: [1, ...quantityBreaks(edition)].flatMap((quantity) => {
      const price = decoded.price && listPrice(edition, configuration, quantity);
      return price ? { quantity, unitPrice: price.unitPrice } : [];
    }),
    spanText: showQuantity(decoded.span),
    drawing: drawAssembly(outlineOf(configuration)),
    equivalents: equivalents(edition, { reference }).map((each) => ({
      ...each,
      href: urlOf('/desk/builder', [['reference', each.reference ?? undefined]]),
    })),
  };
}

export async function showBuilder(visit: StaffVisit): Promise<Reply> {
  const { query } = visit;
  const edition = await visit.edition();
  const picks = query.has('reference')
    ? picksOf(readReference(query.text('reference'), edition.lines))
    : picksOfForm(edition, query);
  const part = partPicked(edition.lines, picks);
  const problems = new Problems();
  const configuration = picks.length === '' ? undefined : problems.attempt('', () => assemble(part, picks));
  const fields: Field[] = assemblyFields(edition, part, picks).map(([spec, value]) =>
    fieldOf(spec, value, problems.list),
  );
  return page(visit, 'desk/builder', {
    title: 'Reference builder',
    scripts: ['live'],
    styles: ['draft'],
    url: urlOf('/desk/builder', [...fields.map(({ name, value }) => [name, value] as const), ...carried(query)]),
    fields,
    typedIn: KINDS.length[part.line.document.system],
    came: Object.fromEntries(carried(query)),
    result: configuration ? resultOf(edition, configuration) : null,
    draft: await draftChoice(visit),
    key: newSecret(),
  });
}
