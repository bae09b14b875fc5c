// Portfolio on the study's own loans and model.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, field, figures, fill, follow, inkedPixels, press, see, singleFile, useBrowser,
} from './support/browser.js';
import { command, repeated, scratch } from './support/files.js';

const open = useBrowser();
const go = (page, address) => page.evaluate((address) => { location.hash = address; }, `#/${address}`);
const period = 'Defaults observed over (months)';

// Loans of 1,000, so each default costs 450. By `home` alone PDs are 20 % and 60 %, and by `phone` alone 30 % and 50 %.
const past = repeated('home,phone,loan_amnt,term,int_rate,default', [
  ['own,a', 'yes', 6], ['own,a', 'no', 54], ['own,b', 'yes', 14], ['own,b', 'no', 26],
  ['rent,a', 'yes', 24], ['rent,a', 'no', 16], ['rent,b', 'yes', 36], ['rent,b', 'no', 24],
].map(([client, outcome, times]) => [`${client},1000, 12 months,0%,${outcome}`, times]));

async function keepOnly(page, wanted) {
  await go(page, 'build/variables');
  await page.getByRole('checkbox', { name: wanted, exact: true }).check();
  await page.getByRole('checkbox', { name: wanted === 'home' ? 'phone' : 'home', exact: true }).uncheck();
}

async function report(page) {
  await go(page, 'build/report');
  return String(await download(page, 'Download the report'));
}

// By hand. The card rounds its points: owners get 527 and tenants 476, then the two phones 512 and 487.
// PD(points) = 1 / (1 + 50 × 2^((points − 600) / 20)). The loss is 450 × (80 + 80 PD(527) + 40 PD(476)) = 53,938.10,
// then 450 × (80 + 70 PD(512) + 50 PD(487)) = 56,625.83. With no interest and a year to run, the ECL is the same.
test('after a refit, capital, the ECL and the report are those of the new model', async (t) => {
  const page = await open();
  await choose(page, 'Portfolio file', past);
  await press(page, 'Build a scorecard for me');
  await cells(page, 'Scorecard');
  await keepOnly(page, 'home');
  // With no test sample, the points follow from the file's own default rates.
  await page.getByText('Method and options').click();
  await page.getByRole('combobox').filter({ hasText: /25\s?%/ }).selectOption({ index: 0 });
  await go(page, 'portfolio/capital');
  await press(page, 'Use the portfolio from Build');
  await cells(page, 'Capital by grade');
  assert.equal((await figures(page))['Expected loss'], '53,938.10');
  await see(page, 'Known to have defaulted: 80 of 200 (40.0%)');
  assert.ok((await inkedPixels(page, 'Capital to hold, grade by grade')) > 500);
  await assertAccessible(page);
  await follow(page, 'IFRS 9');
  assert.deepEqual((await cells(page, 'ECL by stage')).map((row) => [row[1], row[3]]), [
    ['120', '17,938.10'], ['0', '0.00'], ['80', '36,000.00'], ['200', '53,938.10'],
  ]);
  await see(page, 'Guessed: Drawn amount = “loan_amnt”, Interest rate = “int_rate”, Months left = “term”');
  assert.ok((await inkedPixels(page, 'ECL, stage by stage')) > 500);

  await keepOnly(page, 'phone');
  await go(page, 'portfolio/capital');
  assert.equal((await figures(page))['Expected loss'], '56,625.83');
  assert.equal(String(await download(page, 'Download as CSV')).trim().split('\r\n').length, 201);
  await follow(page, 'IFRS 9');
  await see(page, 'Provide 56,625.83');
  const html = await report(page);
  assert.match(html, /Expect to lose 56,625\.83.*Provide 56,625\.83/s);
  assert.doesNotMatch(html, /53,938|RAROC|break even|CreditRisk|need a column/);

  const folder = scratch(t);
  const [study, loans] = [join(folder, 'study.json'), join(folder, 'current.csv')];
  writeFileSync(study, await download(page, 'Save the study'));
  const loss = (...more) => command(['run', study, '-', ...more], past).tables.find(({ title }) => title === 'Key figures').rows[1][1];
  assert.equal(loss(), '56,625.83');
  // Other loans may take the place of the study's own: 45 % × 2,000 × PD(487).
  writeFileSync(loans, 'phone,amount,rate,months\nb,2000,0,12\n');
  assert.equal(loss('--loans', loans), '450.96');
});

