import { spawn } from 'node:child_process';

/** A program to run without a shell. Users' text goes in as an argument or a variable, never as part of a script. */
export interface ProgramCall {
  readonly program: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

const powershell = (script: string, env: ProgramCall['env']): ProgramCall => ({
  program: 'powershell.exe',
  args: ['-NoProfile', '-NonInteractive', '-Command', script],
  env,
});

/** The ways to play a file, the likeliest first. The path is absolute, so it cannot pass for an option. */
export function players(path: string, platform: string): ProgramCall[] {
  if (platform === 'darwin') return [{ program: 'afplay', args: [path] }];
  if (platform === 'win32')
    return [powershell('(New-Object System.Media.SoundPlayer $env:DAYBOOK_SOUND).PlaySync()', { DAYBOOK_SOUND: path })];
  const isWave = /\.wav$/i.test(path);
  return [
    { program: 'paplay', args: [path] },
    { program: 'pw-play', args: [path] },
    // aplay would play any other format as noise.
    ...(isWave ? [{ program: 'aplay', args: ['-q', path] }] : []),
    { program: 'ffplay', args: ['-nodisp', '-autoexit', '-loglevel', 'quiet', '-protocol_whitelist', 'file', path] },
  ];
}

const BALLOON = [
  'Add-Type -AssemblyName System.Windows.Forms, System.Drawing',
  '$icon = New-Object System.Windows.Forms.NotifyIcon',
  '$icon.Icon = [System.Drawing.SystemIcons]::Information',
  '$icon.Visible = $true',
  "$icon.ShowBalloonTip(10000, 'Daybook', $env:DAYBOOK_TEXT, 'Info')",
  'Start-Sleep 10',
  '$icon.Dispose()',
].join('; ');

export function notifiers(text: string, platform: string): ProgramCall[] {
  if (platform === 'win32') return [powershell(BALLOON, { DAYBOOK_TEXT: text })];
  if (platform === 'darwin') {
    const script = ['on run argv', 'display notification (item 2 of argv) with title (item 1 of argv)', 'end run'];
    return [{ program: 'osascript', args: [...script.flatMap((line) => ['-e', line]), 'Daybook', text] }];
  }
  // The body is markup, and notify-send reads backslashes in it.
  const body = text
    .replace(/[&<>]/g, (sign) => ({ '&': '&amp;', '<': '&lt;' })[sign] ?? '&gt;')
    .replaceAll('\\', '\\\\');
  return [{ program: 'notify-send', args: ['--app-name=Daybook', '--', 'Daybook', body] }];
}

const LONGEST_RUN_MS = 60_000;

/** Tries each until one works. One that is stopped, by `signal` or for running long, counts as having worked. */
export async function runFirst(invocations: readonly ProgramCall[], signal?: AbortSignal): Promise<boolean> {
  for (const { program, args, env } of invocations) {
    const worked = await new Promise<boolean>((resolve) => {
      const child = spawn(program, args, {
        env: { ...process.env, ...env },
        stdio: 'ignore',
        windowsHide: true,
        timeout: LONGEST_RUN_MS,
        signal,
      });
      child.on('error', () => resolve(signal?.aborted ?? false));
      child.on('exit', (code) => resolve(code === 0 || child.killed));
    }).catch(() => false);
    if (worked) return true;
  }
  return false;
}
