import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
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
