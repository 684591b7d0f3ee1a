import type * as vscode from 'vscode';
import { finish, type Steps } from '../../core/base/steps';
import { readingOf } from '../../core/exchange/any-file';
import { indexOf } from '../../core/schedule/entry-index';
import type { AptFile } from '../../core/syntax/file';
import { parseAptInSteps } from '../../core/syntax/parse';
import { reparseApt } from '../../core/syntax/reparse';
import { isForeignFile } from '../workbench/paths';
import { setting } from '../workbench/settings';
import { giveWay, inSlices } from '../workbench/slices';

interface Parsed {
  readonly text: string;
  /** The user's addresses, on which the translation of another format depends. */
  readonly me: string;
  readonly file: AptFile;
}

const addressesFor = (uri: vscode.Uri): readonly string[] => (isForeignFile(uri) ? setting('myAddresses') : []);

/** Decoding the text, loading the format's reader and the first slice would together be too long. */
async function foreignReading(uri: vscode.Uri, text: string, me: readonly string[]): Promise<Steps<AptFile>> {
  await giveWay();
  const reading = await readingOf(uri.path, text, { me });
  await giveWay();
  return reading;
}

/** The last reading of each file. It is kept until the text changes, and then only the changed lines are read. */
export class ParsedFiles {
  readonly #known = new Map<string, Parsed>();
  /** Readings of one file take turns, so that each builds on the one before. */
  readonly #turns = new Map<string, Promise<unknown>>();

  /** A long text is read in slices. */
  async of(uri: vscode.Uri, text: string): Promise<AptFile> {
    const known = this.#cached(uri, text);
    if (known) return known;
    const id = uri.toString();
    const turn = (this.#turns.get(id) ?? Promise.resolve()).then(() => this.#read(uri, text));
    this.#turns.set(
      id,
      turn.then(
        () => undefined,
        () => undefined,
      ),
    );
    return turn;
  }

  /** For an `.apt` text, when the user must not type before the answer is used. */
  atOnce(uri: vscode.Uri, text: string): AptFile {
    return this.#cached(uri, text) ?? finish(this.#keep(uri, text, [], this.#aptReading(uri, text)));
  }

  forget(uri: vscode.Uri): void {
    this.#known.delete(uri.toString());
  }

  #cached(uri: vscode.Uri, text: string): AptFile | undefined {
    const known = this.#known.get(uri.toString());
    return known?.text === text && known.me === addressesFor(uri).join() ? known.file : undefined;
  }

  async #read(uri: vscode.Uri, text: string): Promise<AptFile> {
    const known = this.#cached(uri, text);
    if (known) return known;
    const me = addressesFor(uri);
    const reading = isForeignFile(uri) ? await foreignReading(uri, text, me) : this.#aptReading(uri, text);
    return inSlices(this.#keep(uri, text, me, reading));
  }

  #aptReading(uri: vscode.Uri, text: string): Steps<AptFile> {
    const known = this.#known.get(uri.toString());
    return known && !known.file.foreign ? reparseApt(known.file, known.text, text) : parseAptInSteps(text);
  }

  *#keep(uri: vscode.Uri, text: string, me: readonly string[], reading: Steps<AptFile>): Steps<AptFile> {
    const earlier = this.#known.get(uri.toString())?.file;
    const file = yield* reading;
    yield;
    indexOf(file, earlier);
    this.#known.set(uri.toString(), { text, me: me.join(), file });
    return file;
  }
}
