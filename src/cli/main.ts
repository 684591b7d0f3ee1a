import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { bugReport, log, useLog } from '../core/base/log';
import { messageOf, Refusal } from '../core/base/refusal';
import { quoted } from '../core/syntax/source';
import { errorCode } from '../node/files';
import { agenda } from './agenda';
import { check } from './check';
import { type Command, type ExitStatus, invocationOf, printLines } from './command';

/** Each loads when it is asked for, so that an agenda starts fast. */
const COMMANDS = new Map<string, () => Command | Promise<Command>>([
  ['agenda', () => agenda],
  ['check', () => check],
  ['add', async () => (await import('./add')).add],
  ['import', async () => (await import('./import')).importFile],
  ['export', async () => (await import('./export')).exportFiles],
  ['report', async () => (await import('./export')).report],
  ['print', async () => (await import('./print')).print],
  ['plan', async () => (await import('./plan')).plan],
  ['sync', async () => (await import('./sync')).sync],
]);
const COMMON_FLAGS = {
  today: { type: 'string' },
  zone: { type: 'string' },
  me: { type: 'string' },
  verbose: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const helpLines = (commands: Iterable<[string, Command]>): string[] => [
  ...[...commands].flatMap(([name, { usage, summary }]) => [`daybook ${name} ${usage}`, `    ${summary}`]),
  '',
  'Every command takes --today YYYY-MM-DD, --zone IANA-NAME, --me YOUR-ADDRESS, and --verbose to log what it does.',
  'Exit status: 0 if all is well, 1 if a file has errors, 2 if the command could not run.',
];

async function main([name, ...args]: string[]): Promise<ExitStatus> {
  if (name === undefined || ['help', '--help', '-h', '--version'].includes(name)) {
    const all = (): Promise<[string, Command][]> =>
      Promise.all([...COMMANDS].map(async ([word, load]) => [word, await load()] as [string, Command]));
    printLines(name ? process.stdout : process.stderr, name === '--version' ? [version] : helpLines(await all()));
    return name ? 0 : 2;
  }
  const command = await COMMANDS.get(name)?.();
  if (!command)
    throw new Refusal(`Unknown command ${quoted(name)}; the commands are ${[...COMMANDS.keys()].join(', ')}`);
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...COMMON_FLAGS, ...command.flags },
  });
  if (values.help) {
    printLines(process.stdout, helpLines([[name, command]]));
    return 0;
  }
  const invocation = invocationOf(positionals, values);
  if (values.verbose) {
    useLog((level, line) => printLines(process.stderr, `[${level}] ${line}`.split('\n')));
    log.info(`daybook ${version} ${name}, in the zone ${invocation.zone.name}`);
  }
  return command.run(invocation);
}

// A reader such as `head` may stop early, which is no fault.
process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? process.exitCode : 2));

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    const isExpected = error instanceof Refusal || errorCode(error)?.startsWith('ERR_PARSE_ARGS');
    const message = isExpected ? messageOf(error) : `Unexpected error. ${bugReport(error)}`;
    printLines(process.stderr, `daybook: ${message}`.split('\n'));
    process.exitCode = 2;
  },
);
