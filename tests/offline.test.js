import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { copyFileSync, cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import {
  cells, choose, coefficients, delsol, dist, download, field, fill, fit, follow, press, rating, see, stored, useBrowser,
} from './support/browser.js';
import { scratch, twoByTwo } from './support/files.js';
import { introduce, makeKit } from './support/kit.js';
import { serve } from './support/server.js';

const open = useBrowser();

/** The address of a file that is alone in a new folder. */
function alone(t, contents) {
  const path = join(scratch(t), 'page.html');
  writeFileSync(path, contents);
  return pathToFileURL(path).href;
}

const single = () => readFileSync(join(dist, 'ardoise.html'));
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test('the single file, alone and offline, makes a field kit that works alone and offline', async (t) => {
  const label = '</script><!--<script>$&';
  const app = await open(alone(t, single()), { offline: true });
  await fit(app, twoByTwo.replaceAll('rent', () => label));
  await press(app, 'Hand it out');
  const file = await makeKit(app);
  assert.ok(file.length < single().length * 0.6, 'a kit leaves out the modelling code');
  const kit = await open(alone(t, file), { offline: true });

  await introduce(kit);
  await fill(kit, { home: label });
  await press(kit, 'Score');
  assert.equal((await rating(kit)).PD, '60.00%');
  assert.deepEqual(await kit.getByRole('link').allTextContents(), ['One applicant', 'A file', 'History']);
  await press(kit, 'Record the decision');
  await follow(kit, 'History');
  assert.equal((await cells(kit, 'Decisions')).length, 1);
  await follow(kit, 'A file');
  await choose(kit, 'Applicants file', 'name,home\nA,own\n');
  assert.equal((await cells(kit, 'Scored applicants'))[0][2], '20.00%');
});

test('in French, a field kit records a decision that survives a reload', async (t) => {
  const app = await open();
  await fit(app, twoByTwo);
  await press(app, 'Hand it out');
  await app.locator('[name="Français"]').click();
  const kit = await open(alone(t, await makeKit(app)), { offline: true, locale: 'fr-FR' });
  await introduce(kit);
  await fill(kit, { home: 'rent' });
  await press(kit, 'Noter');
  await press(kit, 'Inscrire la décision');
  await see(kit, 'Inscrite à l’historique');
  await stored(kit, 'decisions');
  await kit.reload();
  await follow(kit, 'Historique');
  assert.match((await cells(kit, 'Décisions')).join(), /60,00\s%/);
});

test('the single file and a field kit work in Firefox', async (t) => {
  const maker = await open(`${alone(t, single())}#/score/models`);
  const kit = alone(t, await makeKit(maker));
  // Firefox's own background requests go to a proxy that is ours and refuses them.
  const { port } = new URL((await serve(t, scratch(t))).address);
  const proxy = { 'network.proxy.type': 1, 'network.proxy.failover_direct': false, 'network.proxy.allow_bypass': false };
  for (const scheme of ['http', 'ssl']) Object.assign(proxy, { [`network.proxy.${scheme}`]: '127.0.0.1', [`network.proxy.${scheme}_port`]: +port });
  const firefox = await puppeteer.launch({ browser: 'firefox', executablePath: process.env.FIREFOX ?? '/usr/bin/firefox-esr', extraPrefsFirefox: proxy });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  const click = async (selector) => (await page.waitForSelector(selector)).click();

  await page.goto(alone(t, single()));
  await click('[name="English"]');
  await click('[name="Try a simulated sample"]');
  await click('[name="Fit model"]');
  await page.waitForSelector('table[aria-label="Coefficients"]');

  await page.goto(kit);
  await page.waitForSelector('.pair form');
  const [, ...inputs] = await page.$$('.pair form input');
  for (const [place, value] of Object.values(delsol).entries()) await inputs[place].type(value);
  await page.keyboard.press('Enter');
  assert.match(await (await page.waitForSelector('.rating')).evaluate((result) => result.textContent), /21[.,]47/);
});

test('the hosted app is installable, and works with its server stopped', async (t) => {
  const { address, stop } = await serve(t, dist);
  const page = await open(address);
  await controlled(page);
  const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
  assert.deepEqual([errors, JSON.parse(data).display], [[], 'standalone']);
  stop();
  await page.reload();
  assert.ok((await download(page, 'Download Ardoise as one file')).equals(single()));
  await fit(page, twoByTwo);
  assert.equal((await coefficients(page))['home=rent'].estimate, '1.7918');
  await press(page, 'Hand it out');
  const kit = await open(alone(t, await makeKit(page)), { offline: true });
  await fill(kit, { home: 'own' });
  await press(kit, 'Score');
  assert.equal((await rating(kit)).PD, '20.00%');
});

test('an update waits for open tabs, and one that is half uploaded is not taken', async (t) => {
  const folder = scratch(t);
  cpSync(dist, folder, { recursive: true });
  const { address } = await serve(t, folder);
  const page = await open(`${address}#/score/applicant`, { expectedError: /integrity/ });
  await controlled(page);
  await fill(page, { Reference: 'in progress' });

  const [index, worker] = ['index.html', 'offline.js'].map((name) => readFileSync(join(folder, name), 'utf8'));
  const newer = index.replace('<html ', '<html data-newer ');
  const digest = (text) => createHash('sha256').update(text).digest('base64');
  writeFileSync(join(folder, 'offline.js'), worker.replace(digest(index), digest(newer)).replace("VERSION = '", "VERSION = 'newer"));
  const update = () => page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return new Promise((done) => installing.addEventListener('statechange', () => done(installing.state)));
  });
  assert.equal(await update(), 'redundant');
  writeFileSync(join(folder, 'index.html'), newer);
  assert.equal(await update(), 'installed');
  await see(page, 'A new version is ready');
  assert.equal(await page.locator('[data-newer]').count(), 0);

  await page.goto('about:blank');
  // The browser hands over a moment after the last tab has gone.
  for (let tries = 0; tries < 20 && !(await page.locator('[data-newer]').count()); tries++) {
    await page.goto('about:blank');
    await page.waitForTimeout(500);
    await page.goto(`${address}#/score/applicant`);
  }
  assert.equal(await page.locator('[data-newer]').count(), 1);
  assert.equal(await field(page, 'Reference').inputValue(), 'in progress');
});

