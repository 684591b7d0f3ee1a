import { hashText } from '../../base/hash';
import type { EntryData } from '../../syntax/entry';
import { writeWhen } from '../../syntax/write';

/**
 * Gives each entry its `&\uid`, or one made from its title and date, so that exporting changes no file.
 * Ask for entries in the order of the file: those that are alike are told apart by their turn.
 */
export function uidMaker(): (entry: EntryData) => string {
  const turns = new Map<string, number>();
  return ({ properties: { uid }, title, when }) => {
    if (uid !== undefined) return uid;
    const name = hashText(`${writeWhen(when)} ${title}`);
    const turn = (turns.get(name) ?? 0) + 1;
    turns.set(name, turn);
    return `${name}${turn > 1 ? `-${turn}` : ''}@daybook`;
  };
}
