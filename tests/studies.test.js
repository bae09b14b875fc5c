// The studies on a device: saved as they change, undone, resumed, listed, and passed on to newer files.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, click, coefficients, dist, download, drop, enter, field, figures, fill, follow, openTab, press,
  rating, saved, see, singleFile, stored, useBrowser,
} from './support/browser.js';
import { repeated, root, simulated, twoByTwo } from './support/files.js';
import { serve } from './support/server.js';

const open = useBrowser();
const fixture = (name) => readFileSync(join(root, 'tests/fixtures', name));
const loans = simulated(400, 3);
const isSaved = async (page) => (await stored(page, 'drafts')).filter((text) => text.includes('"choices"')).length;
const listed = (page) => page.locator('.studies .name').allTextContents();
const toList = (page) => click(page.getByRole('link', { name: /Studies$/ }));

async function load(page, contents, name) {
  await follow(page, 'Build');
  await choose(page, 'Portfolio file', contents, name);
  await page.getByRole('heading', { name, exact: true }).waitFor();
}

async function leaveOut(page, variable) {
  await follow(page, 'Variables');
  await field(page, variable).uncheck();
}

/** Waits for the model to have these terms beside its constant. */
async function assertTerms(page, expected) {
  await follow(page, 'Model');
  assert.deepEqual(Object.keys(await coefficients(page)).slice(1), expected);
}

test('opening another file starts another study, and coming back finds variables, formulas, bins and scale', async () => {
  const page = await open();
  await load(page, loans, 'first.csv');
  await follow(page, 'Prepare');
  await enter(page, { 'What to do': 'Add a formula', 'New column': 'sum', Formula: 'x0 + x2' });
  await press(page, 'Add the step');
  await see(page, 'x0 + x2');
  await leaveOut(page, 'x0');
  await follow(page, 'Bins');
  await fill(page, { 'Shape of the default rate': 'Free' });
  await press(page, 'Fit the scorecard');
  const card = await cells(page, 'Scorecard');
  await follow(page, 'Grades');
  const first = await cells(page, 'Rating scale');
  await fill(page, { 'Grades, at most': '3' });
  await press(page, 'Build the scale');
  await page.getByRole('link', { name: 'Grades', description: /Used/ }).waitFor();
  const scale = await cells(page, 'Rating scale');
  assert.notDeepEqual(scale, first);

  await load(page, twoByTwo, 'second.csv');
  await see(page, 'This file starts a new study. “first” is saved');
  await assertTerms(page, ['home=rent']);

  await follow(page, 'Build');
  await choose(page, 'Portfolio file', loans, 'renamed.csv');
  await see(page, 'study is open again');
  await follow(page, 'Model');
  assert.deepEqual(await cells(page, 'Scorecard'), card);
  assert.ok(card.some(([variable]) => variable === 'sum'));
  await follow(page, 'Grades');
  assert.deepEqual(await cells(page, 'Rating scale'), scale);
  assert.equal(await isSaved(page), 2);
});

// By hand: 1,000 × 2 % × 45 % = 9.
test('the report of another file has none of the figures of the last one', async () => {
  const page = await open();
  await load(page, twoByTwo, 'first.csv');
  await follow(page, 'Portfolio');
  await choose(page, 'Loans file', 'ead,pd,lgd\n1000,0.02,0.45\n', 'book.csv');
  assert.equal((await figures(page))['Expected loss'], '9.00');
  await follow(page, 'Build');
  await follow(page, 'Report');
  assert.match(String(await download(page, 'Download the report')), /Expect to lose 9\.00/);

  await load(page, loans, 'second.csv');
  await follow(page, 'Report');
  assert.doesNotMatch(String(await download(page, 'Download the report')), /Expect to lose|book\.csv/);
  await follow(page, 'Portfolio');
  await see(page, 'Drop a file of current loans here');
});

