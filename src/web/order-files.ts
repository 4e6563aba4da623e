import { NotFoundError } from '../errors/errors.js';
import { orderOf, type Order } from '../quoting/order.js';
import type { QuoteRecord } from '../quoting/record.js';
import type { CellValue, TableRows } from '../tables/sheet.js';
import { writeCsv } from '../tables/write-csv.js';
import { writeXlsx } from '../tables/write-xlsx.js';
import { download } from './core/replies.js';
import type { Reply } from './core/route.js';

/** `amount` keeps money as exact text for CSV, and makes it a number for a spreadsheet to add up. */
function lineRows(order: Order, amount: (text: string) => CellValue): TableRows {
  const { number, revision, poNumber, customer, currency, freight, taxes } = order;
  const lead = [number, revision, poNumber, customer.company ?? customer.name];
  const tail = [currency, order.rfqNumber, order.deliveryAddress.replaceAll('\n', ', ')];
  const extra = (description: string, text: string): CellValue[] => [
    ...lead,
    undefined,
    '',
    '',
    description,
    '',
    undefined,
    undefined,
    '',
    amount(text),
    ...tail,
  ];
  return [
    [
      'Quote',
      'Revision',
      'Purchase order',
      'Customer',
      'Line',
      'Reference',
      'Part number',
      'Description',
      'Note',
      'Quantity',
      'Unit price',
      'Discount',
      'Amount',
      'Currency',
      'RFQ number',
      'Deliver to',
    ],
    ...order.lines.map((line) => [
      ...lead,
      ...[line.line, line.reference ?? '', line.partNumber ?? '', line.description, line.note, line.quantity],
      ...[amount(line.unitPrice), line.discount ?? '', amount(line.total), ...tail],
    ]),
    ...(Number(freight) > 0 ? [extra('Freight', freight)] : []),
    ...taxes.map((tax) => extra(`${tax.name} ${tax.rate}`, tax.amount)),
  ];
}

function partRows({ number, parts }: Order): TableRows {
  return [
    ['Quote', 'Line', 'Part number', 'Description', 'Quantity'],
    ...parts.map(({ line, partNumber, description, quantity }) => [
      number,
      line,
      partNumber ?? '',
      description,
      quantity,
    ]),
  ];
}

export async function orderFile(record: QuoteRecord, file: string): Promise<Reply> {
  const order = orderOf(record);
  switch (file) {
    case 'order.json':
      return download(`${order.number}-order`, 'json', JSON.stringify(order, null, 2));
    case 'order.xlsx':
      return download(
        `${order.number}-order`,
        'xlsx',
        await writeXlsx([
          { name: 'Order lines', rows: lineRows(order, Number) },
          { name: 'Parts', rows: partRows(order) },
        ]),
      );
    case 'lines.csv':
      return download(`${order.number}-lines`, 'csv', writeCsv(lineRows(order, String)));
    case 'parts.csv':
      return download(`${order.number}-parts`, 'csv', writeCsv(partRows(order)));
    default:
      throw NotFoundError.of('file', 'Choose order.json, order.xlsx, lines.csv or parts.csv.');
  }
}
