// One verdict and two AUCs on every screen and in the report, and the way from a cut-off to the saved model.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, field, figures, fill, fit, follow, openTab, press, see, singleFile,
  useBrowser,
} from './support/browser.js';
import { command, repeated, scratch, simulated, twoByTwo } from './support/files.js';

const open = useBrowser();
const loans = simulated(1500, 3);
const verdict = (page) => page.locator('.judgement .lead').filter({ hasNotText: '…' }).textContent();
const tile = (page, name) => page.locator('.tile').filter({ hasText: name });
const savedModel = async (page) => JSON.parse(await download(page, 'Save model')).model;
const decisions = (scale) => scale.bands.map(({ grade, decision }) => `${grade} ${decision}`);

async function reportText(page) {
  await follow(page, 'Report');
  const html = String(await download(page, 'Download the report'));
  return html.replace(/<(style|svg).*?<\/\1>/gs, '').replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
}

async function savedStudy(page) {
  await follow(page, 'Report');
  return download(page, 'Save the study');
}

// By hand. In training, the three kinds of home default at 10, 30 and 55 in 100, 100 and 100, which the model fits
// exactly, for an AUC of (30 × 90 + 55 × 160 + (900 + 2,100 + 2,475) / 2) / (95 × 205) = 0.731. In the test sample they
// default at 25, 30 and 40: (30 × 75 + 40 × 145 + (1,875 + 2,100 + 2,400) / 2) / (95 × 205) = 0.577.
const drifting = repeated('home,side,default', Object.entries({ train: [10, 30, 55], test: [25, 30, 40] }).flatMap(
  ([side, defaults]) => ['own', 'rent', 'shared'].flatMap((home, place) => [
    [`${home},${side},yes`, defaults[place]], [`${home},${side},no`, 100 - defaults[place]],
  ]),
));

test('a misfit and a fall in AUC on new loans are said alike on every screen and in the report', async () => {
  const page = await open();
  await fit(page, drifting);
  await page.getByText('Method and options').click();
  await fill(page, { 'Test sample': 'Column side' });
  const fall = 'The AUC falls from 0.731 on the training rows to 0.577 on new loans.';
  await see(page, fall);
  const said = await verdict(page);
  assert.match(said, /weakly on new loans\. The PDs depart from the default rates observed on new loans/);
  await openTab(page, 'Tests');
  await tile(page, 'Hosmer-Lemeshow').getByText('Poor fit').waitFor();
  await cells(page, 'Tests of the whole model');
  assert.doesNotMatch(await page.locator('main').textContent(), /No misfit found|PDs agree/);

  await follow(page, 'Validation');
  assert.equal((await cells(page, 'Summary of the validation'))[3][2], 'Poor fit');
  for (const screen of ['Validation', 'Challengers', 'Grades']) {
    await follow(page, screen);
    await page.getByRole('heading', { level: 1, name: { Challengers: 'Challenger', Grades: 'Rating' }[screen] ?? screen }).waitFor();
    assert.equal(await verdict(page), said, screen);
    await see(page, fall);
  }
  assert.ok(!(await cells(page, 'Back-test by grade')).flat().includes('Holds'));
  const report = await reportText(page);
  assert.ok(report.includes(said));
  assert.ok(report.slice(report.lastIndexOf('Warnings')).includes(fall));
  assert.doesNotMatch(report, /No misfit found|PDs agree|turns it into a scale/);

  await page.evaluate(() => (location.hash = '#/build/model'));
  await press(page, 'FR');
  await see(page, 'Pouvoir discriminant faible sur de nouveaux prêts');
  await tile(page, 'AUC sur de nouveaux prêts').getByText('0,577').waitFor();
});

test('nothing reassures before the model has been tested on new loans', async () => {
  const page = await open();
  await page.evaluate(() => {
    window.early = [];
    new MutationObserver(() => {
      if (!document.querySelector('.judgement')?.textContent.includes('Testing the model')) return;
      window.early.push(document.querySelectorAll('.tile .good').length + /agree|acceptably|very well/.test(document.querySelector('main').textContent));
    }).observe(document.body, { childList: true, subtree: true });
  });
  await fit(page, loans);
  assert.match(await verdict(page), /acceptably|very well/);
  assert.deepEqual(new Set(await page.evaluate('early')), new Set([0]));
});

