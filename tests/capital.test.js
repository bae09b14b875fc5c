import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, figures, fill, follow, inkedPixels, press, see, singleFile, useBrowser,
} from './support/browser.js';
import { command } from './support/files.js';

const open = useBrowser();
const capital = `${singleFile}#/portfolio/capital`;

// By hand, with the course's model: AF = 0 gives a PD of 40.94 % (grade C, weight 100 %), and AF = 100 one of 1.41 % (AA, 5 %).
test('a scored file leads to capital by grade, which downloads', async () => {
  const page = await open(`${singleFile}#/score/file`);
  const file = 'AF,TIF,CAF,P,RN,PS,amount\n0,0,0,0,0,0,1000\n0,0,0,0,0,0,3000\n100,0,0,0,0,0,10000\n?,0,0,0,0,0,500\n';
  await choose(page, 'Applicants file', file);
  await press(page, 'Expected loss and capital');
  const grades = await cells(page, 'Capital by grade');
  assert.deepEqual(grades.map((row) => [row[0], row[1], row[2], row[9]]), [
    ['AA', '1', '10,000.00', '40.00'], ['C', '2', '4,000.00', '320.00'], ['Total', '3', '14,000.00', '360.00'],
  ]);
  await see(page, /Left out of every total: 1 row of 4\. Line 5/);
  await assertAccessible(page);

  const total = (await download(page, 'CSV, Capital by grade')).toString().trim().split('\r\n').at(-1).split(',');
  assert.equal(+total.at(-1), command(['capital', '-', '--model', 'course'], file).total.irb_capital);
  assert.equal((await download(page, 'Download as CSV')).toString().trim().split('\r\n').length, 5);
  await page.getByText('Rules, LGD and maturity').click();
  await fill(page, { Rules: 'Basel III' });
  await see(page, 'IRB with the output floor');
});

test('one loan typed in French needs the capital that the course finds', async () => {
  const page = await open(capital, { locale: 'fr-FR' });
  await press(page, 'Saisir un seul prêt');
  await enter(page, { 'Montant utilisé': '1 000 000', 'PD (%)': '21,5', 'Notation externe': 'A' });
  await page.getByText('Fonds propres, grille et autres hypothèses').click();
  await page.getByLabel('Pondérations de la grille de').selectOption({ index: 1 });
  await enter(page, { 'Fonds propres détenus': '39 000' });
  await see(page, 'sous 8,0');
  const approaches = await cells(page, 'Fonds propres par approche');
  assert.deepEqual(approaches.slice(0, 2).map((row) => row[3].replace(/\s/g, '')), ['40000', '24000']);
  await page.reload();
  assert.equal((await cells(page, 'Fonds propres par approche')).length, 3);
});

test('columns are asked for, and percentages without a sign are queried', async () => {
  const page = await open(capital);
  await choose(page, 'Loans file', 'risk,owed\n2,1000\n4,1000\n');
  await see(page, 'Which column holds the PDs');
  await fill(page, { PD: 'risk', 'Drawn amount': 'owed' });
  await see(page, /“risk” looks to be in percent: line 2/);
  await press(page, 'Read “PD” in percent');
  assert.equal((await figures(page))['Expected loss'], '27.00');

  await follow(page, 'Stress');
  await enter(page, { 'Multiply PDs by': '2' });
  assert.deepEqual((await cells(page, 'Stress test'))[1], ['Expected loss', '27.00', '54.00', '27.00', '100.00%']);
  await follow(page, 'Pricing');
  await enter(page, { 'Funding cost (%)': '3' });
  await see(page, 'break even at an interest rate of 4.35%');
});

test('the sample has provisions that follow their bands, and a loss distribution', async () => {
  const page = await open(`${singleFile}#/portfolio/pricing`, { viewport: { width: 390, height: 800 } });
  await press(page, 'Try a simulated sample');
  await page.getByText('Change the provision bands').click();
  await enter(page, { 'Band 1, Provision (%)': '35' });
  await see(page, '35.00%');
  await assertAccessible(page);
  await follow(page, 'Losses');
  assert.equal((await cells(page, 'Largest exposures')).length, 10);
  assert.ok((await inkedPixels(page, 'Loss distribution')) > 500);
  await assertAccessible(page);
});
