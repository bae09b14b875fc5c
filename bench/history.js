// Times the history with 10,000 decisions of 20 inputs each: `node bench/history.js`, after `cargo xtask dist`.
import { chromium } from 'playwright-core';
import { choose, delsol, download, fill, launchOptions, press, see, singleFile, stored } from '../tests/support/browser.js';
import { backupOf } from '../tests/support/lender.js';

const RUNS = Number(process.env.RUNS ?? 3);
const DECISIONS = 10_000;

/** Runs in the page: the milliseconds from an action to the first frame after a text appears. */
async function timed({ hash, search, button, until }) {
  const start = performance.now();
  if (hash) location.hash = hash;
  if (button) [...document.querySelectorAll('button')].find((one) => (one.ariaLabel ?? one.textContent) === button).click();
  if (search) Object.assign(document.querySelector('[name=Search]'), { value: search }).dispatchEvent(new Event('input', { bubbles: true }));
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  do await painted();
  while (!document.querySelector('main').textContent.includes(until));
  return performance.now() - start;
}

const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ locale: 'en-GB' });
page.setDefaultTimeout(120_000);
const times = {};
const note = (work, milliseconds) => (times[work] ??= []).push(milliseconds);
const time = async (work, action) => note(work, await page.evaluate(timed, action));

async function load(work) {
  await page.goto('about:blank');
  await page.goto(`${singleFile}#/score/applicant`);
  note(work, await (await page.waitForFunction(() => document.querySelector('[name=Reference]') && performance.now())).jsonValue());
}

for (let run = 0; run < RUNS; run++) await load('Load the page, with no decision');
await page.goto(`${singleFile}#/score/history`);
await choose(page, 'Restore a backup', JSON.stringify(backupOf(DECISIONS, 20)), 'backup.json');
await see(page, 'Backup restored');

for (let run = 0; run < RUNS; run++) {
  await stored(page, 'models');
  await load('Load the page');
  await time('Open the history', { hash: '#/score/history', until: '1 to 25 of' });
  await time('Turn a page', { button: 'Next page', until: '26 to 50 of' });
  await time('First search', { search: 'numero-4711', until: 'Numéro-4711' });
  await time('Next search', { search: 'numero-1234', until: 'Numéro-1234' });
  await time('Open a decision', { button: 'Open, 1234', until: 'Decision 1234' });
  await page.evaluate(timed, { hash: '#/score/applicant', until: 'Reference' });
  await fill(page, { ...delsol, Reference: `new ${run}` });
  await press(page, 'Score');
  await see(page, 'Not in the history yet');
  await time('Record one more', { button: 'Record the decision', until: 'Recorded in the history' });
  await page.evaluate(timed, { hash: '#/score/history', until: '1 to 25 of' });
  const start = performance.now();
  const lines = (await download(page, 'CSV, Decisions')).toString().trim().split('\r\n').length;
  note('Download them all', performance.now() - start);
  if (lines !== DECISIONS + run + 2) throw new Error(`The download has ${lines} lines.`);
}

console.log(`Chromium ${browser.version()}, median of ${RUNS}`);
for (const [work, all] of Object.entries(times)) {
  console.log(`${work.padEnd(34)}${all.sort((a, b) => a - b)[all.length >> 1].toFixed(0).padStart(6)} ms`);
}
await browser.close();
