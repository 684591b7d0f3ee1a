import { takenBack } from '../core/edit/take-back';
import type { Job } from '../host/jobs';

export const takeBack: Job<'takeBack'> = ({ text, change }) => Promise.resolve(takenBack(text, change));
