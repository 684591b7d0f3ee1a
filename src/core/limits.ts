/** The limits in docs/format.md. Input past one is refused at once, with a message. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;
export const MAX_LINE_LENGTH = 1024 * 1024;
export const MAX_NESTING = 100;
export const MAX_OCCURRENCES = 100_000;
export const MAX_PLAN_YEARS = 200;

export const FILE_TOO_LARGE = 'The file is larger than the limit of 64 MiB';
export const LINE_TOO_LONG = 'This line is longer than the limit of 1 MiB';
