import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertAccessible, cells, choose, field, fill, follow, press, see, useBrowser } from './support/browser.js';
import { repeated, root, twoByTwo } from './support/files.js';

const open = useBrowser();

async function addStep(page, action, fields, ticks = []) {
  await fill(page, { 'What to do': action, ...fields });
  for (const level of ticks) await field(page, level).check();
  const before = await page.getByRole('button', { name: /^Undo,/ }).count();
  await press(page, 'Add the step');
  await page.getByRole('button', { name: /^Undo,/ }).nth(before).waitFor();
}

// The workbook was written with openpyxl: a cover sheet, the two-by-two table under a title, then another sheet.
test('a workbook opens on its table, and another sheet can be chosen', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', readFileSync(join(root, 'tests/fixtures/loans.xlsx')), 'loans.xlsx');
  await see(page, '40 defaults among 100 loans');
  await page.getByText('Change how the file is read').click();
  await fill(page, { Sheet: 'Last year' });
  await see(page, '3 defaults among 12 loans');
});

test('an ambiguous guess is shown, and can be overruled', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', repeated('amount;default', [['1,250;yes', 6], ['2,500;no', 6]]));
  assert.equal((await cells(page, 'First rows, as read'))[0][1], '1.25');
  await page.locator('.notice').filter({ hasText: '1,250' }).waitFor();
  await page.getByText('Change how the file is read').click();
  await fill(page, { 'Decimal mark': 'Decimal point' });
  await page.locator('.notice').filter({ hasText: 'a mark' }).waitFor({ state: 'detached' });
  assert.equal((await cells(page, 'First rows, as read'))[0][1], '1,250');
});

test('cells pasted from a spreadsheet load', async () => {
  const page = await open();
  await page.getByLabel('Or paste cells').evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  }, twoByTwo.replaceAll(',', '\t'));
  await see(page, '40 defaults among 100 loans');
});

// By hand: debt / equity is 1 or 2 once blanks take the median, 1. Beyond 90 days are 12 of 60 loans at 1, and 24 of 40 at 2.
test('a new file is scored through the saved steps', async () => {
  const page = await open();
  const lines = [['5,5,0', 43], ['5,5,91', 7], ['5,-1,0', 5], ['5,-1,120', 5], ['8,4,90', 16], ['8,4,200', 24], ['900,1,0', 3]];
  await choose(page, 'Portfolio file', repeated('debt,equity,days', lines));
  await press(page, 'Treat “-1” as missing');
  await page.getByRole('button', { name: 'Treat “-1” as missing' }).waitFor({ state: 'detached' });
  await follow(page, 'Prepare');
  await addStep(page, 'Keep rows by a condition', { Condition: 'debt < 100' });
  await addStep(page, 'Add a financial ratio', { Ratio: 'term debt / equity', 'Column for term debt': 'debt', 'Column for equity': 'equity' });
  await addStep(page, 'Fill blanks', { Column: 'term debt / equity' });
  await addStep(page, 'Take a logarithm', { Column: 'debt' });
  await page.getByRole('button', { name: /^Undo, 4/ }).click();
  await page.getByRole('button', { name: /^Undo, 4/ }).waitFor({ state: 'detached' });
  await addStep(page, 'Define default from arrears', { 'Days past due': 'days' });
  await fill(page, { 'What to do': 'Add a formula', 'New column': 'bad', Formula: 'debt / equty' });
  await press(page, 'Add the step');
  await page.getByRole('alert').filter({ hasText: /Step 5.*equty/ }).waitFor();
  assert.equal(await field(page, 'Formula').inputValue(), 'debt / equty');
  await assertAccessible(page);

  await page.getByRole('button', { name: /^Undo, 2/ }).click();
  await page.getByRole('alert').filter({ hasText: /Not undone.*Fill blanks/ }).waitFor();

  await follow(page, 'Variables');
  await field(page, 'debt').waitFor();
  assert.equal(await page.getByText('Not undone').count(), 0);
  for (const name of ['debt', 'equity']) await field(page, name).uncheck();
  await press(page, 'Fit model');
  await press(page, 'Score applicants');
  await follow(page, 'A file');
  await choose(page, 'Applicants file', 'Equity;Debt\n3;6\n-1;7\n0;7\n250;500\n');
  const rows = await cells(page, 'Scored applicants');
  assert.deepEqual(rows.map((row) => row[2]), ['60.00%', '20.00%', '20.00%', '60.00%']);
  assert.match(rows[3].join(), /only on loans where debt < 100/);
});

test('exploring shows each column against the outcome, and columns against each other', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', repeated('x,z,home,default', [['1,9,own,yes', 10], ['2,8,own,no', 40], ['3,1,rent,yes', 30], ['4,0,rent,no', 20]]));
  await follow(page, 'Explore');
  await see(page, 'Line 3 repeats line 2');
  for (const name of ['Histogram of x', 'Box plot of x', 'Pearson correlations']) await page.getByRole('img', { name }).waitFor();
  await fill(page, { 'Column against the outcome': 'home', 'Columns against each other': 'Spearman correlations' });
  assert.deepEqual(await cells(page, 'Defaults by value'), [['own', '50', '10', '20.0%'], ['rent', '50', '30', '60.0%']]);
  await page.getByText('The same as a table').click();
  assert.deepEqual((await cells(page, 'Spearman correlations'))[0], ['x', '1.00', '-1.00']);
  await assertAccessible(page);
});