test('a model has two AUCs, and the report has the user’s threshold, cut-off, segments and challengers', async (t) => {
  const lines = loans.split('\n').map((line, row) => `${row ? ['north', 'south'][row % 2] : 'region'},${line}`).join('\n');
  const reference = command(['fit', '-', '--target', 'default', '--bad', '1'], lines);
  const [training, unseen] = [reference.auc, reference.cross_validated_auc].map((auc) => auc.toFixed(3));
  assert.notEqual(training, unseen);
  const both = `AUC on the training rows: ${training}. AUC on new loans: ${unseen}.`;
  const page = await open();
  await fit(page, lines);
  await verdict(page);
  const tiles = Object.entries(await figures(page)).filter(([name]) => name.includes('AUC'));
  assert.deepEqual(tiles, [['AUC on the training rows', training], ['AUC on new loans', unseen]]);
  await openTab(page, 'Threshold');
  await page.getByRole('slider').fill('175');
  const matrix = await cells(page, 'Classification matrix');

  await follow(page, 'Validation');
  await see(page, both);
  await fill(page, { 'By segment': 'region' });
  const segments = await cells(page, 'Results by segment');
  assert.ok((await cells(page, 'Summary of the validation'))[0][1].startsWith(`AUC on new loans ${unseen} [`));
  await enter(page, { 'Applicants to accept (%)': '160' });
  await see(page, 'Give a percentage from 0 to 100.');
  await enter(page, { 'Applicants to accept (%)': '60', 'Cost of a default, in refused clients': '3' });
  const [acceptance] = await cells(page, 'Cut-off for that acceptance');
  assert.ok(Math.abs(parseFloat(acceptance[1]) - 60) < 0.5);
  await page.getByRole('group', { name: 'By acceptance' }).getByRole('button', { name: 'Use this cut-off' }).click();
  await see(page, 'The rating scale now decides by it.');
  await assertAccessible(page);

  await follow(page, 'Challengers');
  await page.getByText('Settings of the other models').click();
  await fill(page, { 'Trees in the forest': '50' });
  assert.deepEqual((await cells(page, 'Models on new loans'))[0].slice(0, 2), ['Logistic regression (this study)', unseen]);
  await fill(page, { 'Look at': 'Discriminant analysis' });
  await follow(page, 'Grades');
  await see(page, both);
  const firstRefused = (await savedModel(page)).scale.bands.find(({ decision }) => decision === 'refuse');
  assert.equal(`${(100 * firstRefused.from).toFixed(2)}%`, acceptance[0]);

  const report = await reportText(page);
  for (const text of [both, 'At the chosen threshold, a PD of 17.5%', `Refuse from a PD of ${parseFloat(acceptance[0])}%`, 'costs 3 times']) {
    assert.ok(report.includes(text), text);
  }
  const [study, file] = ['study.json', 'loans.csv'].map((name) => join(scratch(t), name));
  writeFileSync(study, await savedStudy(page));
  writeFileSync(file, lines);
  const { tables } = command(['run', study, file]);
  const rows = (name) => tables.find(({ title }) => title === name).rows;
  const counts = (row) => row.map((cell) => Number(String(cell).replace(',', '')));
  assert.deepEqual(rows('Classification matrix').map((row) => row.slice(1)), matrix.map((row) => counts(row.slice(1))));
  assert.deepEqual(rows('The chosen cut-off, on new loans')[0].slice(3), counts(acceptance.slice(3)));
  assert.deepEqual(rows('Results by segment').map((row) => row[4].toFixed(3)), segments.map((row) => row[4]));
  assert.equal(rows('Models on new loans')[0][1], reference.cross_validated_auc);
  assert.equal(rows('Discriminant function')[0][0], 'Wilks’ λ');
});

// Owners have a PD of 20 % and tenants of 60 %. A fit's scale accepts under 40 %, and has a grade from 57 to 73 %.
test('a cut-off shows who changes side, and splits a grade of the saved model', async () => {
  const page = await open();
  await fit(page, twoByTwo);
  await openTab(page, 'Threshold');
  await see(page, 'Refuse from a PD of 59.99%.');
  await see(page, 'No loan would change side.');
  await page.getByRole('slider').fill('650');
  assert.deepEqual(await cells(page, 'Who changes side'), [['Refuse', 'Accept', '50', '30', '60.0%']]);
  await see(page, 'Loans accepted now: 50.0%, of which 20.0% default. After the change: 100.0%, of which 40.0% default.');
  await press(page, 'Use this cut-off');
  const { scale } = await savedModel(page);
  assert.deepEqual(decisions(scale).slice(5), ['F accept', 'G.1 accept', 'G.2 refuse', 'H refuse']);
  assert.deepEqual([scale.bands[7].from, scale.closed], [0.65, 'low']);

  await page.getByRole('slider').fill('100');
  assert.deepEqual(await cells(page, 'Who changes side'), [['Accept', 'Refuse', '100', '40', '40.0%']]);
  await press(page, 'Use this cut-off');
  assert.deepEqual((await savedModel(page)).scale.bands.map(({ grade }) => grade), ['A', 'B.1', 'B.2', 'C', 'D', 'E', 'F', 'G', 'H']);
});