test('while the hosted app downloads, it shows how much has come', async (t) => {
  const module = readFileSync(join(dist, readdirSync(dist).find((name) => /^app-.*txt$/.test(name))));
  // Half of the module comes, and the rest never does.
  const stall = (half) => {
    window.fetch = async () => new Response(new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(half)) }));
  };
  const page = await open((await serve(t, dist)).address, { prepare: (page) => page.addInitScript(stall, Math.floor(module.length / 2)) });
  await page.waitForFunction(() => document.querySelector('progress')?.position > 0);
  assert.equal(await page.getByRole('progressbar', { name: 'Downloading' }).evaluate((bar) => bar.position.toFixed(2)), '0.50');
});

const toFolder = { 'index.html': './' };

test('on a host that redirects index.html, the app opens again, even offline', async (t) => {
  const { address, stop } = await serve(t, dist, {}, toFolder);
  const page = await open(address);
  await controlled(page);
  stop();
  await page.reload();
  await see(page, 'Drop a file of past loans here');
});

test('a browser that holds a redirected copy recovers, even with a tab of the old version open', async (t) => {
  const folder = scratch(t);
  cpSync(dist, folder, { recursive: true });
  const worker = readFileSync(join(dist, 'offline.js'), 'utf8');
  writeFileSync(join(folder, 'offline.js'), worker.replace('.finally(forgetRedirects)', '').replace("VERSION = '", "VERSION = 'older"));
  const { address } = await serve(t, folder, {}, toFolder);
  const first = await open(address);
  await controlled(first);
  const second = await first.context().newPage();
  await assert.rejects(second.goto(address), /ERR_FAILED/);

  writeFileSync(join(folder, 'offline.js'), worker);
  // Each visit, even one that fails, has the browser look for a newer worker.
  let opened = false;
  for (let tries = 0; tries < 10 && !opened; tries++) {
    await second.waitForTimeout(3000);
    opened = await second.goto(address).then(() => true, () => false);
  }
  await see(second, 'Drop a file of past loans here');
});

test('the workbench runs in a sandboxed frame', async (t) => {
  const folder = scratch(t);
  cpSync(dist, join(folder, 'ardoise'), { recursive: true });
  copyFileSync(join(dist, 'icon.png'), join(folder, 'icon.png'));
  const sandbox = 'allow-scripts allow-same-origin allow-forms allow-downloads allow-modals';
  writeFileSync(join(folder, 'index.html'), `<link rel="icon" href="icon.png">
    <iframe src="ardoise/index.html#/score/applicant" sandbox="${sandbox}" width="1200" height="850"></iframe>`);
  const frame = (await open((await serve(t, folder)).address)).frameLocator('iframe');
  await fill(frame, delsol);
  await press(frame, 'Score');
  assert.equal((await rating(frame)).Grade, 'B');
});
