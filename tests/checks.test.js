// A newcomer is told what is wrong with a file, and mends it by clicking. All data are simulated.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, coefficients, enter, field, fill, fit, follow, press, rating, see, singleFile,
  useBrowser,
} from './support/browser.js';
import { repeated, root, seeded } from './support/files.js';

const open = useBrowser();
const verdict = (page) => page.locator('.lead').first().textContent();
const file = (head, rows, line) => [head, ...Array.from({ length: rows }, (_, row) => line(row).join())].join('\n');

// By hand: 30 of the 40 loans with no income default, and 16 of the other 160.
const telling = repeated('income,default', [[',1', 30], [',0', 10], ['1,1', 12], ['1,0', 68], ['2,1', 4], ['2,0', 76]]);

for (const [locale, chooser, fitting, worst, keep, whole] of [
  ['en-GB', 'Portfolio file', 'Fit model', /^Do not rely.*30 of the 46/, 'Keep every row, and flag blanks', '200 loans, 46 defaults'],
  ['fr-FR', 'Fichier du portefeuille', 'Estimer le modèle', /^Ne vous fiez pas.*30 des 46/, 'Garder toutes les lignes, et signaler les vides', '200 prêts, 46 défauts'],
]) {
  test(`${locale}: the verdict leads with the blanks, and one click keeps every row`, async () => {
    const page = await open(singleFile, { locale });
    await choose(page, chooser, telling);
    await press(page, fitting);
    await page.locator('.tiles').waitFor();
    assert.match(await verdict(page), worst);
    // Measured in one step, since the tiles are built again when the AUC on new loans comes.
    const [said, figures] = await page.evaluate(() => ['.lead', '.tiles'].map((part) => document.querySelector(part).getBoundingClientRect().toJSON()));
    assert.ok(said.right <= figures.left, 'the verdict is read before the figures');
    await press(page, keep);
    await see(page, whole);
    assert.doesNotMatch(await verdict(page), worst);
  });
}

test('codes in many columns, coded categories and a leak are each mended in one click', async () => {
  const [page, random] = [await open(), seeded()];
  const bureau = () => (random() < 0.1 ? -9 : Math.floor(60 * random()));
  await choose(page, 'Portfolio file', file('a,b,c,Job,fee,default', 600, (row) => {
    const defaulted = +(random() < 0.3);
    return [bureau(), bureau(), bureau(), 1 + (row % 4), defaulted * (row + 1), defaulted];
  }));
  await see(page, 'The same goes for “b” and “c”');
  await see(page, '“fee” all but gives away the outcome');
  await assertAccessible(page);
  await press(page, 'Treat these values as missing in all 3 columns');
  await page.getByText('code for missing').first().waitFor({ state: 'detached' });
  await follow(page, 'Screening');
  await see(page, '“fee” all but gives away the outcome');
  await follow(page, 'Model');
  await see(page, 'seems to be given away by “fee”');
  await page.getByRole('button', { name: 'Leave out “fee”' }).first().click();
  await page.getByText('seems to be given away').waitFor({ state: 'detached' });
  await press(page, 'Read “Job” as: category');
  await see(page, 'reference: 1');
  assert.deepEqual(Object.keys(await coefficients(page)), ['(Intercept)', 'a', 'b', 'c', 'Job=2', 'Job=3', 'Job=4']);
  assert.doesNotMatch(await verdict(page), /Check|given away/);
});

// By hand: 24 of the ratios 0.1 to 6.0 are under 2.5.
test('in French, a split value of 2,500 is two and a half', async () => {
  const page = await open();
  await fit(page, file('ratio,age,default', 60, (row) => [(row + 1) / 10, (row * 7) % 11, +(row % 3 === 0)]));
  await page.locator('[name="Français"]').click();
  await page.getByText('Méthode et options').click();
  await fill(page, { 'Échantillon test': 'À partir d’une valeur de ratio' });
  await enter(page, { 'Première date ou valeur testée': '2,500' });
  await see(page, '24 prêts');
  await page.locator('[name="English"]').click();
  await see(page, '24 loans');
});

// The file is simulated. Its `home` is stored as 1, 2 and 3, with labels.
test('an SPSS file’s labels name things on screen and in the form, and its codes still score', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', readFileSync(join(root, 'crates/table/tests/fixtures/coded.sav')), 'loans.sav');
  await follow(page, 'Variables');
  await see(page, 'Revenu déclaré');
  for (const name of ['town', 'arrears']) await field(page, name).uncheck();
  await press(page, 'Fit model');
  assert.deepEqual(Object.keys(await coefficients(page)), ['(Intercept)', 'Revenu déclaré', 'home=Locataire', 'home=Autre']);
  await press(page, 'Score applicants');
  await fill(page, { 'Revenu déclaré': '1500', home: 'Locataire' });
  await press(page, 'Score');
  const { PD } = await rating(page);
  await follow(page, 'A file');
  await choose(page, 'Applicants file', 'income,home\n1500,2\n');
  assert.equal((await cells(page, 'Scored applicants'))[0][2], PD);
});

test('NA is kept as a label by a click', async () => {
  const page = await open();
  const regions = ['EU', 'AS', 'NA'].flatMap((region) => [[`${region},1`, 10], [`${region},0`, 20]]);
  await choose(page, 'Portfolio file', repeated('region,default', regions));
  await press(page, 'Keep “NA” as a label');
  await press(page, 'Fit model');
  assert.ok('region=NA' in await coefficients(page));
});

// By hand: loans with no income default at 4 %, those with 1 at 60 % and those with 2 at 20 %.
test('once blanks are flagged, Bins shows the variable itself, and a form says when a blank decides', async () => {
  const page = await open();
  await fit(page, repeated('income,default', [[',1', 4], [',0', 96], ['1,1', 60], ['1,0', 40], ['2,1', 20], ['2,0', 80]]));
  await press(page, 'Keep every row, and flag blanks');
  await see(page, '300 loans');
  await follow(page, 'Bins');
  assert.deepEqual((await cells(page, 'Bins of income')).map((row) => row[4]), ['60.0%', '20.0%', '4.0%']);
  await follow(page, 'Model');
  await press(page, 'Score applicants');
  await press(page, 'Score');
  assert.equal((await rating(page)).Decision, 'Accept');
  await see(page, 'An answer to “income” could change the decision to “Refuse”');
});
