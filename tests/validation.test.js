import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, field, fill, fit, follow, inkedPixels, press, rating, see, useBrowser,
} from './support/browser.js';
import { command, repeated, simulated } from './support/files.js';

const open = useBrowser();
const loans = simulated(2000, 3);
const outcome = ['-', '--target', 'default', '--bad', '1'];

/** Other loans of the same kind, whose first variable has drifted up and which default more often than it says. */
const newer = simulated(4000, 3).split('\n').filter((_, row) => row === 0 || row > 2000).map((line, row) => {
  const [x0, x1, x2, bad] = line.split(',');
  return row ? [(x0 / 2 + 0.5).toFixed(4), x1, x2, row % 2 ? 1 : bad].join() : line;
}).join('\n');

test('models are compared on the test sample, as the command does, and a forest scores an applicant', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', loans);
  await follow(page, 'Challengers');
  await page.getByText('Method and options').click();
  await page.getByText('Settings of the other models').click();
  await fill(page, { 'Test sample': '30% at random', 'Trees in the forest': '50' });
  const { models } = command(['compare', ...outcome, '--trees', '50'], loans);
  assert.equal(models.length, 6);
  assert.deepEqual((await cells(page, 'Models on new loans')).map((row) => row[1]), models.map(({ auc }) => auc.toFixed(3)));
  await see(page, 'All loans');
  await assertAccessible(page);
  await fill(page, { 'Look at': 'Discriminant analysis' });
  assert.equal((await cells(page, 'Discriminant function'))[0][0], 'Wilks’ λ');
  await fill(page, { 'Look at': 'Random forest' });
  // x0 has twice the effect of x1, and x2 none.
  assert.deepEqual((await cells(page, 'Importance of each variable')).map(([name]) => name), ['x0', 'x1', 'x2']);
  await press(page, 'Score applicants');
  await fill(page, { x0: '0.9', x1: '-0.9', x2: '0' });
  await press(page, 'Score');
  assert.ok(parseFloat((await rating(page)).PD) > 55);
  await see(page, /Raises the risk most: x0/);
});

async function withFourGrades() {
  const page = await open();
  await fit(page, loans);
  await follow(page, 'Grades');
  await fill(page, { Cuts: 'Equal counts', 'Grades, at most': '4' });
  await press(page, 'Build the scale');
  await see(page, 'Grades that hold sound borrowers: 4');
  return page;
}

test('a scale is built, adjusted, back-tested on a second file, and saved in the model', async () => {
  const page = await withFourGrades();
  assert.deepEqual((await cells(page, 'Back-test by grade')).map((row) => Math.round(row[1] / 20) * 20), [500, 500, 500, 500]);
  await page.getByText('Adjust by hand').click();
  await enter(page, { 'Grade, band 1': 'Prime', 'Rate (%), band 1': '3,5' });
  await choose(page, 'Test on a second file', newer, 'newer.csv');
  await see(page, 'PD too low');
  assert.equal((await cells(page, 'Back-test by grade')).reduce((sum, row) => sum + Number(row[1].replace(',', '')), 0), 2000);
  await assertAccessible(page);
  const [first] = JSON.parse(await download(page, 'Save model')).model.scale.bands;
  assert.deepEqual([first.grade, first.rate], ['Prime', 0.035]);

  await follow(page, 'Validation');
  await see(page, 'PDs are too low');
  const shifts = Object.fromEntries((await cells(page, 'Population stability')).map(([name, , verdict]) => [name, verdict]));
  assert.deepEqual(shifts, { 'The score': 'Large shift', x0: 'Large shift', x1: 'Stable', x2: 'Stable' });
});

test('a scale made for an earlier model is flagged, and unfinished edits are kept', async () => {
  const page = await withFourGrades();
  await page.getByText('Adjust by hand').click();
  await enter(page, { 'PD < (%), band 1': '99', 'Rate (%), band 3': '6' });
  await see(page, 'do not yet make a scale');

  await follow(page, 'Model');
  await page.getByText('Method and options').click();
  assert.equal(await page.getByText('made for an earlier model').count(), 0);
  await fill(page, { Calibration: 'To a long-run default rate' });
  await see(page, 'made for an earlier model');
  await follow(page, 'Grades');
  assert.equal(await field(page, 'Rate (%), band 3').inputValue(), '6');
  await press(page, 'Use this model’s scale');
  await page.getByText('made for an earlier model').waitFor({ state: 'detached' });
  assert.equal(JSON.parse(await download(page, 'Save model')).model.scale.bands.length, 8);
});

test('a cancelled comparison can be tried again', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', simulated(20000, 10));
  await follow(page, 'Challengers');
  await see(page, 'AUC on new loans:');
  await press(page, 'Cancel');
  await press(page, 'Try again');
  await page.getByText('Cancelled').waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Cancel' }).waitFor();
  await page.close();
});

test('the fitted model is validated out of fold, with every chart drawn', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', loans);
  await follow(page, 'Validation');
  assert.equal((await cells(page, 'Summary of the validation')).length, 5);
  for (const name of ['ROC curve', 'CAP curve', 'Kolmogorov-Smirnov', 'Lift', 'Scores by outcome', 'Calibration', 'Acceptance against defaults']) {
    assert.ok((await inkedPixels(page, name)) > 100, name);
  }
  await assertAccessible(page);
});

// By hand: of 40 × 60 pairs, the bureau's score orders 30 × 40 rightly and ties 1,000, if higher is safer.
test('a bureau’s score is judged as it stands, and never flipped unasked', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', repeated('bureau,default', [['700,yes', 10], ['700,no', 40], ['500,yes', 30], ['500,no', 20]]));
  await follow(page, 'Validation');
  await fill(page, { 'Score to validate': 'Column bureau' });
  await see(page, 'it has not been flipped');
  await see(page, 'AUC 0.292');
  await field(page, 'Higher is safer').check();
  await see(page, 'AUC 0.708');
  await field(page, 'Cost of a default, in refused clients').fill('1');
  await page.keyboard.press('Enter');
  assert.deepEqual(await cells(page, 'Cheapest cut-off'), [['500', '50.0%', '20.0%', '30', '10', '20', '40']]);
});
