import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { canInstallPackages, findOnPath, installPackage, runNode } from './project.mjs';

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const findBrowser = () =>
  process.env.DAYBOOK_BROWSER ??
  findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge') ??
  [...USUAL_PLACES, chromium.executablePath()].find(existsSync);

export function ensureBrowser() {
  if (findBrowser()) return;
  if (canInstallPackages()) {
    console.log('No Chromium or Chrome was found. Installing the chromium package with apt-get…');
    installPackage('chromium');
  } else {
    console.log("No Chromium or Chrome was found. Downloading Playwright's Chromium…");
    runNode([
      join(dirname(createRequire(import.meta.url).resolve('playwright-core')), 'cli.js'),
      'install',
      'chromium',
    ]);
  }
}

/**
 * A headless browser that can reach this machine only. Resolves to its context. The profile is on disk because
 * a private window's cache is too small for the workbench's script, which each window would fetch and compile anew.
 */
export const launchBrowser = (profile, options) =>
  chromium.launchPersistentContext(profile, {
    ...options,
    executablePath: findBrowser(),
    args: [
      ...['--disable-background-networking', '--disable-quic', '--disable-component-update', '--disable-sync'],
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost',
    ],
  });