// By hand: tenants default 30 times in 50, and all loans 40 times in 100.
test('Score opens on the model just fitted, follows a refit, and respects another choice until the next', async () => {
  const page = await open();
  const lines = ['own,a,yes', 'own,a,no', 'rent,a,yes', 'rent,a,no'].flatMap((line, place) => {
    const times = [5, 20, 15, 10][place];
    return [[line, times], [line.replace(',a,', ',b,'), times]];
  });
  await load(page, repeated('home,branch,default', lines), 'homes.csv');
  await press(page, 'Fit model');
  await cells(page, 'Coefficients');
  await follow(page, 'Score');
  await fill(page, { home: 'rent', branch: 'a' });
  await press(page, 'Score');
  assert.equal((await rating(page)).PD, '60.00%');

  await follow(page, 'Build');
  await leaveOut(page, 'home');
  await follow(page, 'Score');
  await see(page, 'no better than chance');
  assert.equal((await rating(page)).PD, '40.00%');
  assert.equal(await field(page, 'home').count(), 0);
  await saved(page);
  await page.reload();
  assert.equal((await rating(page)).PD, '40.00%');

  await field(page, 'Model').selectOption({ index: 1 });
  await follow(page, 'Build');
  await follow(page, 'Score');
  await field(page, 'AF, financial autonomy (%)').waitFor();
  assert.deepEqual(await stored(page, 'models'), []);
});

// Tenants have a PD of 60 %, which a fit's own scale refuses.
test('Score follows a cut-off and its undoing, and says when its model is not the study’s', async () => {
  const page = await open();
  const decision = () => follow(page, 'Score').then(() => page.locator('.rating .verdict').textContent());
  await load(page, twoByTwo, 'homes.csv');
  await press(page, 'Fit model');
  await cells(page, 'Coefficients');
  await follow(page, 'Score');
  await fill(page, { home: 'rent' });
  await press(page, 'Score');
  await page.locator('.rating').getByText('Refuse').waitFor();
  await follow(page, 'Build');
  await follow(page, 'Model');
  await openTab(page, 'Threshold');
  await page.getByRole('slider').fill('650');
  await press(page, 'Use this cut-off');
  assert.equal(await decision(), 'Accept');
  await follow(page, 'Build');
  await page.getByRole('heading', { name: 'homes.csv' }).waitFor();
  await press(page, 'Undo');
  await see(page, 'Undone: a change to the rating scale.');
  assert.equal(await decision(), 'Refuse');

  await field(page, 'Model').selectOption({ index: 1 });
  await see(page, 'is not the one that the open study, “homes”, has now');
  await press(page, 'Use the study’s model');
  await page.locator('.rating').getByText('Refuse').waitFor();
  await load(page, loans, 'other.csv');
  await follow(page, 'Score');
  await see(page, 'The open study, “other”, has no model yet');
});

test('Score still has the study’s model after undoing a choice made before the first fit', async () => {
  const page = await open();
  await load(page, loans, 'loans.csv');
  await leaveOut(page, 'x1');
  await assertTerms(page, ['x0', 'x2']);
  await follow(page, 'Variables');
  await see(page, '2 in the model');
  await press(page, 'Undo');
  await follow(page, 'Score');
  await fill(page, { x0: '0', x1: '0', x2: '0' });
  await press(page, 'Score');
  assert.match((await rating(page)).PD, /%$/);
});

test('a title is saved as it is typed, and a study file finds its data and its study on the device', async () => {
  const page = await open();
  await load(page, twoByTwo, 'homes.csv');
  await field(page, 'Keep this portfolio on this device').check();
  await follow(page, 'Report');
  await field(page, 'Title').pressSequentially('Tenants');
  await saved(page);
  await page.reload();
  assert.equal(await field(page, 'Title').inputValue(), 'Tenants');
  const study = await download(page, 'Save the study');
  await load(page, loans, 'other.csv');
  await drop(page, 'h1', study, 'homes.json');
  await page.getByRole('link', { name: 'homes · Studies' }).waitFor();
  assert.equal(await field(page, 'Title').inputValue(), 'Tenants');
  await toList(page);
  assert.deepEqual((await listed(page)).sort(), ['homes', 'other']);
});

