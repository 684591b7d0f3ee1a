import { Refusal } from '../core/base/refusal';

export interface Login {
  readonly url: string;
  readonly user: string;
}

export interface Account extends Login {
  readonly password: string;
}

export class WrongPassword extends Refusal {}

export interface FoundCalendar {
  readonly url: string;
  readonly name: string;
}

/** What lets a server answer "nothing new". */
export interface Validators {
  readonly etag?: string | undefined;
  readonly modified?: string | undefined;
}

export interface Feed extends Validators {
  readonly text: string;
}
