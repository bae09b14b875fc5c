// Real Chromium on the built app, and the steps that many tests share.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { root } from './files.js';

export const dist = join(root, 'dist');
export const singleFile = pathToFileURL(join(dist, 'ardoise.html')).href;

export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run', '--disable-quic'],
};

/** Runs in the page. The address changes at a click, but the screen only once the page has heard of it. */
function watchAddress() {
  let heard = location.hash;
  let wake = () => {};
  addEventListener('hashchange', () => setTimeout(() => {
    heard = location.hash;
    wake();
  }));
  window.screenShown = () => heard === location.hash || new Promise((done) => (wake = done));
}

/** Runs in the page. It delays changes of screen and the engine's work, so that a test which does not wait fails. */
function lag(milliseconds) {
  const listen = window.addEventListener;
  window.addEventListener = (name, listener, options) => {
    const late = (event) => setTimeout(listener, milliseconds, event);
    listen.call(window, name, name === 'hashchange' ? late : listener, options);
  };
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (...message) {
    setTimeout(() => post.apply(this, message), milliseconds);
  };
}

/** Clicks, and waits for any other screen that the click leads to. */
export async function click(control) {
  await control.click();
  // A click may reload or close the page.
  await control.page().evaluate(() => window.screenShown?.()).catch(() => {});
}

/** A browser whose profile lasts in a folder, on one page. Close its context when done. */
export async function openProfile(folder, address, options = {}) {
  const context = await chromium.launchPersistentContext(folder, { ...launchOptions, locale: 'en-GB', ...options });
  await context.addInitScript(watchAddress);
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

/** Kills a page's browser, with no chance to save anything. */
export async function cutPower(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const closed = page.context().waitForEvent('close');
  process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
  await closed;
}

/** Gives a test file a browser. A test fails if one of its pages logs an error. */
export function useBrowser() {
  let browser;
  const errors = [];
  before(async () => {
    browser = await chromium.launch(launchOptions);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(errors.splice(0), []);
  });
  after(() => browser.close());

  return async function open(address = singleFile, { prepare, expectedError, ...options } = {}) {
    const context = await browser.newContext({ locale: 'en-GB', viewport: { width: 1280, height: 900 }, ...options });
    const page = await context.newPage();
    context.setDefaultTimeout(20000);
    const note = (text) => expectedError?.test(text) || errors.push(text);
    page.on('pageerror', (error) => note(error.message));
    page.on('console', (message) => message.type() === 'error' && note(message.text()));
    if (process.env.LAG) await context.addInitScript(lag, Number(process.env.LAG));
    await context.addInitScript(watchAddress);
    await prepare?.(page);
    await page.goto(address);
    return page;
  };
}

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const press = (page, name) => click(page.getByRole('button', { name, exact: true }));
export const follow = (page, name) => click(page.getByRole('link', { name: new RegExp(`^(\\d+ ?)?${name}$`) }));
export const openTab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const see = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

export function choose(page, label, contents, name = 'loans.csv') {
  return field(page, label).setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
}

export async function fit(page, contents) {
  await choose(page, 'Portfolio file', contents);
  await press(page, 'Fit model');
  await page.getByRole('table', { name: 'Coefficients' }).waitFor();
}

/** The text of each cell under a table's header. */
export async function cells(page, name) {
  const table = page.getByRole('table', { name, exact: true });
  await table.waitFor();
  return table.evaluate((table) => [...table.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** The Model screen's coefficients, by the name of their row: `variable`, or `variable=level` under a variable's heading. */
export async function coefficients(page) {
  const table = page.getByRole('table', { name: 'Coefficients', exact: true });
  await table.waitFor();
  return Object.fromEntries(await table.evaluate((table) => {
    let variable;
    return [...table.tBodies[0].rows].flatMap((row) => {
      const name = (row.cells[0].querySelector('span') ?? row.cells[0]).textContent;
      if (row.className === 'whole') {
        variable = name;
        return [];
      }
      const [estimate, error, wald, p, odds] = [...row.cells].slice(1).map((cell) => cell.textContent);
      return [[row.className === 'part' ? `${variable}=${name}` : name, { estimate, error, wald, p, odds }]];
    });
  }));
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await file.path());
}

/** How many of a chart's pixels have the accent colour, which only data are drawn in. */
export async function inkedPixels(page, name) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  return page.getByRole('img', { name }).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red === 0x1f && data[at + 2] === 0x96).length;
  });
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), 'the page scrolls sideways');
}

/** Fills fields by label. Lists are set by the name of an option. */
export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = field(page, label);
    const isList = (await control.evaluate((element) => element.tagName)) === 'SELECT';
    await (isList ? control.selectOption({ label: value }) : control.fill(value));
  }
}

/** The figures of the result on screen, by name. */
export async function rating(page) {
  await page.locator('.rating').waitFor();
  return Object.fromEntries(await page.locator('.rating > div').evaluateAll((all) => all.map((one) => [...one.children].map((part) => part.textContent))));
}

/** Waits until the page's earlier writes have reached IndexedDB, since a later transaction queues behind them. A kit has its own database. */
export function stored(page, shelf) {
  return page.evaluate((shelf) => new Promise((done) => {
    const kit = JSON.parse(document.getElementById('kit-settings')?.textContent || 'null');
    const name = kit ? `ardoise-kit-${kit.name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')}` : 'ardoise';
    indexedDB.open(name).onsuccess = ({ target: { result: db } }) => {
      db.transaction(shelf).objectStore(shelf).getAll().onsuccess = ({ target }) => {
        db.close();
        done(target.result.map(String));
      };
    };
  }), shelf);
}

export const delsol = {
  'AF, financial autonomy (%)': '14,6',
  'TIF, interest burden (%)': '0.03',
  'CAF, self-financing (%)': '0.38',
  'P, performance (%)': '6.66 %',
  'RN, net margin (%)': '4.31',
  'PS, staff’s share (%)': '66.75',
};

export const pagesInPrint = async (page) => (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type\s*\/Page\b/g).length;

/** Fills fields that only report once the user leaves them. */
export async function enter(page, values) {
  for (const [label, value] of Object.entries(values)) {
    await fill(page, { [label]: value });
    await field(page, label).blur();
  }
}

/** The headline figures on screen, by name. */
export async function figures(page) {
  await page.locator('.tile').first().waitFor();
  const read = (tiles) => tiles.map((tile) => [tile.querySelector('.name').firstChild.textContent, tile.querySelector('.figure').textContent]);
  return Object.fromEntries(await page.locator('.tile').evaluateAll(read));
}

/** Drops a file on an element, as a user would from their folder. */
export async function drop(page, selector, contents, name) {
  const bytes = [...Buffer.from(contents)];
  await page.locator(selector).first().evaluate((element, [bytes, name]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, [bytes, name]);
}

/** Waits until the header says that the study has reached the disk. */
export const saved = (page) => page.locator('.study').getByText(/^(Saved|Enregistré)$/).waitFor();
