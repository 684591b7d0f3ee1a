import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import { type Canvas, INK, type Measure, type Shape, STROKE_WIDTH } from '../core/print/canvas';
import { type GanttRequest, layOutGantt } from '../core/print/gantt';
import type { PrintRequest } from '../core/print/job';
import { layOut } from '../core/print/print';
import type { Printout } from '../host/host';
import { fileRefusal } from './files';

const MOST_MISSING_NAMED = 20;
const DASH_POINTS = 3;

/** pdfkit has no public way to ask whether a font has a character. */
interface WithFont {
  readonly _font: { readonly font: { hasGlyphForCodePoint(code: number): boolean } };
}

const shipped = (name: string): Promise<Buffer> => readFile(join(__dirname, 'fonts', `DejaVuSansCondensed${name}.ttf`));

/** A text is set in the user's font as far as that goes, and otherwise in the shipped one. */
class Typesetter {
  readonly missing = new Set<string>();
  readonly #fonts = new Map<string, WithFont['_font']['font']>();
  readonly #widths = new Map<string, number>();

  constructor(readonly document: PDFKit.PDFDocument) {}

  register(name: 'own' | 'regular' | 'bold', bytes: Buffer): void {
    this.#fonts.set(name, (this.document.registerFont(name, bytes).font(name) as unknown as WithFont)._font.font);
  }

  readonly measure = (text: string, bold: boolean): number => {
    const key = `${Number(bold)}${text}`;
    const width =
      this.#widths.get(key) ??
      this.#runs(text, bold).reduce((sum, run) => sum + this.document.font(run.font, 1).widthOfString(run.text), 0);
    this.#widths.set(key, width);
    return width;
  };

  draw({ text, x, baseline, size, bold = false, color = INK }: Extract<Shape, { kind: 'text' }>): void {
    let left = x;
    for (const run of this.#runs(text, bold)) {
      this.document
        .font(run.font, size)
        .fillColor(color)
        .text(run.text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
      left += this.document.widthOfString(run.text);
    }
  }

  #runs(text: string, bold: boolean): { font: string; text: string }[] {
    const runs: { font: string; text: string }[] = [];
    const usual = bold ? 'bold' : 'regular';
    for (const sign of text.replace(/\p{Default_Ignorable_Code_Point}/gu, '').replace(/\s/g, ' ')) {
      const found = ['own', usual, 'regular'].find((name) =>
        this.#fonts.get(name)?.hasGlyphForCodePoint(sign.codePointAt(0) ?? 0),
      );
      if (!found) this.missing.add(sign);
      const last = runs.at(-1);
      if (last?.font === (found ?? usual)) last.text += sign;
      else runs.push({ font: found ?? usual, text: sign });
    }
    return runs;
  }
}

export const makePrintout = (request: PrintRequest): Promise<Printout> =>
  typeset(t`Calendar`, request.options.font, (measure) => layOut(request, measure));

export const makeGantt = (request: GanttRequest): Promise<Printout> =>
  typeset(t`Plan`, request.options.font, (measure) => layOutGantt(request, measure));

/** `path` names the user's font, or is empty. */
async function typeset(title: string, path: string, lay: (measure: Measure) => Canvas): Promise<Printout> {
  // An empty name keeps pdfkit from loading Helvetica, whose data is not shipped.
  const document = new PDFDocument({ autoFirstPage: false, font: '', info: { Title: title, Creator: 'Daybook' } });
  const type = new Typesetter(document);
  type.register('regular', await shipped(''));
  type.register('bold', await shipped('-Bold'));
  if (path) {
    const bytes = await readFile(path).catch((error: unknown) => Promise.reject(fileRefusal(path, error)));
    try {
      type.register('own', bytes);
    } catch {
      throw new Refusal(t`${path} is not a single TrueType or OpenType font`);
    }
  }
  const canvas = lay(type.measure);
  const missing = [...type.missing].slice(0, MOST_MISSING_NAMED).join(' ');
  const pdf = (): Promise<Uint8Array> => {
    for (const page of canvas.pages) {
      document.addPage({ size: [canvas.width, canvas.height], margin: 0 }).lineWidth(STROKE_WIDTH);
      for (const shape of page) draw(shape, type);
    }
    document.end();
    return buffer(document);
  };
  return {
    canvas,
    pdf,
    warning: missing
      ? t`No font has these characters, so they print as boxes: ${missing}. Name a font that has them.`
      : undefined,
  };
}

function draw(shape: Shape, type: Typesetter): void {
  const { document } = type;
  if (shape.kind === 'text') type.draw(shape);
  else if (shape.kind === 'line') {
    const [x1, y1, x2, y2] = shape.points;
    (shape.dashed ? document.dash(DASH_POINTS, {}) : document)
      .moveTo(x1, y1)
      .lineTo(x2, y2)
      .stroke(shape.stroke)
      .undash();
  } else {
    const { x, y, width, height, fill, stroke } = shape;
    if (fill) document.rect(x, y, width, height).fill(fill);
    if (stroke) document.rect(x, y, width, height).stroke(stroke);
  }
}
