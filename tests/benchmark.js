// Times the single file on a large simulated portfolio. Run it on an idle machine, after `cargo xtask dist`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { field, launchOptions, simulated, singleFile } from './support/browser.js';

const [ROWS, VARIABLES, RUNS] = [1_000_000, 20, 5];

/** Runs in the page, so that the driver's polling is not counted. */
function timeFit() {
  return new Promise((resolve) => {
    const start = performance.now();
    const look = () => document.querySelector('table[aria-label=Coefficients]') && resolve(performance.now() - start);
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    document.querySelector('[name="Fit model"]').click();
  });
}

const folder = mkdtempSync(join(tmpdir(), 'ardoise-'));
const file = join(folder, 'loans.csv');
writeFileSync(file, simulated(ROWS, VARIABLES));
const browser = await chromium.launch(launchOptions);
const times = { read: [], fit: [] };
for (let run = 0; run < RUNS; run += 1) {
  const page = await browser.newPage({ locale: 'en-GB' });
  await page.goto(singleFile);
  await page.getByText('Drop a file').waitFor();
  const start = performance.now();
  await field(page, 'Portfolio file').setInputFiles(file);
  await page.waitForFunction(() => document.querySelector('[name="Fit model"]'), null, { timeout: 120_000 });
  times.read.push(performance.now() - start);
  times.fit.push(await page.evaluate(timeFit));
  await page.close();
}
await browser.close();
rmSync(folder, { recursive: true });

for (const [name, all] of Object.entries(times)) {
  const seconds = all.sort((a, b) => a - b).map((time) => (time / 1000).toFixed(2));
  console.log(`${name}: median ${seconds[(RUNS - 1) / 2]} s, from ${seconds[0]} to ${seconds.at(-1)}`);
}