test('undo and redo go through a step, a variable and an assumption, by button and by key', async () => {
  const page = await open();
  await load(page, loans, 'loans.csv');
  assert.equal(await page.getByRole('button', { name: 'Undo', exact: true }).getAttribute('aria-disabled'), 'true');
  await follow(page, 'Prepare');
  await enter(page, { 'What to do': 'Add a formula', 'New column': 'square', Formula: 'x0 * x0' });
  await press(page, 'Add the step');
  await see(page, 'x0 * x0');
  await leaveOut(page, 'x1');
  await assertTerms(page, ['x0', 'x2', 'square']);
  await follow(page, 'Portfolio');
  await choose(page, 'Loans file', 'ead,pd\n1000,0.02\n', 'book.csv');
  await figures(page);
  await follow(page, 'Stress');
  await enter(page, { 'Multiply PDs by': '7' });

  await press(page, 'Undo');
  assert.notEqual(await field(page, 'Multiply PDs by').inputValue(), '7');
  await press(page, 'Undo');
  await see(page, 'Drop a file of current loans here');
  await follow(page, 'Build');
  await page.keyboard.press('Control+z');
  await assertTerms(page, ['x0', 'x1', 'x2', 'square']);
  await page.keyboard.press('Control+z');
  await page.getByRole('rowheader', { name: /^square/ }).first().waitFor({ state: 'detached' });
  await assertTerms(page, ['x0', 'x1', 'x2']);

  for (let step = 0; step < 4; step++) await press(page, 'Redo');
  await assertTerms(page, ['x0', 'x2', 'square']);
  await follow(page, 'Portfolio');
  await follow(page, 'Stress');
  assert.equal(await field(page, 'Multiply PDs by').inputValue(), '7');
});

test('the first screen lists studies, to open, rename, copy or delete, and keeps data only on request', async (t) => {
  const { address } = await serve(t, dist);
  const first = await open(address, { serviceWorkers: 'block' });
  await load(first, loans, 'kept.csv');
  await field(first, 'Keep this portfolio on this device').check();
  await leaveOut(first, 'x1');
  await assertTerms(first, ['x0', 'x2']);
  await load(first, twoByTwo, 'passing.csv');
  await saved(first);
  assert.equal((await stored(first, 'portfolios')).length, 1);

  const page = await first.context().newPage();
  page.on('dialog', (dialog) => dialog.accept());
  await first.close();
  await page.goto(address);
  await see(page, 'Recent studies');
  assert.deepEqual(await listed(page), ['passing', 'kept']);
  await assertAccessible(page);
  await press(page, 'Rename, kept');
  await enter(page, { 'Name of the study': '<b>Thesis' });
  await press(page, 'Copy, <b>Thesis');
  await press(page, 'Delete, <b>Thesis');
  assert.deepEqual(await listed(page), ['<b>Thesis (copy)', 'passing']);
  await press(page, 'Open, <b>Thesis (copy)');
  await assertTerms(page, ['x0', 'x2']);

  await toList(page);
  await press(page, 'Delete, <b>Thesis (copy)');
  assert.deepEqual(await stored(page, 'portfolios'), []);
  await press(page, 'Open, passing');
  await see(page, 'Choose “passing.csv” again');
});

test('a newer file takes over the choices that fit it, and names the others', async () => {
  const page = await open();
  await load(page, simulated(400, 4), '2025.csv');
  await leaveOut(page, 'x1');
  await load(page, simulated(500, 3), '2026.csv');
  await press(page, 'Take over the choices of “2025”');
  await see(page, 'Those about “x3” do not fit this file');
  await assertTerms(page, ['x0', 'x2']);
  await see(page, '500 loans');
  await press(page, 'Undo');
  await page.getByRole('rowheader', { name: /^x1/ }).first().waitFor();
  await toList(page);
  await press(page, 'Open, 2025');
  await assertTerms(page, ['x0', 'x2', 'x3']);
});

test('a corrected file keeps its study, and other data under the same name leave that study alone', async () => {
  const page = await open();
  await load(page, loans, 'export.csv');
  await leaveOut(page, 'x1');
  await load(page, simulated(401, 3), 'export.csv');
  await see(page, 'This file has changed');
  await assertTerms(page, ['x0', 'x2']);
  await see(page, '401 loans');
  assert.equal(await isSaved(page), 1);

  await load(page, twoByTwo.replace('default', 'bad'), 'export.csv');
  await see(page, 'starts a new study');
  await assertTerms(page, ['home=rent']);
  await load(page, simulated(401, 3), 'export.csv');
  await see(page, 'study is open again');
  await assertTerms(page, ['x0', 'x2']);
});

