import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { labelFor } from '../../../core/base/strings';
import { PALETTE, parseColor } from '../../../core/syntax/color';
import {
  type EntryData,
  type Interval,
  type IntervalUnit,
  isDated,
  isSeries,
  type Properties,
  SHOW_AS,
  STYLES,
} from '../../../core/syntax/entry';
import { DateInput } from '../../shared/controls';
import { Check, Choice, Line, LinesInput, NumberInput, ParsedInput, TextInput } from '../../shared/inputs';
import { MeetingFields } from './meeting-fields';
import { type Flag, MomentInput, orNothing, ScheduleDetails } from './schedule-fields';
import type { Session } from './session';

export const filled = (lines: readonly string[]): readonly string[] | undefined =>
  orNothing(lines.map((line) => line.trim()).filter(Boolean));

function readInterval(text: string): Interval | undefined {
  const [, every, unit] = /^([1-9]\d{0,3}) ?([dwmy])$/.exec(text.toLowerCase()) ?? [];
  return unit ? { every: Number(every), unit: unit as IntervalUnit } : undefined;
}

/** What few entries need. */
export function MoreFields({ session }: { session: Session }): JSX.Element {
  const { change, changeProperties } = session;
  const data = session.data.value;
  const { properties } = data;
  const text = (label: string, name: 'icon' | 'short' | 'sound' | 'group' | 'template' | 'uid'): JSX.Element => (
    <TextInput
      class="medium"
      label={label}
      placeholder={label}
      value={properties[name]}
      onChange={(value) => changeProperties({ [name]: value })}
    />
  );
  const property = (label: string, name: Flag<Properties, true | undefined>): JSX.Element => (
    <Check
      label={label}
      value={properties[name] ?? false}
      onChange={(on) => changeProperties({ [name]: on || undefined })}
    />
  );
  const code = (label: string, name: Flag<EntryData, boolean>): JSX.Element => (
    <Check label={label} value={data[name]} onChange={(on) => change({ [name]: on })} />
  );
  const styled = (style: (typeof STYLES)[number], on: boolean) =>
    orNothing(STYLES.filter((each) => (each === style ? on : properties.style?.includes(each))));
  return (
    <details>
      <summary>{t`More`}</summary>
      {isDated(data) && <ScheduleDetails session={session} />}
      {isDated(data) && <MeetingFields session={session} />}
      <Line caption={t`Link`}>
        <TextInput
          label={t`Link`}
          placeholder="https://"
          value={properties.url}
          onChange={(url) => changeProperties({ url })}
        />
      </Line>
      <Line caption={t`With`}>
        <LinesInput
          label={t`People`}
          rows={1}
          placeholder={t`One name a line`}
          value={properties.with ?? []}
          onChange={(names) => changeProperties({ with: filled(names) })}
        />
      </Line>
      <Line caption={t`Look`}>
        <ParsedInput
          class="medium"
          label={t`Colour`}
          placeholder={t`Colour`}
          list="colours"
          value={properties.color}
          write={(color) => (typeof color === 'number' ? (PALETTE[color - 1]?.name ?? '') : color)}
          read={parseColor}
          onChange={(color) => changeProperties({ color })}
        />
        <datalist id="colours">
          {PALETTE.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        {text(t`Icon or emoji`, 'icon')}
        {text(t`Short title`, 'short')}
        {STYLES.map((style) => (
          <Check
            key={style}
            label={labelFor(style)}
            value={properties.style?.includes(style) ?? false}
            onChange={(on) => changeProperties({ style: styled(style, on) })}
          />
        ))}
      </Line>
      <Line caption={t`Sound`}>
        {text(t`Sound file, or off`, 'sound')}
        {property(t`Silence other alarms meanwhile`, 'quiet')}
      </Line>
      <Line caption={t`Progress`}>
        {!isSeries(data) && code(t`Done`, 'done')}
        <span>
          <NumberInput
            label={t`Percent done`}
            least={0}
            most={100}
            value={properties.percent}
            onChange={(percent) => changeProperties({ percent })}
          />{' '}
          %
        </span>
        <span>
          {t`begin on`}{' '}
          <DateInput
            label={t`Day to begin`}
            value={properties.start}
            onChange={(start) => changeProperties({ start })}
          />
        </span>
        <span>
          {t`back after`}{' '}
          <ParsedInput
            class="number"
            label={t`Comes back after`}
            placeholder="10d"
            value={properties.again}
            write={({ every, unit }) => `${every}${unit}`}
            read={readInterval}
            onChange={(again) => changeProperties({ again })}
          />
        </span>
      </Line>
      <Line caption={t`Options`}>
        <Choice
          label={t`Show as`}
          options={[
            [undefined, t`Shows as usual`] as const,
            ...SHOW_AS.map((show) => [show, t`Shows as ${show}`] as const),
          ]}
          value={properties.show}
          onChange={(show) => changeProperties({ show })}
        />
        {property(t`Private`, 'private')}
        {property(t`Count down`, 'pin')}
        {property(t`Never archive`, 'keep')}
        {property(t`Journal`, 'journal')}
        {code(t`Not in printouts`, 'unprinted')}
        {!isDated(data) && code(t`Mondays only`, 'mondaysOnly')}
        {code(t`Title as written`, 'literal')}
      </Line>
      <Line caption={t`Names`}>
        {text(t`Group`, 'group')}
        {text(t`Template`, 'template')}
        {text('UID', 'uid')}
      </Line>
      {properties.replaces && (
        <Line caption={t`Replaces`}>
          <MomentInput
            label={t`Replaces`}
            moment={properties.replaces}
            onChange={(replaces) => changeProperties({ replaces })}
          />
        </Line>
      )}
      <Line caption="iCalendar">
        <LinesInput
          label={t`iCalendar lines`}
          rows={1}
          value={properties.ics ?? []}
          onChange={(ics) => changeProperties({ ics: filled(ics) })}
        />
      </Line>
    </details>
  );
}
