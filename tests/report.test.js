import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertAccessible, cells, choose, dist, download, enter, field, fit, follow, useBrowser } from './support/browser.js';
import { command, root, scratch, simulated, twoByTwo, unzip } from './support/files.js';
import { serve } from './support/server.js';

const open = useBrowser();
const fixture = join(root, 'tests/fixtures/study-1.json');
const preview = (page, name = 'Preview of the report') => page.getByRole('region', { name });
const headings = (page) => preview(page).getByRole('heading', { name: /^\d/ }).allTextContents();
const focused = (page) => page.evaluate(() => document.activeElement.name);

async function reportOn(loans, address, options) {
  const page = await open(address, options);
  await fit(page, loans);
  await follow(page, 'Report');
  await preview(page).getByRole('heading', { name: 'Summary' }).waitFor();
  return page;
}

test('a title, an author and sections reshape the report, with no new calculation and no loss of focus', async (t) => {
  const countTasks = (page) => page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.tasks = [];
    Worker.prototype.postMessage = function (message) {
      window.tasks.push(message.name);
      post.call(this, message);
    };
  });
  const page = await reportOn(twoByTwo, undefined, { prepare: countTasks });
  const usual = ['1. Data and exclusions', '2. The model', '3. Tests and goodness of fit', '4. Validation'];
  assert.deepEqual((await headings(page)).slice(0, 5), [...usual, '5. Warnings']);
  const tasks = await page.evaluate('tasks');
  assert.ok(tasks.includes('replay'));

  await field(page, 'Title').fill('Owners <b>&</b> tenants');
  await page.keyboard.press('Tab');
  await preview(page).getByRole('heading', { name: 'Owners <b>&</b> tenants' }).waitFor();
  assert.equal(await focused(page), 'Author');
  await page.keyboard.type('Études');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await preview(page).getByRole('heading', { name: '1. The model' }).waitFor();
  assert.equal(await focused(page), 'Data and exclusions');
  await field(page, 'Rating scale').check();
  await preview(page).getByRole('heading', { name: '4. Rating scale' }).waitFor();
  assert.deepEqual(await page.evaluate('tasks'), tasks);
  // By hand, in `twoByTwo`.
  assert.equal((await cells(preview(page), 'Table 1'))[1][5], '6.0000');

  const folder = scratch(t);
  const [study, written, book] = ['study.json', 'report.html', 'tables.xlsx'].map((name) => join(folder, name));
  writeFileSync(study, await download(page, 'Save the study'));
  const shape = { title: 'Owners <b>&</b> tenants', author: 'Études', sections: { data: false, scale: true } };
  assert.deepEqual(JSON.parse(readFileSync(study)).study.write_up, shape);
  command(['run', study, '-', '--report', written], twoByTwo);
  const html = String(await download(page, 'Download the report'));
  assert.equal(readFileSync(written, 'utf8'), html);
  const textOf = (html) => new DOMParser().parseFromString(html, 'text/html').querySelector('main').textContent;
  const bare = (html) => html.replace('<style>', '<noembed>').replace('</style>', '</noembed>');
  assert.equal(await preview(page).locator('article').textContent(), await page.evaluate(textOf, bare(html)));
  writeFileSync(book, await download(page, 'Its tables in Excel'));
  assert.equal(command(['inspect', book, '--sheet', '1 Coefficients']).reading.sheets[0], '1 Coefficients');

  await enter(page, { Title: '', Author: '' });
  await field(page, 'Data and exclusions').check();
  await field(page, 'Rating scale').uncheck();
  assert.equal(JSON.parse(await download(page, 'Save the study')).study.write_up, undefined);
});

