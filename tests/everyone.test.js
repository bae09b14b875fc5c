import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertAccessible, coefficients, field, press, rating, see, useBrowser } from './support/browser.js';
import { twoByTwo } from './support/files.js';

const open = useBrowser();

/** Presses Tab until the control of this name has the focus. */
async function tabTo(page, name) {
  const focused = () => {
    const control = document.activeElement;
    if (control.matches('input[aria-label]')) return control.ariaLabel;
    return control.matches('a, button, input, select, summary') && (control.labels?.[0] ?? control).textContent.trim();
  };
  for (let presses = 0; presses < 300; presses++) {
    await page.keyboard.press('Tab');
    if ((await page.evaluate(focused)) === name) return;
  }
  assert.fail(`Tab never reaches ${name}`);
}

async function activate(page, name) {
  await tabTo(page, name);
  await page.keyboard.press('Enter');
}

async function settled(page) {
  await page.waitForTimeout(200);
  await page.locator('.progress').waitFor({ state: 'detached', timeout: 90_000 });
}

// The odds ratio is that of `twoByTwo`, and the grade that of the course's answer.
test('by keyboard alone, a student gets a report and an agent a decision', async () => {
  const page = await open();
  await see(page, 'Drop a file');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), activate(page, 'Portfolio file')]);
  await chooser.setFiles({ name: 'loans.csv', mimeType: 'text/csv', buffer: Buffer.from(twoByTwo) });
  await see(page, 'Fit model');
  await activate(page, 'Fit model');
  assert.equal(Object.values(await coefficients(page))[1].odds, '6.000');
  await activate(page, 'Report');
  await see(page, 'Download the report');
  const [report] = await Promise.all([page.waitForEvent('download'), activate(page, 'Download the report')]);
  assert.match(readFileSync(await report.path(), 'utf8'), /the odds of default are multiplied by 6\.00/);

  await activate(page, 'Score');
  await field(page, 'home').waitFor();
  await tabTo(page, 'home');
  await page.keyboard.type('own');
  await activate(page, 'Score');
  assert.equal((await rating(page)).PD, '20.00%');
});

test('every screen, with the samples loaded, is accessible and fits a phone, in French and in the dark', async () => {
  const page = await open(undefined, { locale: 'fr-FR', colorScheme: 'dark', viewport: { width: 360, height: 740 } });
  const visit = async (address) => {
    await page.evaluate((address) => (location.hash = address), address);
    await settled(page);
  };
  const addresses = (list) => page.locator(`${list} a`).evaluateAll((links) => links.map(({ hash }) => hash));
  for (const address of ['#/portfolio/capital', '#/build/data']) {
    await visit(address);
    await press(page, 'Essayer un exemple simulé');
    await settled(page);
  }
  let screens = 0;
  for (const section of await addresses('header nav')) {
    await visit(section);
    for (const address of await addresses('.steps')) {
      await visit(address);
      assert.deepEqual(await page.getByRole('alert').allTextContents(), [], address);
      assert.doesNotMatch(await page.locator('main').innerText(), /\b(the|and|with|loans?)\b/, address);
      await assertAccessible(page).catch((error) => assert.fail(`${address}: ${error.message}`));
      screens += 1;
    }
  }
  assert.ok(screens >= 26);
});
