// Copies examples/ to where it can be played with, unless it is there already.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { cache, root } from './lib/project.mjs';

export const playground = join(cache, 'examples');
if (existsSync(playground)) console.log(`Using the copy of the examples in ${playground}. Delete it to start afresh.`);
cpSync(join(root, 'examples'), playground, { recursive: true, force: false });
