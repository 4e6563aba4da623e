import { getDocumentProxy } from 'unpdf';

type Page = Awaited<ReturnType<Awaited<ReturnType<typeof getDocumentProxy>>['getPage']>>;

async function eachPage<T>(bytes: Uint8Array, read: (page: Page) => T | Promise<T>): Promise<T[]> {
  // PDF.js takes over the array that it is given, so it gets a copy.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  try {
    const results: T[] = [];
    for (let number = 1; number <= pdf.numPages; number++) results.push(await read(await pdf.getPage(number)));
    return results;
  } finally {
    await pdf.loadingTask.destroy();
  }
}

/** The text of each page, footer first. Text can be read even where the page shows empty boxes. */
export function pdfPages(bytes: Uint8Array): Promise<string[]> {
  return eachPage(bytes, async (page) => {
    const { items } = await page.getTextContent({ disableNormalization: true });
    return items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
  });
}

/** The first page in whole points: Letter is 612 by 792, and A4 is 595 by 842. */
export async function pdfPageSize(bytes: Uint8Array): Promise<{ width: number; height: number }> {
  const [{ width, height }] = await eachPage(bytes, (page) => page.getViewport({ scale: 1 }));
  return { width: Math.round(width), height: Math.round(height) };
}
