import * as vscode from 'vscode';
import type { Notice } from '../../../core/alarms/notice';
import { digestText } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { listOccurrences } from '../../../core/schedule/occurrences';
import { type Entry, isCancelled } from '../../../core/syntax/entry';
import type { Planner } from '../../planner/planner';
import { host } from '../../workbench/host';
import { inform } from '../../workbench/messages';
import { exists, folderOf, resolvePath, staysInWorkspace } from '../../workbench/paths';
import { setting } from '../../workbench/settings';

const REPEAT_MINUTES = 0.5;
const SOUND_FILE = /\.(?:wav|mp3|m4a|aiff?|og[ga]|flac)$/i;

/** What reaches a user who is not looking: a sound, and a notification of the desktop's own. */
export class Signals implements vscode.Disposable {
  #ringing: { notices: readonly Notice[]; playedAt: number } | undefined;
  #playing: AbortController | undefined;

  constructor(readonly planner: Planner) {}

  async announce(notices: readonly Notice[]): Promise<void> {
    const wantsDesktop = setting('alarms.desktopNotification') && !vscode.window.state.focused;
    const text = digestText(notices, this.planner.audience);
    await Promise.all([
      this.#play(notices),
      wantsDesktop && this.#run(t`desktop notifications`, () => host.desktop.notify(text)),
    ]);
  }

  /** Called each second: repeats the sound if that is wanted, and stops it once the alarms are answered. */
  follow(unanswered: readonly Notice[]): void {
    const notices = this.#ringing?.notices.filter(({ id }) => unanswered.some((open) => open.id === id)) ?? [];
    if (notices.length === 0) this.dispose();
    else if (
      setting('alarms.repeatSound') &&
      !this.#playing &&
      this.planner.clock.now - (this.#ringing?.playedAt ?? 0) >= REPEAT_MINUTES
    )
      void this.#play(notices);
  }

  dispose(): void {
    this.#playing?.abort();
    this.#ringing = undefined;
    this.#playing = undefined;
  }

  async #play(notices: readonly Notice[]): Promise<void> {
    this.dispose();
    const playing = new AbortController();
    this.#playing = playing;
    this.#ringing = { notices, playedAt: this.planner.clock.now };
    const sounds = await this.#soundsFor(notices);
    const paths = sounds.map(({ fsPath }) => fsPath);
    if (sounds.length > 0) await this.#run(t`alarm sounds`, () => host.desktop.play(paths, playing.signal));
    if (this.#playing === playing) this.#playing = undefined;
  }

  /** The sound to play, followed by those to fall back on. None if there is to be silence. */
  async #soundsFor(notices: readonly Notice[]): Promise<vscode.Uri[]> {
    const usual = setting('alarms.sound').trim();
    const notice = notices.find((each) => each.sound?.toLowerCase() !== 'off' && !this.#isHushed(each));
    if (usual === 'off' || !notice) return [];
    const file = notice.ref && vscode.Uri.parse(notice.ref.calendar);
    const own = notice.sound && file ? resolvePath(notice.sound, folderOf(file)) : undefined;
    const mayPlayOwn = own && (vscode.workspace.isTrusted || (await staysInWorkspace(own)));
    const candidates = [mayPlayOwn ? own : undefined, usual === 'default' ? undefined : resolvePath(usual, undefined)];
    // Not on a network share, which a calendar from elsewhere could use to make this machine call out.
    const local = candidates.filter(
      (uri): uri is vscode.Uri => uri?.scheme === 'file' && uri.authority === '' && SOUND_FILE.test(uri.path),
    );
    const present = await Promise.all(local.map(exists));
    return [
      ...local.filter((_, index) => present[index]),
      vscode.Uri.joinPath(this.planner.context.extensionUri, 'media', 'alarm.wav'),
    ];
  }

  /** `&\quiet` silences the alarms of other entries. */
  #isHushed({ ref }: Notice): boolean {
    const { store, clock } = this.planner;
    const outlook = {
      calendars: store.calendars,
      zone: clock.zone,
      includes: (entry: Entry) => entry.properties.quiet === true && !isCancelled(entry),
    };
    return listOccurrences(outlook, { from: clock.today, until: clock.today + 1 }).occurrences.some(
      ({ startsAt, endsAt, calendar, entry, done }) =>
        !done &&
        startsAt <= clock.now &&
        clock.now < endsAt &&
        !(calendar.id === ref?.calendar && entry.line === ref.line),
    );
  }

  async #run(what: string, attempt: () => Promise<boolean>): Promise<void> {
    const { extension, globalState } = this.planner.context;
    const { remoteName } = vscode.env;
    const isRemote =
      remoteName !== undefined &&
      extension.extensionKind === vscode.ExtensionKind.Workspace &&
      !/^(?:localhost|127\.0\.0\.1)(?::|$)/.test(remoteName);
    const key = `told of no ${what}`;
    if ((!isRemote && (await attempt())) || globalState.get(key)) return;
    await globalState.update(key, { version: 1 });
    const reason = isRemote
      ? t`it is running on a remote host. Install it on your own machine to have them`
      : t`no program for them works on this machine`;
    void inform(t`Daybook cannot give ${what}, since ${reason}. Alarms still show in VS Code.`);
  }
}
