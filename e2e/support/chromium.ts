import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

// The headless shell opens no browser window behind each test, so the tests run sooner.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

function findChromium(): string {
  const chosen = process.env.CHROMIUM_PATH;
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = (chosen ? [chosen] : [...onPath, chromium.executablePath()]).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `The browser tests need Chromium, and there is none ${chosen ? `at CHROMIUM_PATH (${chosen})` : 'on PATH'}. ` +
      'Install it with "sudo apt-get install chromium" or "npx playwright install chromium", ' +
      'or set CHROMIUM_PATH to a Chrome or Chromium program.',
  );
}

export const LAUNCH_OPTIONS: LaunchOptions = {
  executablePath: findChromium(),
  // Without a real GPU, Chromium emulates one, which paints far more slowly than its software path.
  args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update', '--no-pings'],
};
