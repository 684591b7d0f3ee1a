import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import { t } from '../../core/text/l10n';
import type { Instant } from '../../core/time/wall';

/** How a calendar stands with its server, for the Calendars tree. */
export interface Connection {
  readonly kind: 'feed' | 'synced';
  readonly succeededAt?: Instant | undefined;
  readonly error?: string | undefined;
}

export function refuseIfUntrusted(): void {
  if (!vscode.workspace.isTrusted)
    throw new Refusal(t`Daybook uses no network in Restricted Mode. Trust this workspace first.`);
}
