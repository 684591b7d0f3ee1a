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
      return file.parts.flatMap((parts, line) =>
        (parts ?? []).flatMap((part) => {
          const color =
            part.kind === 'color' ? parseColor(lineText(file, line).slice(part.start, part.end)) : undefined;
          if (color === undefined) return [];
          const [red, green, blue] = channelsOf(color);
          return new vscode.ColorInformation(
            rangeOf(line, part),
            new vscode.Color(red / FULL_CHANNEL, green / FULL_CHANNEL, blue / FULL_CHANNEL, 1),
          );
        }),
      );
    },
    provideColorPresentations({ red, green, blue }) {
      const hex = hexOf([red, green, blue].map((share) => share * FULL_CHANNEL));
      return [hex, String(nearestTone(hex))].map((label) => new vscode.ColorPresentation(label));
    },
  });
}
