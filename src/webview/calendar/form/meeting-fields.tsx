import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import type { Properties } from '../../../core/syntax/entry';
import { parseApt } from '../../../core/syntax/parse';
import { writeGuests, writePerson } from '../../../core/syntax/people';
import { Choice, Line, ParsedInput, TextInput } from '../../shared/inputs';
import type { Session } from './session';

const REPLY_CHOICES: readonly (readonly [Properties['reply'], string])[] = [
  [undefined, t`Not invited`],
  ['yes', t`Accepted`],
  ['maybe', t`Maybe`],
  ['no', t`Declined`],
  ['pending', t`Not answered`],
];

/** A field takes what the property takes in a file. */
const readAs = <Name extends 'host' | 'guests'>(name: Name, text: string): Properties[Name] =>
  parseApt(`* x\n&\\${name} ${text}`).entries[0]?.properties[name];

export function MeetingFields({ session }: { session: Session }): JSX.Element {
  const { changeProperties } = session;
  const { join, host, guests, reply } = session.data.value.properties;
  return (
    <>
      <Line caption={t`Call`}>
        <TextInput
          label={t`Call`}
          placeholder="https://"
          value={join}
          onChange={(url) => changeProperties({ join: url })}
        />
      </Line>
      <Line caption={t`Guests`}>
        <ParsedInput
          class="wide"
          label={t`Guests`}
          placeholder={t`Ada <ada@example.com> yes, bo@example.com`}
          value={guests}
          write={(all) => writeGuests(all).join(', ')}
          read={(text) => readAs('guests', text)}
          onChange={(all) => changeProperties({ guests: all })}
        />
      </Line>
      <Line caption={t`Invited by`}>
        <ParsedInput
          class="rest"
          label={t`Invited by`}
          placeholder={t`You`}
          value={host}
          write={writePerson}
          read={(text) => readAs('host', text)}
          onChange={(person) => changeProperties({ host: person })}
        />
        <Choice
          label={t`Your answer`}
          value={reply}
          options={REPLY_CHOICES}
          onChange={(answer) => changeProperties({ reply: answer })}
        />
      </Line>
    </>
  );
}
