import * as vscode from 'vscode';
import { type PathsName, pathsSetting, personalFileSetting } from '../workbench/path-settings';
import { exists, fileName, folderOf, resolvePath } from '../workbench/paths';

/** A file that the settings make a calendar. */
export interface Source {
  readonly uri: vscode.Uri;
  /** A setting names this very file, rather than matching it with `*`. */
  readonly named: boolean;
  /** The same for each path of one file, in every window. */
  readonly identity?: string;
}

export interface Discovery {
  readonly sources: readonly Source[];
  /** Folders, each with a pattern for file names, in which a change can add, alter or remove a calendar. */
  readonly watched: readonly vscode.Uri[];
}

const personalFile = (): vscode.Uri | undefined => {
  const path = personalFileSetting();
  return path ? (resolvePath(path, undefined) ?? resolvePath(`~/${path}`, undefined)) : undefined;
};

/** Finds the calendars by listing the folders that the settings name, and no folder below them. */
export async function discover(feedFolder: vscode.Uri): Promise<Discovery> {
  const personal = personalFile();
  const groups = [...placesOf('files'), ...(personal ? [[personal]] : [])];
  const found = (await Promise.all(groups.map(sourcesAt))).flat();
  // A folder that only happens to hold a vCard is no reason to wake up.
  if (found.length > 0) {
    const books = placesOf('contacts', personal && folderOf(personal));
    groups.push(...books);
    found.push(...(await Promise.all(books.map(sourcesAt))).flat());
  }
  const plans = placesOf('plans');
  groups.push(...plans);
  found.push(...(await Promise.all(plans.map(sourcesAt))).flat());
  const feeds = vscode.Uri.joinPath(feedFolder, '*.ics');
  const copies = (await exists(feedFolder)) ? await matching(feeds) : [];
  if (copies.length > 0) groups.push([feeds]);
  found.push(...copies);
  const isBest = (source: Source): boolean => {
    const same = found.filter(({ uri }) => uri.toString() === source.uri.toString());
    return source === (same.find(({ named }) => named) ?? same[0]);
  };
  return { sources: found.filter(isBest), watched: groups.flat() };
}

/** One line of the setting, in each workspace folder. A named file counts as missing only if no folder has it. */
async function sourcesAt(uris: readonly vscode.Uri[]): Promise<Source[]> {
  if (uris.some((uri) => fileName(uri).includes('*'))) return (await Promise.all(uris.map(matching))).flat();
  const present = uris.length > 1 ? await Promise.all(uris.map((uri) => exists(uri).catch(() => true))) : [];
  return (present.includes(true) ? uris.filter((_, index) => present[index]) : uris.slice(0, 1)).map((uri) => ({
    uri,
    named: true,
  }));
}

async function matching(pattern: vscode.Uri): Promise<Source[]> {
  const pieces = fileName(pattern)
    .split(/\*+/)
    .map((piece) => piece.replace(/[^\w]/g, '\\$&'));
  // As in a shell, * skips hidden files, such as the ._notes.apt that macOS leaves on shared drives.
  const regex = new RegExp(`^${pieces[0] === '' ? '(?!\\.)' : ''}${pieces.join('.*')}$`, 'i');
  const folder = folderOf(pattern);
  const listing = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return listing
    .filter(([name, type]) => !(type & vscode.FileType.Directory) && regex.test(name))
    .map(([name]) => name)
    .sort()
    .map((name) => ({ uri: vscode.Uri.joinPath(folder, name), named: false }));
}

/** For each line of a setting, what it names in each workspace folder, and in one more folder if given. */
function placesOf(name: PathsName, extra?: vscode.Uri): vscode.Uri[][] {
  const folders = [...(vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? []), ...(extra ? [extra] : [])];
  const places = new Map<string, vscode.Uri[]>();
  for (const folder of folders.length > 0 ? folders : [undefined]) {
    for (const path of pathsSetting(name, folder)
      .map((text) => text.trim())
      .filter(Boolean)) {
      const uri = resolvePath(path, folder);
      if (uri) places.set(path, [...(places.get(path) ?? []), uri]);
    }
  }
  return [...places.values()];
}
