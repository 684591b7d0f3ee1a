import * as vscode from 'vscode';
import { type Almanac, type AlmanacChoice, NO_ALMANAC, openAlmanac } from '../../core/almanac/almanac';
import { t } from '../../core/base/l10n';
import { explained } from '../../core/base/log';
import { warn } from '../workbench/messages';
import { onSettingChange, setting } from '../workbench/settings';
import type { Clock } from './clock';

export const almanacChoice = (): AlmanacChoice => ({
  layers: setting('almanac.layers'),
  holidays: setting('almanac.holidays'),
  calendar: setting('almanac.calendar').trim(),
  place: setting('almanac.place').trim(),
});

/** The almanac that the settings ask for. It is empty until its libraries have loaded. */
export class AlmanacLayers implements vscode.Disposable {
  on: Almanac = NO_ALMANAC;
  loading: Promise<void>;
  readonly #listener: vscode.Disposable;

  constructor(
    readonly clock: Clock,
    readonly changed: () => void,
  ) {
    this.loading = this.#load();
    const again = (): unknown => (this.loading = this.loading.then(() => this.#load()));
    this.#listener = vscode.Disposable.from(
      onSettingChange(
        again,
        'almanac.layers',
        'almanac.holidays',
        'almanac.calendar',
        'almanac.place',
        'timeZone',
        'locale',
        'clock',
      ),
      // The machine may have moved to another zone.
      clock.onDay(again),
    );
  }

  dispose(): void {
    this.#listener.dispose();
  }

  async #load(): Promise<void> {
    const choice = almanacChoice();
    const before = this.on;
    // Asking for the formats would start Intl, which is a large part of an activation.
    if (before === NO_ALMANAC && Object.values(choice).every(({ length }) => length === 0)) return;
    const { zone, formats } = this.clock;
    this.on = await openAlmanac(choice, { zone, locale: formats.choice.locale, clock: formats.clock }).catch(
      (error: unknown) => {
        void warn(t`The almanac is off. ${explained(error)}`);
        return NO_ALMANAC;
      },
    );
    if (this.on !== before) this.changed();
  }
}
