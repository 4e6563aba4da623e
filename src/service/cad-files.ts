import type { CadFormat } from '../cad/formats.js';
import { geometryOf } from '../cad/geometry.js';
import type { Modeller } from '../cad/modeller.js';
import type { Subject } from '../cad/subject.js';
import { drawDxf } from '../documents/drawing/drawing-dxf.js';
import { drawSheet } from '../documents/drawing/drawing-svg.js';
import type { PdfPrinter } from '../pdf/printer.js';
import { render } from '../templates/render.js';

/** An assembly's drawing and model, in each format. */
export class CadFiles {
  constructor(
    private readonly modeller: Modeller,
    private readonly printer: PdfPrinter,
  ) {}

  async make(format: CadFormat, subject: Subject): Promise<Uint8Array> {
    const { reference, outline, edition } = subject;
    switch (format) {
      case 'step':
      case 'mesh':
        return this.modeller.make({ format, name: reference, solids: geometryOf(outline).solids });
      case 'svg':
        return Buffer.from(drawSheet(subject));
      case 'dxf':
        return Buffer.from(await drawDxf(outline, reference, edition));
      case 'pdf': {
        const { paper } = edition.seller;
        const html = render('documents/drawing', { reference, paper, svg: drawSheet(subject) });
        return this.printer.print({ html, paper, footer: `Drawing · ${reference}` });
      }
    }
  }
}
