/** Something that Daybook will not do, with a message that tells the user why. Any other error is a bug. */
export class Refusal extends Error {}

export class MissingFile extends Refusal {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
