import * as vscode from 'vscode';
import type { Located } from '../../core/schedule/calendar';
import { lookOf, nearestTone } from '../../core/schedule/look';
import { type Color, parseColor } from '../../core/syntax/color';
import type { CalendarStore } from '../calendars/store';
import { setting } from '../workbench/settings';

export interface Coloring {
  /** The entry's own colour, else its category's, its priority's or its file's. */
  of(located: Located): Color | undefined;
  ofPriority(priority: number | undefined): Color | undefined;
}

export function coloring(store: CalendarStore): Coloring {
  const priorities = setting('priorityColors').map((value) => parseColor(String(value)));
  const ofPriority: Coloring['ofPriority'] = (priority) => priority && (priorities[priority - 1] ?? priority);
  return {
    ofPriority,
    of: (located) =>
      lookOf(located).color ?? ofPriority(located.entry.priority) ?? store.preferences.of(located.calendar.id).color,
  };
}

export const themeColor = (color: Color | undefined): vscode.ThemeColor | undefined =>
  color === undefined ? undefined : new vscode.ThemeColor(`daybook.color${nearestTone(color)}`);