// By hand: 450 × (80 × (1 − √0.8) + 40 × (1 − √0.4)) = 10,416.42. Standardised, 120,000 needs 8 %, or 6 % as retail.
test('the period, the defaults and the class are asked beside the total, with no fit beforehand', async () => {
  const page = await open(singleFile, { viewport: { width: 1366, height: 768 } });
  await choose(page, 'Portfolio file', past);
  await keepOnly(page, 'home');
  await go(page, 'portfolio/capital');
  await press(page, 'Use the portfolio from Build');
  await see(page, 'over the period that the model’s PDs cover');
  assert.equal(await page.locator('main select:visible, main input[type=text]:visible').count(), 3);
  assert.ok((await field(page, period).boundingBox()).y < 700);
  await fill(page, { 'Loans known to have defaulted': 'Left out' });
  await enter(page, { [period]: '24' });
  await see(page, /Expect to lose 10,416\.42 in a year.* 9,600\.00 standardised/);
  await fill(page, { 'Class, if not given': 'retail' });
  await see(page, '7,200.00 standardised');
});

test('a refused fit shows its refusal, and no figure', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', past);
  await keepOnly(page, 'home');
  await go(page, 'portfolio/capital');
  await press(page, 'Use the portfolio from Build');
  await see(page, 'Expect to lose 54,000.00');
  await go(page, 'build/variables');
  await page.getByRole('checkbox', { name: 'home', exact: true }).uncheck();
  await go(page, 'portfolio/capital');
  await see(page, 'No result without the study’s model');
  assert.match(await page.getByRole('alert').textContent(), /variable|predictor/);
  assert.equal(await page.locator('.tile, table').count(), 0);
});

// By hand: 45 % × (1,000 × 20 % + 2,000 × 60 %) = 630, then 45 % × (1,000 × 30 % + 2,000 × 50 %) = 585.
test('another file asks all its questions at once, and follows the study’s model', async () => {
  const page = await open(singleFile, { viewport: { width: 390, height: 800 } });
  await choose(page, 'Portfolio file', past);
  await keepOnly(page, 'home');
  await go(page, 'portfolio/ecl');
  await choose(page, 'Loans file', 'home,phone,owed\nown,a,1000\nrent,b,2000\n', 'current.csv');
  await page.locator('.asked').first().waitFor();
  assert.equal(await page.locator('.asked').count(), 4);
  await assertAccessible(page);
  await fill(page, { 'Drawn amount': 'owed', 'PDs come from': 'This study’s model' });
  await enter(page, { [period]: '12', 'Interest rate, if not given (%)': '0' });
  await press(page, 'Show the result');
  await see(page, 'Still needed: “Months left”.');
  await field(page, 'Months left, if not given').fill('12');
  await page.getByRole('button', { name: 'Show the result' }).click({ force: true });
  await see(page, 'Provide 630.00');
  await assertAccessible(page);
  await keepOnly(page, 'phone');
  await go(page, 'portfolio/ecl');
  await see(page, 'Provide 585.00');
});

// The same figures.
test('a file just scored by the study’s model follows it too', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', past);
  await keepOnly(page, 'home');
  await press(page, 'Fit model');
  await press(page, 'Score applicants');
  await go(page, 'score/file');
  await choose(page, 'Applicants file', 'home,phone,amount\nown,a,1000\nrent,b,2000\n', 'current.csv');
  await press(page, 'Expected loss and capital');
  await see(page, 'Expect to lose 630.00');
  await keepOnly(page, 'phone');
  await go(page, 'portfolio/capital');
  await see(page, 'Expect to lose 585.00');
});

// By hand: the course's model gives 40.94 %, which over five years is 1 − 0.5906^(1/5) = 10.00 % a year.
test('the command converts a model’s PDs to a year', () => {
  const file = 'AF,TIF,CAF,P,RN,PS,amount,rate,months\n0,0,0,0,0,0,1000,0,12\n';
  for (const verb of ['capital', 'ecl']) {
    const pd = (...more) => command([verb, '-', '--model', 'course', ...more], file).rows[0].pd.toFixed(4);
    assert.deepEqual([pd(), pd('--pd-months', '60')], ['0.4094', '0.1000']);
  }
});
