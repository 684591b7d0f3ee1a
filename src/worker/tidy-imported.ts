import { tidyImported } from '../core/housekeeping/tidy-imported';
import type { Job } from '../host/jobs';
import { fileOf } from './calendars';
import { withFewEdits } from './few-edits';

export const tidy: Job<'tidyImported'> = async ({ file, asker }) =>
  withFewEdits(file.text, tidyImported(await fileOf(file, asker), asker.me));
