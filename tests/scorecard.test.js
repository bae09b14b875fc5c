import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, coefficients, field, fill, fit, follow, openTab, press, rating, see, useBrowser,
} from './support/browser.js';
import { repeated, simulated } from './support/files.js';

const open = useBrowser();

/** Simulated home-equity loans: risk rises with the debt ratio and for the self-employed, and is highest where the ratio is blank. */
function homeLoans() {
  const lines = ['debt_ratio,job,BAD'];
  for (let row = 0; row < 3000; row++) {
    const [ratio, job] = [row % 7 ? 10 + ((row * 13) % 50) : '', ['office', 'sales', 'self', ''][(row >> 3) % 4]];
    const risk = (ratio === '' ? 55 : ratio / 2) + (job === 'self' ? 15 : 0);
    lines.push([ratio, job, +((row * 7919) % 101 < risk)].join());
  }
  return lines.join('\n');
}

const bins = async (page) => (await cells(page, 'Bins of debt_ratio')).map(([name]) => name);

test('from loans with blanks, through edited bins, to an applicant whose points add up', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', homeLoans());
  await follow(page, 'Bins');
  const optimal = await bins(page);
  assert.equal(optimal.at(-1), 'blank');
  for (let left = optimal.length - 2; left > 1; left--) {
    await press(page, 'Merge, Edge 1');
    await field(page, `Edge ${left}`).waitFor({ state: 'detached' });
  }
  await field(page, 'Edge 1').fill('30');
  await page.keyboard.press('Enter');
  await see(page, '≤ 29');
  await field(page, 'Move edge 1').press('ArrowRight');
  await see(page, '≤ 30');
  await page.keyboard.press('ArrowRight');
  await see(page, '≤ 31');
  await press(page, 'Split, ≥ 32');
  await see(page, '32 to 45');

  // The 49 possible edges are 11 to 59. The table follows the handle before it is let go.
  const track = await field(page, 'Move edge 2').boundingBox();
  const at = (edge) => [track.x + 6 + ((track.width - 12) * (edge - 11)) / 48, track.y + track.height / 2];
  await page.mouse.move(...at(46));
  await page.mouse.down();
  await page.mouse.move(...at(50));
  await see(page, '32 to 49');
  await page.mouse.up();
  assert.deepEqual(await bins(page), ['≤ 31', '32 to 49', '≥ 50', 'blank']);
  await assertAccessible(page);

  await fill(page, { Variable: 'job' });
  await fill(page, { sales: 'A new group' });
  await page.getByRole('cell', { name: 'sales', exact: true }).waitFor();
  await press(page, 'Fit the scorecard');
  const card = await cells(page, 'Scorecard');
  const points = (variable, value) => Number(card.find((row) => row[0] === variable && row[1] === value)[2]);
  assert.ok(points('debt_ratio', 'blank') < points('debt_ratio', '≥ 50'));
  await press(page, 'Score applicants');
  for (const [ratio, bin] of [['50', '≥ 50'], ['49', '32 to 49'], ['', 'blank']]) {
    await fill(page, { debt_ratio: ratio, job: 'self' });
    await press(page, 'Score');
    assert.equal(Number((await rating(page)).Score), points('Constant', '') + points('debt_ratio', bin) + points('job', 'self'));
  }
});

// Only x0 and x1 have an effect in these loans.
test('the automatic scorecard lists its choices and reports on unseen rows', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', simulated(20000, 5));
  await press(page, 'Build a scorecard for me');
  assert.deepEqual([...new Set((await cells(page, 'Scorecard')).map(([name]) => name))], ['Constant', 'x0', 'x1']);
  for (const text of ['AUC on new loans', '25% of the rows held out', /“x4” left out: IV 0\.0\d+ < 0\.02/]) await see(page, text);
  await openTab(page, 'Tests');
  assert.deepEqual((await cells(page, 'Steps of the selection')).map((row) => row[2]), ['', 'x0', 'x1']);
  await assertAccessible(page);
});

test('screening filters say why a variable went, and the fit follows them', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', simulated(3000, 3));
  await follow(page, 'Screening');
  await field(page, 'AUC above').check();
  await see(page, /AUC 0\.5\d+ ≤ 0\.6/);
  await assertAccessible(page);
  await press(page, 'Fit model');
  assert.deepEqual(Object.keys(await coefficients(page)), ['(Intercept)', 'x0', 'x1']);
  await openTab(page, 'Residuals');
  assert.equal((await cells(page, 'Most influential rows')).length, 20);
  await page.getByText('Method and options').click();
  await fill(page, { 'Kind of model': 'Probit regression' });
  await see(page, 'Probit model');
  await openTab(page, 'Code');
  await see(page, 'binomial("probit")');
});

// Firth's method adds a half to each cell: (5.5 / 0.5) / (3.5 / 6.5) = 20.4286.
test('Firth’s method is one click from the separation warning', async () => {
  const page = await open();
  await fit(page, repeated('late,default', [['0,no', 6], ['0,yes', 3], ['1,yes', 5]]));
  await see(page, 'Unreliable');
  await press(page, 'Use Firth’s method');
  await see(page, '20.429');
});
