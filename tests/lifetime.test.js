import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, figures, fill, follow, inkedPixels, press, see, singleFile, useBrowser,
} from './support/browser.js';
import { repeated } from './support/files.js';

const open = useBrowser();
const rows = (file) => file.toString().trim().split('\r\n').slice(1).map((line) => line.split(','));

test('the sample panel leads to a scenario-weighted ECL that a spreadsheet can redo', async () => {
  const page = await open(`${singleFile}#/portfolio/survival`);
  await press(page, 'Try a simulated sample');
  await see(page, /A new loan has a/);
  assert.ok((await inkedPixels(page, 'Kaplan-Meier curves')) > 100);
  await assertAccessible(page);

  // The sample was simulated with a probit coefficient of −0.07 on growth.
  await follow(page, 'Economy');
  const growth = (await cells(page, 'Coefficients')).find(([term]) => term === 'growth');
  assert.ok(Math.abs(+growth[1] + 0.07) < 3 * growth[2], growth.join());
  await follow(page, 'Cox');
  await page.getByText('Choose a loan, and two ages').click();
  await enter(page, { 'To age': '4' });
  assert.match((await figures(page))['Conditional PD'], /%$/);
  await assertAccessible(page);

  await follow(page, 'IFRS 9');
  await fill(page, { 'Lifetime PDs from': 'Discrete-time hazard' });
  await see(page, /^Discrete-time hazard, /);
  const [central, upturn, recession, weighted] = rows(await download(page, 'CSV, ECL by scenario')).map((row) => +row[2]);
  assert.ok(upturn < central && central < recession);
  assert.ok(Math.abs(0.5 * central + 0.2 * upturn + 0.3 * recession - weighted) < 1e-6);

  await page.getByText('One loan, month by month').click();
  await enter(page, { 'Break down one loan': '2' });
  const months = rows(await download(page, 'CSV, Month by month')).map((row) => row.map(Number));
  const redone = (first) => months.reduce((sum, row) => sum + row[1] * row[2] * row[3] * row[first] * row[first + 1], 0);
  const [loan] = await cells(page, await page.getByRole('table', { name: /^Loans/ }).getAttribute('aria-label'));
  assert.equal((0.5 * redone(4) + 0.2 * redone(7) + 0.3 * redone(10)).toFixed(2), loan[6].replace(',', ''));
  await assertAccessible(page);

  await page.getByText('Weigh scenarios').click();
  await enter(page, { 'Scenario 1, Weight (%)': '40' });
  await see(page, 'weights sum to 90%');
});

// By hand: 0.02 + 0.9 × 0.02 + 0.08 × 0.2 is 5.4 % after two years, and 45 % of that on 1,000 is 24.30.
test('in French, a pasted matrix gives a typed loan its lifetime loss', async () => {
  const page = await open(`${singleFile}#/portfolio/migrations`, { locale: 'fr-FR', viewport: { width: 390, height: 800 } });
  await press(page, 'Ouvrir ou coller une matrice');
  await fill(page, { Matrice: '\tA\tB\tD\nA\t90\t8\t2\nB\t10\t60\t20' });
  await see(page, /ne totalisent pas 100.%.*B.*90,00/);
  await fill(page, { Matrice: '\tA\tB\tD\nA\t90\t8\t2\nB\t10\t70\t20' });
  assert.match((await cells(page, 'PD cumulée'))[1][1], /^5,40/);
  await assertAccessible(page);

  await follow(page, 'IFRS 9');
  await press(page, 'Saisir un seul prêt');
  await fill(page, { 'PD à terme selon': 'Matrice de migration' });
  await enter(page, { 'Montant utilisé': '1000', 'Taux d’intérêt (%)': '0', 'Mois restants': '24', 'Jours de retard': '45', Note: 'A', 'PD (%)': '2' });
  await see(page, /phase 2.: 45 jours de retard.*24,30/);
});

// By hand, at age 1: 6 of 10 tenants default, and 2 of 10 owners. Of 96 pairs, 48 are in order, 8 are not and 40 tie.
// Both years have five loans of each kind, so each expects half of the 8 defaults.
test('in French, the Cox and hazard models give their concordance, and their defaults by period', async () => {
  const page = await open(`${singleFile}#/portfolio/survival`, { locale: 'fr-FR' });
  const groups = [[2020, 1, 4], [2020, 0, 2], [2021, 1, 2], [2021, 0, 0]];
  const lines = groups.flatMap(([year, tenant, defaults]) => [0, 1, 2, 3, 4].map((loan) => `${year},${tenant},${+(loan < defaults)}`));
  await choose(page, 'Fichier d’historique', `loan,period,tenant,default\n${lines.map((line, loan) => `L${loan},${line}\n`).join('')}`);
  await follow(page, 'Conjoncture');
  await fill(page, { tenant: 'Décrit le prêt' });
  await see(page, '0,708');
  const rates = await cells(page, 'Taux et PD par période');
  assert.deepEqual(rates.map((row) => row.slice(1, 4)), [['10', '6', '4,0'], ['10', '2', '4,0']]);
  assert.equal((await figures(page)).Concordance, '0,708');

  await follow(page, 'Cox');
  const counts = await cells(page, 'Défauts par période');
  assert.deepEqual(counts.map((row) => row.slice(1, 3)), [['10', '6'], ['10', '2']]);
  assert.ok(Math.abs(counts.reduce((sum, row) => sum + Number(row[3].replace(',', '.')), 0) - 8) < 0.11);
  assert.equal((await figures(page)).Concordance, '0,708');
  assert.ok((await inkedPixels(page, 'Défauts prévus et observés')) > 50);
  await assertAccessible(page);
});

// By hand: 10 of 100 default in the first year, then 20 of the 40 still seen.
test('a file with one row a loan gives its curve, and a faulty panel is refused by line', async () => {
  const page = await open(`${singleFile}#/portfolio/survival`);
  await choose(page, 'History file', repeated('duration,default', [['1,yes', 10], ['1,no', 50], ['2,yes', 20], ['2,no', 20]]));
  assert.deepEqual((await cells(page, 'Survival by age')).map((row) => row[4]), ['90.00%', '45.00%']);
  await see(page, /within 2 periods/);
  await choose(page, 'History file', 'loan,period,default\nA,1,no\nA,2,yes\nB,1,no\nB,1,no\n', 'panel.csv');
  await see(page, /same period twice: 1 row \(loan “B”, line 5\)/);
});

// By hand: a one-month loan at no interest loses 45 % of 1,000 times its hazard, 1 − 0.9^(1/12), which is 3.93.
test('a file of loans gains a scenario beside the central one, and downloads with distinct headings', async () => {
  const page = await open(`${singleFile}#/portfolio/ecl`);
  await choose(page, 'Loans file', 'reference,EAD,pd,rate,months\nA,1000,0.1,0,1\n');
  await page.getByText('Weigh scenarios').click();
  await press(page, 'Add a scenario');
  const scenarios = await cells(page, 'ECL by scenario');
  assert.deepEqual(scenarios.map((row) => row.slice(0, 3)), [
    ['Central', '100.00%', '3.93'], ['Scenario 2', '0.00%', '3.93'], ['Weighted', '100.00%', '3.93'],
  ]);
  const head = (await download(page, 'Download as CSV')).toString().split('\r\n')[0].split(',');
  assert.deepEqual(head.filter((name) => name.startsWith('EAD')), ['EAD', 'EAD_ardoise']);
});
