import assert from 'node:assert/strict';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';

/** The text of each page, which must all lie on the paper. */
export async function readPdf(bytes) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const pages = [];
  let size;
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const { items } = await page.getTextContent();
    size = page.view.slice(2).map(Math.round);
    for (const { str, width, transform } of items)
      assert.ok(transform[4] >= 0 && transform[4] + width <= size[0] && transform[5] >= 0, str);
    pages.push(
      items
        .map(({ str }) => str)
        .join(' ')
        .replace(/\s+/g, ' '),
    );
  }
  return { pages, size };
}
