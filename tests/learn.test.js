import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, cells, choose, field, fill, press, see, singleFile, stored, useBrowser } from './support/browser.js';

const open = useBrowser();
const exercise = `${singleFile}#/learn`;

async function answer(page, number, answers) {
  await fill(page, answers);
  await press(page, `Check question ${number}`);
  const question = page.locator('.question').filter({ hasText: `Check question ${number}` });
  assert.deepEqual(await question.locator('.answers [role=status]').allTextContents(), Object.keys(answers).map(() => 'Correct'));
}

// The coefficients, ratios and final answers are those that the course publishes.
const ratios = { AF: [0.0388, 14.6], TIF: [-0.3801, 0.03], CAF: [0.0217, 0.38], P: [0.0524, 6.66], RN: [0.0809, 4.31], PS: [-0.00495, 66.75] };
const each = (entries) => Object.fromEntries(Object.entries(ratios).flatMap(([name, [weight, value]]) => entries(name, weight, value)));

test('a student gets through all five questions, and the answers survive a reload', async () => {
  const page = await open(exercise);
  assert.equal(await page.getByText('Worked solution').count(), 0);
  await answer(page, 1, each((name, weight) => [[`A higher ${name}`, weight > 0 ? 'lowers the PD' : 'raises the PD']]));

  const grades = (await cells(page, 'Firms by grade')).map((row) => row.slice(1).map(parseFloat));
  const from = (threshold, column) => grades.filter(([start]) => start >= threshold).reduce((sum, row) => sum + row[column], 0);
  await answer(page, 2, Object.fromEntries([15, 25, 50].flatMap((at) => [
    [`Defaults caught at ${at}%`, `${from(at, 1)}`],
    [`Sound firms refused at ${at}%`, `${from(at, 2)}`],
    [`Classed rightly at ${at}% (%)`, `${(from(at, 1) + from(0, 2) - from(at, 2)) / 2}`],
  ])));

  await fill(page, { 'PD (%)': '78.5' });
  await press(page, 'Check question 3');
  await see(page, 'The sign is reversed');
  const results = { 'Score S': '1,297', 'PD (%)': '21.5', Grade: 'B', Recommendation: 'Accept', 'Rate (%)': '9.5' };
  await answer(page, 3, { ...each((name, _, value) => [[`${name} (%)`, `${value}`]]), ...results });
  await page.getByText('Worked solution 3').click();
  await see(page, 'AF = 1,809,432 / 12,397,068 = 14.60%');

  const pd = (shift) => (100 / (1 + Math.exp(1.2971 + shift))).toFixed(2);
  await answer(page, 4, each((name, weight, value) => [
    [`PD with ${name} −5% (%)`, pd(-0.05 * weight * value)],
    [`PD with ${name} +5% (%)`, pd(0.05 * weight * value)],
  ]));
  await answer(page, 5, {
    'Weight, standardised (%)': '50', 'Capital, standardised (€)': '40,000',
    'Weight, internal rating (%)': '30', 'Capital, internal rating (€)': '24 000',
  });
  await assertAccessible(page);

  await stored(page, 'drafts');
  await page.reload();
  assert.equal(await field(page, 'Capital, internal rating (€)').inputValue(), '24 000');
  await fill(page, { 'Loan requested': '500 000' });
  await see(page, 'Capital = loan × weight × 8%');
});

test('question 2 takes the student’s own file, in French', async () => {
  const page = await open(exercise, { locale: 'fr-FR' });
  await see(page, 'sont simulées');
  const delsol = '14,6;0,03;0,38;6,66;4,31;66,75';
  await choose(page, 'Utiliser mon fichier', `af;tif;caf;p;rn;ps;défaut\n${delsol};oui\n${delsol};non\n${delsol};non\n`);
  await see(page, 'D’après loans.csv');
  assert.deepEqual((await cells(page, 'Entreprises par note')).find(([grade]) => grade === 'B').slice(2), ['1', '2']);
});
