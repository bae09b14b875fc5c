import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, coefficients, dist, download, field, fit, follow, inkedPixels, openTab, press, see,
  singleFile, useBrowser,
} from './support/browser.js';
import { command, simulated, twoByTwo } from './support/files.js';
import { serve } from './support/server.js';

const open = useBrowser();

// By hand: ln 6 = 1.7918; Woolf's error √(1/10 + 1/40 + 1/30 + 1/20) = 0.4564; AUC = 1700 / 2400.
test('the hosted app fits a file, shows the textbook figures and draws the curve', async (t) => {
  const page = await open((await serve(t, dist)).address);
  await choose(page, 'Portfolio file', twoByTwo);
  assert.equal(await field(page, 'Outcome column').inputValue(), 'default');
  assert.equal(await field(page, 'Default value').inputValue(), 'yes');
  await press(page, 'Fit model');
  const tenant = { estimate: '1.7918', error: '0.4564', wald: '15.41', p: '<\u00a00.0001', odds: '6.000' };
  assert.deepEqual((await coefficients(page))['home=rent'], tenant);
  await see(page, '0.708');
  assert.ok((await inkedPixels(page, 'ROC curve')) > 200);

  await openTab(page, 'Threshold');
  assert.deepEqual(await cells(page, 'Classification matrix'), [['Default', '30', '10', '40'], ['Sound', '20', '40', '60']]);
  await page.getByRole('slider').fill('100');
  assert.deepEqual(await cells(page, 'Classification matrix'), [['Default', '40', '0', '40'], ['Sound', '60', '0', '60']]);
  await press(page, 'Use Youden’s threshold (60.0%)');
  assert.equal((await cells(page, 'Classification matrix'))[0][1], '30');

  await press(page, 'FR');
  assert.equal((await coefficients(page))['home=rent'].estimate, '1,7918');
});

test('the single file makes no request, and its policy forbids any', async (t) => {
  const requests = [];
  const prepare = (page) => page.context().on('request', (request) => requests.push(request.url()));
  const page = await open(singleFile, { prepare, expectedError: /Content Security Policy/ });
  await fit(page, twoByTwo);
  assert.deepEqual(requests.filter((address) => !/^(blob|data):/.test(address)), [singleFile]);
  const { address } = await serve(t, dist, { 'access-control-allow-origin': '*' });
  assert.equal(await page.evaluate((address) => fetch(address).then(() => 'sent', () => 'blocked'), address), 'blocked');
});

test('the page and the command agree to twelve digits', async () => {
  const [page, loans] = [await open(), simulated(5000, 6)];
  await fit(page, loans);
  const rows = (await download(page, 'CSV, Coefficients')).toString().trim().split('\r\n').slice(1);
  const { coefficients } = command(['fit', '-', '--target', 'default', '--bad', '1'], loans);
  assert.equal(rows.length, 7);
  rows.forEach((row, place) => assert.ok(Math.abs(row.split(',')[1] / coefficients[place].estimate - 1) < 1e-12, row));
});

test('a changed choice is fitted again, and a table sorts and copies', async (t) => {
  const page = await open((await serve(t, dist)).address, { permissions: ['clipboard-read'] });
  await fit(page, twoByTwo.replaceAll('own', '=own'));
  await follow(page, 'Variables');
  await field(page, 'Reference level, home').selectOption('rent');
  await page.goBack();
  assert.equal((await coefficients(page))['home==own'].estimate, '-1.7918');
  await openTab(page, 'Tests');
  await page.getByRole('table', { name: 'Tests of the whole model' }).getByRole('button', { name: 'Test', exact: true }).click();
  assert.deepEqual((await cells(page, 'Tests of the whole model')).slice(0, 3).map(([name]) => name), ['Hosmer-Lemeshow', 'Likelihood ratio', 'Score']);
  await press(page, 'Copy, Test of each variable');
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^Variable\tReference\t.*\nhome\trent\t1\t1\t15\.4099/);
  assert.match((await download(page, 'SVG, ROC curve')).toString(), /^<svg.*Defaults caught/s);
});

test('a refused file names its fault, offers a fix, and leaves the loaded one alone', async () => {
  const page = await open();
  await fit(page, twoByTwo);
  await follow(page, 'Data');
  for (const [contents, cause] of [['', /is empty/], [Array.from({ length: 999 }, (_, at) => at * at), /binary/], [`${twoByTwo}own,no,7\n`, /Line 102/]]) {
    await choose(page, 'Portfolio file', contents, 'other.csv');
    await page.getByRole('alert').filter({ hasText: cause }).waitFor();
    assert.equal(await page.getByRole('heading', { level: 1 }).textContent(), 'loans.csv');
  }
  await press(page, 'Leave out such rows');
  await page.getByRole('heading', { name: 'other.csv' }).waitFor();
});

test('a typo in a number column is refused until it is declared missing', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', `${simulated(100, 2)}\n1O.5,0.3,1\n`);
  await press(page, 'Fit model');
  await page.getByRole('alert').filter({ hasText: /x0.*102|102.*x0/ }).getByRole('button', { name: 'Treat “1O.5” as missing' }).click();
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await press(page, 'Fit model');
  await see(page, '1 row of 101');
});

test('a long fit shows progress and can be cancelled, then run again', async () => {
  const page = await open();
  const loans = simulated(60000, 2).split('\n').map((line, row) => `${line},${row ? `g${row % 480}` : 'group'}`);
  await choose(page, 'Portfolio file', loans.join('\n'));
  await press(page, 'Fit model');
  await page.getByRole('progressbar', { name: 'Fitting the model' }).waitFor();
  await press(page, 'Cancel');
  await see(page, 'Cancelled');
  await follow(page, 'Variables');
  await field(page, 'group').uncheck();
  await press(page, 'Fit model');
  assert.equal((await cells(page, 'Coefficients')).length, 3);
});

for (const [locale, colorScheme, width] of [['en-GB', 'light', 1280], ['fr-FR', 'dark', 360]]) {
  test(`the sample's screens are accessible: ${locale}, ${colorScheme}, ${width} pixels`, async () => {
    const page = await open(singleFile, { locale, colorScheme, viewport: { width, height: 800 } });
    const sample = page.getByRole('button', { name: /simul/ });
    await sample.waitFor();
    await assertAccessible(page);
    await sample.click();
    await see(page, /Simulated data|Données simulées/);
    await assertAccessible(page);
    await follow(page, 'Variables');
    await field(page, locale === 'en-GB' ? 'income' : 'revenu').waitFor();
    await assertAccessible(page);
    await page.getByRole('button', { name: /Fit model|Estimer le modèle/ }).click();
    await cells(page, 'Coefficients');
    await assertAccessible(page);
  });
}
