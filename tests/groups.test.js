// Protected inputs are pointed out, and their groups compared. The loans are made up.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, cells, download, field, fill, fit, follow, press, see, useBrowser } from './support/browser.js';
import { repeated } from './support/files.js';

const open = useBrowser();
// Owners default at 2 in 100 and are accepted, tenants at 60 in 100 and are refused. 30 % of women own, and 70 % of men.
const loans = repeated('home,sex,default', [
  ['own,F,no', 29], ['own,F,yes', 1], ['rent,F,no', 30], ['rent,F,yes', 40],
  ['own,M,no', 69], ['own,M,yes', 1], ['rent,M,no', 10], ['rent,M,yes', 20],
]);

test('a model that uses sex says so, and the gap that stays without it reaches the report', async () => {
  const page = await open();
  await fit(page, loans);
  await see(page, 'The score uses “sex”, which the law may forbid');
  await press(page, 'Compare the groups');
  await page.getByRole('table', { name: 'Acceptance and errors by group' }).waitFor();

  await follow(page, 'Model');
  await field(page, 'sex').uncheck();
  await page.getByText('The score uses').waitFor({ state: 'detached' });
  await follow(page, 'Validation');
  await see(page, 'The scale accepts 30.0% of “F”, against 70.0% of “M”. That is under four fifths as often.');
  // By hand: 30 of the 59 sound women are refused, and 1 of the 41 who default is accepted.
  const [women] = await cells(page, 'Acceptance and errors by group');
  assert.deepEqual(women, ['F', '100', '41.0%', '42.6%', '30.0%', '0.43', '50.8%', '2.4%', 'Under four fifths']);
  await assertAccessible(page);

  await press(page, 'FR');
  await see(page, /La grille accepte 30,0\s% du groupe «\sF\s»/);
  await press(page, 'EN');
  await follow(page, 'Report');
  assert.match(String(await download(page, 'Download the report')), /between the groups of “sex”\. The scale accepts 30\.0%/);
});

test('warnings, added terms and the equation take the labels', async () => {
  const page = await open();
  await fit(page, `${loans}${'boat,F,yes\n'.repeat(3)}`);
  await see(page, 'without error by “home=boat”');
  await press(page, 'Terms and labels, home');
  await press(page, 'Add the interaction');
  await page.getByText('Labels', { exact: true }).click();
  await fill(page, { 'Label of boat, home': 'Houseboat' });
  await fill(page, { 'Label of home': 'Housing' });
  await press(page, 'Apply labels');
  await see(page, '“Housing = Houseboat” [home=boat]');
  await page.getByRole('list', { name: 'Added terms' }).getByText('Housing × sex').waitFor();
  await page.getByText('The model’s equation', { exact: true }).click();
  await see(page, '[Housing = rent]');
});
