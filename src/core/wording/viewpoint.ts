import type { Formats } from '../time/locale-formats';
import type { Instant } from '../time/wall';
import type { Zone } from '../time/zone';

export interface Viewpoint {
  readonly now: Instant;
  readonly zone: Zone;
  readonly formats: Formats;
}
