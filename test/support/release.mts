// What the first release wrote. These files never change: a later release gets a folder of its own.
import { join } from 'node:path';
import { root } from '../../scripts/lib/project.mjs';
import { Folder } from './folder.mts';

export const released = new Folder(join(root, 'test', 'fixtures', 'release-1'));
export const releasedJson = (name) => JSON.parse(released.read(name));

/** Where its files were. Stored state is named by a hash of their paths. */
export const RELEASED_FOLDER = '/tmp/planner';
