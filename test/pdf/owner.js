// A process that owns a printer. It prints each message that it is sent, and answers with the PDF or the error.
import { PdfPrinter } from '../../dist/pdf/printer.js';

const printer = new PdfPrinter(JSON.parse(process.argv[2]));
process.on('message', async ({ text, command }) => {
  if (command === 'exit') process.exit(0);
  if (command === 'close') return process.send({ closed: await printer.close() });
  try {
    const pdf = await printer.print({ html: `<p>${text}</p>`, paper: 'a4', footer: '' });
    const signalHandlers = ['SIGINT', 'SIGTERM', 'SIGHUP'].flatMap((signal) => process.listeners(signal)).length;
    process.send({ pdf, signalHandlers });
  } catch (error) {
    process.send({ error: `${error.name}: ${error.message}` });
  }
});
