import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createPageServer, listen } from './serve.ts';

const root = mkdtempSync(join(tmpdir(), 'bathtub-'));
const folder = join(root, 'page');
mkdirSync(join(folder, 'assets'), { recursive: true });
writeFileSync(join(folder, 'index.html'), 'the page');
writeFileSync(join(folder, 'assets', 'a.js'), 'a script');
writeFileSync(join(root, 'outside.txt'), 'not the page');
const server = createPageServer(folder);
const address = await listen(server, 0);
const port = Number(new URL(address).port);

afterAll(() => {
  server.close();
  rmSync(root, { recursive: true });
});

test('serves the page and its scripts on the loopback address', async () => {
  expect(server.address().address).toBe('127.0.0.1');
  expect(await (await fetch(`${address}?x=1`)).text()).toBe('the page');
  expect((await fetch(`${address}assets/a.js`)).headers.get('content-type')).toMatch('text/javascript');
});

test.each(['/../outside.txt', '/%2e%2e/outside.txt', '/assets/../../outside.txt', '/assets', '/%'])(
  'does not serve %s',
  async (path) => {
    // Unlike fetch, this sends the path as it is written.
    const response = await new Promise((resolve) => get({ host: '127.0.0.1', port, path }, resolve));
    expect(response.resume().statusCode).toBe(404);
  },
);

test('a busy port is named, with the remedy', async () => {
  await expect(listen(createPageServer(folder), port)).rejects.toThrow(`Port ${port} is in use`);
});