test('the page’s Word file is the command’s, but for who paints the charts', async (t) => {
  const page = await open();
  await choose(page, 'Open a study', readFileSync(fixture), 'saved.json');
  const fromPage = unzip(await download(page, 'Download for Word'));
  const folder = scratch(t);
  const [study, path] = [join(folder, 'study.json'), join(folder, 'report.docx')];
  await field(page, 'Include my data in the study').check();
  writeFileSync(study, await download(page, 'Save the study'));
  command(['run', study, '--report', path]);
  const fromCommand = unzip(readFileSync(path));
  assert.deepEqual(Object.keys(fromPage), Object.keys(fromCommand));
  assert.match(String(fromPage['word/document.xml']), /Expect to lose 159\.00/);

  // How many pixels are of the accent, which only data are drawn in, and how many of the colour of text.
  const inks = async (base64) => {
    const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
    context.drawImage(picture, 0, 0);
    const { data } = context.getImageData(0, 0, picture.width, picture.height);
    const count = (red, blue) => data.filter((value, at) => at % 4 === 0 && value === red && data[at + 2] === blue).length;
    return [count(0x1f, 0x96), count(0x1b, 0x2c)];
  };
  for (const name of Object.keys(fromPage).filter((name) => !name.endsWith('.png'))) {
    assert.deepEqual(String(fromPage[name]).split('<w:p>'), String(fromCommand[name]).split('<w:p>'), name);
  }
  for (const parts of [fromPage, fromCommand]) {
    const [data, labels] = await page.evaluate(inks, parts['word/media/figure1.png'].toString('base64'));
    assert.ok(data > 500 && labels > 500, `${data} and ${labels} pixels`);
  }
});

test('the preview is styled under a host’s strict policy, follows the dark, fits a phone and takes no name', async (t) => {
  const policy = 'default-src \'self\'; script-src \'self\' \'wasm-unsafe-eval\'; worker-src \'self\' blob:';
  const { address } = await serve(t, dist, { 'content-security-policy': policy });
  const page = await reportOn(twoByTwo, address, { colorScheme: 'dark', viewport: { width: 390, height: 800 } });
  const styleOf = (selector, property) =>
    preview(page).locator(selector).first().evaluate((element, property) => getComputedStyle(element)[property], property);
  assert.equal(await styleOf('td', 'fontSize'), '12px');
  // The dark theme's text and paper.
  assert.equal(await styleOf('td', 'color'), 'rgb(228, 232, 236)');
  assert.equal(await styleOf('svg rect', 'fill'), 'rgb(21, 26, 32)');
  assert.ok(await preview(page).evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));
  await assertAccessible(page);
  assert.equal(await page.getByRole('heading', { level: 1 }).count(), 1);
  for (const [role, name] of [['table', 'Coefficients'], ['img', 'ROC curve'], ['link', 'Validation']]) {
    assert.equal(await preview(page).getByRole(role, { name }).count(), 0);
  }
});

test('on paper, wide tables are split: no type is under 9 points, no number is broken, and nothing is clipped', async (t) => {
  const folder = scratch(t);
  const [study, path] = [join(folder, 'study.json'), join(folder, 'report.html')];
  const loans = simulated(300, 3).replace('x0', 'W'.repeat(120));
  command(['fit', '-', '--target', 'default', '--bad', '1', '--save-study', study, '--with-data'], loans);
  command(['run', study, '--lang', 'fr', '--report', path]);
  // The text of an A4 page is 172 mm wide.
  const report = await open(pathToFileURL(path).href, { viewport: { width: 650, height: 900 } });
  await report.emulateMedia({ media: 'print' });
  const firstColumn = async (part) => (await cells(report, `Colonnes (partie ${part} sur 2)`)).map(([name]) => name);
  assert.deepEqual(await firstColumn(1), ['W'.repeat(120), 'x1', 'x2', 'default']);
  assert.deepEqual(await firstColumn(2), await firstColumn(1));
  const faults = await report.locator('th, td').evaluateAll((all) => all.filter((cell) => {
    const text = document.createRange();
    text.selectNodeContents(cell);
    const isBroken = cell.matches('td[align=right]') && text.getClientRects().length > 1;
    const isClipped = cell.scrollWidth > cell.clientWidth || cell.getBoundingClientRect().right > 650.5;
    return isBroken || isClipped || parseFloat(getComputedStyle(cell).fontSize) < 12;
  }).map((cell) => cell.textContent));
  assert.deepEqual(faults, []);
});
