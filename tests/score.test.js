import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, delsol, download, field, fill, fit, follow, inkedPixels, pagesInPrint, press, rating, see,
  singleFile, useBrowser,
} from './support/browser.js';
import { command, scratch, simulated, twoByTwo } from './support/files.js';

const open = useBrowser();
const desk = `${singleFile}#/score/applicant`;

// By hand: 30 of 50 tenants defaulted, and 10 of 50 owners.
test('a PD is the same from the fit, a reopened file, the form, the batch and the command', async (t) => {
  const builder = await open();
  await fit(builder, twoByTwo);
  const model = await download(builder, 'Save model');

  const page = await open(desk);
  await choose(page, 'Open a model file', model, 'model.json');
  await see(page, JSON.parse(model).fingerprint);
  await fill(page, { home: 'rent' });
  await press(page, 'Score');
  assert.deepEqual(await rating(page), { Decision: 'Refuse', Grade: 'G', PD: '60.00%', Score: '0.405' });

  await follow(page, 'A file');
  const applicants = 'Name;Housing\n=A;RENT\nB;own\nC;tent\n';
  await choose(page, 'Applicants file', applicants);
  await page.getByRole('alert').filter({ hasText: '“home”' }).waitFor();
  await fill(page, { home: 'Housing' });
  const rows = await cells(page, 'Scored applicants');
  assert.deepEqual(rows.map((row) => row[2]), ['60.00%', '20.00%', '']);
  assert.match(rows[2][5], /does not know “tent”/);
  const [, first] = (await download(page, 'Download as CSV')).toString().split('\n').map((line) => line.split(';'));
  assert.equal(first[0], "'=A");
  await assertAccessible(page);

  const path = join(scratch(t), 'model.json');
  writeFileSync(path, model);
  assert.equal(command(['score', path, '-', '--map', 'home=Housing'], applicants).rows[0].pd, Number(first[3].replace(',', '.')));
});

test('the form gives the course’s answer, and names what it cannot read', async () => {
  const page = await open(desk);
  await fill(page, { ...delsol, 'RN, net margin (%)': '4.3l' });
  await press(page, 'Score');
  assert.match(await page.getByRole('alert').textContent(), /RN, net margin.*4\.3l/);
  await fill(page, delsol);
  assert.deepEqual(await rating(page), { Decision: 'Accept', Grade: 'B', PD: '21.47%', Rate: '9.50%', Score: '1.297' });
  assert.ok((await inkedPixels(page, 'Contribution of each variable')) > 500);
  assert.equal((await cells(page, 'Each input moved by 5%')).length, 6);
  await assertAccessible(page);
});

test('a value out of range is flagged, and twenty variables print on one page', async () => {
  const page = await open();
  await fit(page, simulated(600, 20));
  await press(page, 'Score applicants');
  await fill(page, Object.fromEntries(Array.from({ length: 20 }, (_, place) => [`x${place}`, place ? '0.1' : '1.2'])));
  await press(page, 'Score');
  await see(page, '“x0” is 1.2, outside the range');
  assert.equal(await pagesInPrint(page), 1);
});

test('a damaged or newer model file is refused by name', async () => {
  const page = await open(`${singleFile}#/score/models`);
  const model = (await download(page, 'Save model')).toString();
  const faults = [[model.slice(0, 400), /damaged/], [model.replace('0.0388', '0.388'), /fingerprint/], [model.replace(/"version": \d/, '"version": 9'), /newer/]];
  for (const [text, cause] of faults) {
    await choose(page, 'Open a model file', text, 'bad.json');
    await page.getByRole('alert').filter({ hasText: 'bad.json' }).filter({ hasText: cause }).waitFor();
  }
});

// By hand: S = −2 + 1.5 × 200 / 100 = 1, and 1 / (1 + 1/e) = 73.11 %.
test('a typed-in function with a ratio scores, and says when it divides by zero', async () => {
  const page = await open(`${singleFile}#/score/editor`);
  await press(page, 'New score function');
  await press(page, 'Add a number');
  await press(page, 'Add a formula');
  await press(page, 'Use the course’s scale');
  await fill(page, {
    Constant: '-2', 'Name, variable 1': 'debt', 'Name, variable 2': 'equity', 'Name, variable 3': 'leverage',
    'Formula, variable 3': 'debt / equity', 'Coefficient, variable 3': '1,5', 'PD < (%), band 1': '40',
  });
  await see(page, 'Grade “A” must end above where it starts.');
  await assertAccessible(page);
  await fill(page, { 'PD < (%), band 1': '5' });
  await press(page, 'Keep this model');
  await press(page, 'Score an applicant');
  await fill(page, { debt: '200', equity: '100' });
  await press(page, 'Score');
  assert.equal((await rating(page)).PD, '73.11%');
  await fill(page, { equity: '0' });
  assert.match(await page.getByRole('alert').textContent(), /leverage.*division by zero/);
});

test('a questionnaire gives points and no PD', async () => {
  const page = await open(`${singleFile}#/score/editor`);
  await press(page, 'New questionnaire');
  await fill(page, {
    'Name, variable 1': 'books', 'Answer 1, variable 1': 'audited', 'Points, Answer 1, variable 1': '70',
    'Answer 2, variable 1': 'none', 'Points, Answer 2, variable 1': '10',
  });
  await press(page, 'Keep this model');
  await press(page, 'Score an applicant');
  await fill(page, { books: 'audited' });
  await press(page, 'Score');
  assert.deepEqual(await rating(page), { Decision: 'Accept', Grade: 'A', Score: '70' });
});

test('markup in a file is text on every screen', async () => {
  const [page, markup] = [await open(), '<img src=x onerror=alert(1)>'];
  const shownAsText = async () => {
    await see(page, markup);
    assert.equal(await page.locator('img').count(), 0);
  };
  const loans = twoByTwo.replaceAll('rent', markup).replace('home', `${markup}?`);
  await choose(page, 'Portfolio file', loans, `${markup}.csv`);
  await shownAsText();
  await press(page, 'Fit model');
  await cells(page, 'Coefficients');
  await shownAsText();
  await press(page, 'Hand it out');
  await cells(page, 'Score function');
  await shownAsText();
  await follow(page, 'One applicant');
  await fill(page, { [`${markup}?`]: markup, Reference: markup });
  await press(page, 'Score');
  await press(page, 'Record the decision');
  await shownAsText();
  await follow(page, 'History');
  assert.equal((await cells(page, 'Decisions'))[0][1], markup);
  await follow(page, 'A file');
  await choose(page, 'Applicants file', loans);
  await cells(page, 'Scored applicants');
  await shownAsText();
  assert.equal(await field(page, 'Model').inputValue(), markup);
});