test('a scorecard decides alike in points and in PDs, and a new scale keeps the cut-off', async (t) => {
  const [page, folder] = [await open(), scratch(t)];
  const scored = async () => {
    writeFileSync(join(folder, 'model.json'), await download(page, 'Save model'));
    return command(['score', join(folder, 'model.json'), '-'], loans).rows;
  };
  await choose(page, 'Portfolio file', loans);
  await press(page, 'Build a scorecard for me');
  await openTab(page, 'Threshold');
  await page.getByRole('slider').fill('225');
  // A PD of 22.5 % is odds of 31 to 9, which are worth 600 + 20 log₂(31 / 9 / 50) = 522.8 points.
  await see(page, 'Refuse from a PD of 22.5%, that is under 523 points.');
  await press(page, 'Use this cut-off');
  const before = await scored();
  assert.ok(before.every(({ score, decision }) => decision === (score < 523 ? 'refuse' : 'accept')));

  await follow(page, 'Validation');
  const cutOffs = await cells(page, 'Classification at several thresholds');
  const leastAccepted = (pd) => Math.floor(600 + 20 * Math.log2((1 - pd) / pd / 50)) + 1;
  assert.deepEqual(cutOffs.map((row) => Number(row[1])), cutOffs.map((row) => leastAccepted(parseFloat(row[0]) / 100)));

  await follow(page, 'Grades');
  assert.match((await cells(page, 'Rating scale')).findLast((row) => row.includes('Accept'))[1], /^523 to \d+$/);
  await page.getByText('Adjust by hand').click();
  await fill(page, { 'Bands of': 'Score' });
  await field(page, 'Score ≥, band 1').waitFor();
  assert.equal(JSON.parse(readFileSync(join(folder, 'model.json'))).model.scale.on, 'pd');
  assert.deepEqual(await scored(), before);
  assert.equal(JSON.parse(readFileSync(join(folder, 'model.json'))).model.scale.on, 'score');

  await fill(page, { 'Score ≥, band 1': '590' });
  assert.deepEqual((await savedModel(page)).scale.bands.slice(0, 2).map(({ from, to }) => to ?? from), [590, 590]);

  await fill(page, { Cuts: 'Equal counts', 'Grades, at most': '3' });
  await page.getByRole('table', { name: 'Proposed scale' }).filter({ hasNot: page.locator('tbody tr:nth-child(5)') }).waitFor();
  await see(page, 'No loan would change side.');
  await press(page, 'Build the scale');
  await page.getByRole('table', { name: 'Proposed scale' }).waitFor({ state: 'detached' });
  assert.deepEqual((await scored()).map(({ decision }) => decision), before.map(({ decision }) => decision));
  await assertAccessible(page);
});

test('looking at a scale does not make it the user’s', async () => {
  const page = await open();
  await fit(page, loans);
  await follow(page, 'Grades');
  await page.getByText('Adjust by hand').click();
  await field(page, 'PD < (%), band 1').focus();
  await cells(page, 'Who changes side');
  assert.equal(JSON.parse(await savedStudy(page)).study.scale, null);
});

// ln(0.05 / 0.95) = −2.944439.
test('the editor converts a typed model’s edges, and says when it cannot', async () => {
  const page = await open(`${singleFile}#/score/editor`);
  await press(page, 'New score function');
  await press(page, 'Use the course’s scale');
  await fill(page, { 'PD < (%), band 1': '4.5' });
  assert.equal(await field(page, 'PD ≥ (%), band 2').inputValue(), '4.5');
  await fill(page, { 'PD < (%), band 1': '5', 'A higher score is': 'Safer', 'Bands of': 'Score' });
  assert.equal(await field(page, 'Score ≤, band 2').inputValue(), '2.944438');
  await fill(page, { 'From score to PD': 'No PD', 'Bands of': 'PD' });
  await see(page, 'This score gives no PD');
  assert.equal(await field(page, 'Bands of').inputValue(), 'Score');
  await fill(page, { 'From score to PD': 'Logistic', 'Bands of': 'PD' });
  assert.equal(await field(page, 'PD < (%), band 1').inputValue(), '5');
});
