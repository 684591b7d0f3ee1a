import * as vscode from 'vscode';
import { nearestTone } from '../../../core/schedule/look';
import { channelsOf, hexOf, parseColor } from '../../../core/syntax/color';
import { lineText } from '../../../core/syntax/file';
import type { Planner } from '../../planner/planner';
import { rangeOf } from '../../workbench/ranges';

const FULL_CHANNEL = 255;

export function registerSwatches({ reader }: Planner): vscode.Disposable {
  return vscode.languages.registerColorProvider('apt', {
    async provideDocumentColors(document) {
      const file = await reader.readDocument(document);
      const swatches: vscode.ColorInformation[] = [];
      file.parts.forEach((parts, line) => {
        const part = parts?.find(({ kind }) => kind === 'color');
        const color = part && parseColor(lineText(file, line).slice(part.start, part.end));
        if (!part || color === undefined) return;
        const [red, green, blue] = channelsOf(color);
        const shown = new vscode.Color(red / FULL_CHANNEL, green / FULL_CHANNEL, blue / FULL_CHANNEL, 1);
        swatches.push(new vscode.ColorInformation(rangeOf(line, part), shown));
      });
      return swatches;
    },
    provideColorPresentations({ red, green, blue }) {
      const hex = hexOf([red, green, blue].map((share) => share * FULL_CHANNEL));
      return [hex, String(nearestTone(hex))].map((label) => new vscode.ColorPresentation(label));
    },
  });
}