test('two tabs on one study keep each other up to date', async (t) => {
  const { address } = await serve(t, dist);
  const one = await open(address, { serviceWorkers: 'block' });
  await load(one, loans, 'loans.csv');
  await field(one, 'Keep this portfolio on this device').check();
  await saved(one);
  const two = await one.context().newPage();
  await two.goto(address);
  await leaveOut(two, 'x0');
  await follow(one, 'Variables');
  await see(one, '2 in the model');
  await leaveOut(one, 'x2');
  await see(two, '1 in the model');
  await assertTerms(two, ['x1']);
});

test('a model, a study or a backup opens as what it is, wherever it is given', async () => {
  const page = await open(`${singleFile}#/learn`);
  await drop(page, 'h1', fixture('study-1.json'), 'any.txt');
  await page.getByRole('button', { name: 'Download the report' }).waitFor();
  await follow(page, 'Portfolio');
  await choose(page, 'Loans file', fixture('model-1.json'), 'any.csv');
  await page.getByRole('button', { name: 'Score', exact: true }).waitFor();
  assert.equal((await stored(page, 'models')).length, 1);
  // Sorted by another program, so that its format is no longer in its first lines.
  const sorted = Object.fromEntries(Object.entries(JSON.parse(fixture('backup-1.json'))).sort());
  await choose(page, 'Open a model file', JSON.stringify(sorted), 'any.json');
  await see(page, /Backup restored.*1 decision/);
  await drop(page, 'h1', twoByTwo, 'data.csv');
  await page.getByRole('alert').getByText(/data\.csv.*Nothing was opened/).waitFor();

  await drop(page, 'h1', fixture('study-1.json'), 'again.json');
  await page.getByRole('button', { name: 'Download the report' }).waitFor();
  await toList(page);
  const names = await listed(page);
  assert.equal(names.length, 2, `the study, once, and that of the backup: ${names}`);
});

test('a backup brings studies back with their kept files', async () => {
  const page = await open();
  await load(page, loans, 'loans.csv');
  await field(page, 'Keep this portfolio on this device').check();
  await leaveOut(page, 'x1');
  await toList(page);
  const backup = await download(page, 'Download a backup');
  assert.equal(JSON.parse(backup).version, 2);
  const other = await open();
  await choose(other, 'Portfolio file', backup, 'backup.json');
  await see(other, 'with 1 study');
  await assertTerms(other, ['x0', 'x2']);
});

for (const granted of [true, false]) {
  test(`persistent storage is asked for, and ${granted ? 'nothing is said if it is granted' : 'a refusal is told'}`, async () => {
    const answer = (granted) => {
      navigator.storage.persist = async () => {
        window.asked = true;
        return granted;
      };
    };
    const page = await open(singleFile, { prepare: (page) => page.addInitScript(answer, granted) });
    await see(page, 'Drop a file');
    assert.equal(await page.evaluate('window.asked'), undefined);
    await load(page, twoByTwo, 'loans.csv');
    await saved(page);
    assert.equal(await page.evaluate('window.asked'), true);
    assert.equal(await page.getByText('refused persistent storage').count(), granted ? 0 : 1);
  });
}

test('in French, on a phone, the steps say which are optional and which were used', async () => {
  const page = await open(singleFile, { locale: 'fr-FR', viewport: { width: 390, height: 800 } });
  await choose(page, 'Fichier du portefeuille', loans);
  await saved(page);
  await follow(page, 'Variables');
  await field(page, 'x1').uncheck();
  const says = (name) => page.getByRole('link', { name, exact: true }).getAttribute('title');
  assert.deepEqual(await Promise.all(['Données', 'Préparer', 'Variables', 'Modèle'].map(says)), [
    'Nécessaire · Utilisé', 'Facultatif', 'Facultatif · Utilisé', 'Nécessaire',
  ]);
  await assertAccessible(page);
  await press(page, 'Annuler le dernier choix');
  assert.equal(await says('Variables'), 'Facultatif');
  await click(page.getByRole('link', { name: /Études$/ }));
  await assertAccessible(page);
});
