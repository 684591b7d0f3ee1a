import { blankEntry, type When } from '../../syntax/entry';
import { DEFAULT_SETTINGS } from '../../syntax/settings';
import { writeEntry } from '../../syntax/write';
import { dayOf } from '../../time/day';
import type { Anniversary, Contact } from './contact';

/** A contact's birthday and anniversary as entries. */
export function birthdayLines({ name, birthday, anniversary }: Contact): string[] {
  const lines = (what: string, { date }: Partial<Anniversary> = {}): string[] => {
    if (!date) return [];
    const { year, month, day } = date;
    const when: When =
      year === undefined ? { kind: 'date', date: { month, day } } : { kind: 'birthday', born: dayOf(year, month, day) };
    // Brackets in a name must not be taken for something to fill in.
    const title = `${name.replace(/\(\s*\)|[[\]]/g, '')}'s ${what}${year === undefined ? '' : ' ( )'}`;
    return writeEntry(
      { ...blankEntry(), when, title, properties: { with: [name], icon: what === 'birthday' ? 'gift' : 'heart' } },
      DEFAULT_SETTINGS,
    );
  };
  return [...lines('birthday', birthday), ...lines('anniversary', anniversary)];
}
