import { hashText } from '../../base/hash';
import { type EntryData, isSeries } from '../../syntax/entry';
import { writeWhen } from '../../syntax/write';

const OTHER = /\/other-[\da-z]+(?:-\d+)?$/;

/** The UID that an entry came with, before it was told apart from another that had the same. */
export const sourceUid = (uid: string): string => uid.replace(OTHER, '');

const nameOf = ({ when, title }: EntryData): string => hashText(`${writeWhen(when)} ${title}`);

/** Hands out UIDs, none of them twice. */
export class UidStock {
  readonly #taken: Set<string>;
  readonly #turns = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** `uid` if it is free, and else another. */
  claim(uid: string, entry: EntryData): string {
    if (this.#taken.has(uid)) return this.another(uid, entry);
    this.#taken.add(uid);
    return uid;
  }

  /** One that `sourceUid` leads back from. */
  another(uid: string, entry: EntryData): string {
    return this.numbered(`${sourceUid(uid)}/other-${nameOf(entry)}`);
  }

  numbered(name: string, ending = ''): string {
    for (let turn = (this.#turns.get(name) ?? 0) + 1; ; turn++) {
      const uid = `${name}${turn > 1 ? `-${turn}` : ''}${ending}`;
      if (this.#taken.has(uid)) continue;
      this.#turns.set(name, turn);
      this.#taken.add(uid);
      return uid;
    }
  }
}

/**
 * Gives each entry its `&\uid`, or one made from its title and date, so that exporting changes no file.
 * Ask for entries in the order of the file: those that are alike, or share a `&\uid`, are told apart by their turn.
 * What stands in for an occurrence goes with the last series that had its `&\uid`, unless it is to stand apart.
 */
export function uidMaker(): (entry: EntryData, standsApart?: boolean) => string {
  const stock = new UidStock();
  const series = new Map<string, string>();
  return (entry, standsApart) => {
    const { uid, replaces } = entry.properties;
    if (uid === undefined) return stock.numbered(nameOf(entry), '@daybook');
    if (standsApart) return stock.another(uid, entry);
    if (replaces) return series.get(uid) ?? uid;
    const own = stock.claim(uid, entry);
    if (isSeries(entry)) series.set(uid, own);
    return own;
  };
}
