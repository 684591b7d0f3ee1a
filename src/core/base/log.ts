import { t } from './l10n';
import { messageOf, Refusal } from './refusal';

export type LogLevel = 'info' | 'warn' | 'error';
export type LogWriter = (level: LogLevel, line: string) => void;

let write: LogWriter | undefined;

export function useLog(writer: LogWriter | undefined): void {
  write = writer;
}

/**
 * Users hand the log to others. So a line names files, lines, hosts and counts, and never a title, a UID, a password or
 * the path of an address. It is not translated.
 */
export const log = {
  info: (line: string): void => write?.('info', line),
  warn: (line: string): void => write?.('warn', line),
};

/** For the lines of another thread. */
export const writeLog: LogWriter = (level, line) => write?.(level, line);

const LONGEST_MESSAGE = 500;

/** A library's message may quote its input, or an address whose path is a secret. */
const withoutSecrets = (message: string): string =>
  message
    .slice(0, LONGEST_MESSAGE)
    .replace(/\b(?:https?|webcals?):\S+/gi, '<address>')
    .replace(/["“'`][^]*/, '<quoted text>');

/** An error that is no `Refusal`, as the log has it: its kind, what can be told of its message, and where it came from. */
export function bugReport(error: unknown): string {
  if (!(error instanceof Error)) return `A thrown ${typeof error}`;
  const afterMessage = error.stack?.replace(error.message, '') ?? '';
  const frames = afterMessage.split('\n').filter((line) => /^ +at /.test(line));
  return [`${error.name}: ${withoutSecrets(error.message)}`, ...frames].join('\n');
}

/** What to tell the user of an error. One that is no `Refusal` is a bug: it is logged, and called unexpected. */
export function explained(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  write?.('error', bugReport(error));
  return t`Unexpected error: ${withoutSecrets(messageOf(error))}`;
}
