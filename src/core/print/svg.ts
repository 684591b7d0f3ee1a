import { escapeHtml } from '../base/html';
import { type Canvas, INK, type Shape, STROKE_WIDTH } from './canvas';

const FONT_WEIGHTS = { normal: 400, bold: 700 };
const DASH_LENGTH = 3;

function element(shape: Shape, canvas: Canvas): string {
  if (shape.kind === 'text') {
    const { x, baseline, size, bold, color = INK, text } = shape;
    // With the length given, the preview keeps its shape in whatever font the browser has.
    const place = `x="${x}" y="${baseline}" textLength="${canvas.widthOf(text, shape)}" lengthAdjust="spacingAndGlyphs"`;
    return `<text ${place} font-size="${size}" font-weight="${bold ? FONT_WEIGHTS.bold : FONT_WEIGHTS.normal}" fill="${color}">${escapeHtml(text)}</text>`;
  }
  if (shape.kind === 'line')
    return `<path d="M${shape.points.join(' ')}" stroke="${shape.stroke}" stroke-dasharray="${shape.dashed ? DASH_LENGTH : 0}"/>`;
  const { x, y, width, height, fill = 'none', stroke = 'none' } = shape;
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" stroke="${stroke}"/>`;
}

export const pageSvg = (canvas: Canvas, page: readonly Shape[]): string =>
  `<svg viewBox="0 0 ${canvas.width} ${canvas.height}" stroke-width="${STROKE_WIDTH}">${page.map((shape) => element(shape, canvas)).join('')}</svg>`;
