import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  assertAccessible, cells, choose, coefficients, download, field, figures, fit, follow, pagesInPrint, press, see,
  useBrowser,
} from './support/browser.js';
import { binary, command, repeated, root, scratch, simulated, twoByTwo } from './support/files.js';

const open = useBrowser();
const fixture = join(root, 'tests/fixtures/study-1.json');
const ready = (page) => page.getByRole('button', { name: 'Download the report' }).waitFor();
const openStudy = (page, study) => choose(page, 'Open a study', study, 'saved.json');

async function showReport(t, html, options) {
  const path = join(scratch(t), 'report.html');
  writeFileSync(path, html);
  return open(pathToFileURL(path).href, { offline: true, ...options });
}

// By hand. Once the fixture's filter and merge have run, odds are 10 to 40 for owners and 30 to 20 for tenants.
// Its loans expect to lose 1,000 × 2 % × 45 % + 3,000 × 10 % × 50 % = 159.
test('a study of version 1 still opens, in the command and in the page, to the same numbers', async () => {
  const report = command(['run', fixture]);
  assert.ok(Math.abs(report.coefficients[1].odds_ratio - 6) < 1e-9);
  assert.deepEqual(report.scale.bands.map(({ grade }) => grade), ['safe', 'risky']);
  assert.deepEqual(report.tables.find(({ title }) => title === 'From the file to the sample').rows.map((row) => row[1]), [103, 3, 0, 0, 100]);
  assert.deepEqual(report.tables.find(({ title }) => title === 'Key figures').rows[1].slice(0, 2), ['Expected loss', '159.00']);
  const page = await open();
  await openStudy(page, readFileSync(fixture));
  await see(page, 'Expect to lose 159.00');
  await follow(page, 'Model');
  assert.equal(Object.values(await coefficients(page))[1].odds, '6.000');
  await follow(page, 'Grades');
  assert.deepEqual((await cells(page, 'Rating scale')).map((row) => row[0]), ['safe', 'risky']);
  await follow(page, 'Portfolio');
  assert.equal((await figures(page))['Expected loss'], '159.00');
});

test('a study without its data asks for the file, says if it differs, and replays in the command', async (t) => {
  const [page, loans, folder] = [await open(), simulated(600, 3), scratch(t)];
  await choose(page, 'Portfolio file', loans);
  await press(page, 'Build a scorecard for me');
  const card = await cells(page, 'Scorecard');
  await follow(page, 'Report');
  await ready(page);
  await assertAccessible(page);
  const [study, html] = [await download(page, 'Save the study'), await download(page, 'Download the report')];
  assert.equal(JSON.parse(study).study.files[0].contents, null);

  const other = await open();
  await openStudy(other, study);
  await see(other, 'This study needs the file “loans.csv”');
  await choose(other, 'The study’s file', simulated(601, 3), 'newer.csv');
  assert.match(await other.getByRole('alert').textContent(), /“newer.csv” is not the file .* fingerprint differs/);
  await choose(other, 'The study’s file', loans, 'renamed.csv');
  assert.equal(String(await download(other, 'Download the report')), String(html));
  await follow(other, 'Model');
  assert.deepEqual(await cells(other, 'Scorecard'), card);

  const [path, written] = [join(folder, 'study.json'), join(folder, 'report.html')];
  writeFileSync(path, study);
  const codes = (input) => command(['run', path, '-', '--report', written], input).warnings.map(({ code }) => code);
  assert.ok(codes(simulated(601, 3)).includes('file_differs'));
  assert.ok(!codes(loans).includes('file_differs'));
  // The fingerprint of the model covers its every digit.
  assert.equal(readFileSync(written, 'utf8'), String(html));
  assert.match(spawnSync(binary, ['run', path], { encoding: 'utf8' }).stderr, /saved without its data. Give “loans.csv” as FILE/);
});

test('another file may be used all the same, and the report then says so', async (t) => {
  const path = join(scratch(t), 'study.json');
  command(['fit', '-', '--target', 'default', '--bad', 'yes', '--save-study', path], twoByTwo);
  const page = await open();
  await openStudy(page, readFileSync(path));
  await choose(page, 'The study’s file', `${twoByTwo}own,no\n`, 'newer.csv');
  await press(page, 'Use it all the same');
  assert.match(String(await download(page, 'Download the report')), /101 loans.*“newer.csv” is not the file/s);
});

test('a study with its data and lifetime results reopens to the same report', async () => {
  const page = await open();
  await fit(page, twoByTwo);
  await follow(page, 'Portfolio');
  await press(page, 'Try a simulated sample');
  await figures(page);
  await follow(page, 'Migrations');
  await cells(page, 'Migration matrix');
  await follow(page, 'IFRS 9');
  await figures(page);
  await follow(page, 'Build');
  await follow(page, 'Report');
  await field(page, 'Include my data in the study').check();
  const [html, study] = [String(await download(page, 'Download the report')), await download(page, 'Save the study')];
  assert.match(html, /Simulated data.*Expected loss and capital.*Migrations between grades.*Expected credit loss/s);
  assert.doesNotMatch(html, /Cox model/);
  const other = await open();
  await choose(other, 'Portfolio file', study, 'renamed.json');
  assert.equal(String(await download(other, 'Download the report')), html);
});

test('a faulty study is refused by its cause, and the work in progress stays, even over a reload', async () => {
  const [page, text] = [await open(), readFileSync(fixture, 'utf8')];
  await fit(page, twoByTwo);
  await follow(page, 'Report');
  const faults = [
    [text.replace('"version": 1', '"version": 3'), /format 3, from a newer Ardoise/],
    [text.replace('"seed"', '"sead"'), /damaged: unknown field `sead`/],
    [text.slice(0, 400), /damaged: EOF .* line \d+/],
    [twoByTwo, /not an Ardoise study/],
  ];
  for (const [study, cause] of faults) {
    await openStudy(page, study);
    await page.getByRole('alert').getByText(cause).waitFor();
  }
  await see(page, '100 loans, 40 defaults');
  await page.reload();
  await see(page, 'Choose “loans.csv” again to resume');
});

test('the French report stands alone, fits A4, has every warning, and keeps labels as text', async (t) => {
  const [label, page] = ['<img src=x onerror=alert(1)>', await open(undefined, { locale: 'fr-FR' })];
  const lines = [['own,oui', 10], ['own,non', 40], [`${label},oui`, 30], [`${label},non`, 20], [',oui', 2]];
  await choose(page, 'Fichier du portefeuille', repeated('=1+1</td>,défaut', lines), '<b>prêts.csv');
  await follow(page, 'Rapport');
  const report = await showReport(t, await download(page, 'Télécharger le rapport'), { viewport: { width: 650, height: 900 } });
  assert.equal(await report.locator('img, script, h1 b').count(), 0);
  assert.equal(await report.locator('h1').textContent(), '<b>prêts');
  // The reference is the first label in order, so the odds ratio is one over six.
  assert.deepEqual((await cells(report, 'Coefficients'))[1].filter((_, place) => place % 5 === 0), ['=1+1</td>=own', '0,1667']);
  assert.equal((await cells(report, 'Test de chaque variable'))[0][1], label);
  for (const text of [/2 lignes sur 102/, /Ardoise \d+\.\d+/, /Graine de tous les tirages\s:\s0/, /SHA-256 [0-9a-f]{64}/]) await see(report, text);
  assert.equal(await report.locator('figure svg').count(), await report.locator('figcaption').count());
  assert.ok((await report.locator('figure svg').count()) >= 8);
  await report.emulateMedia({ media: 'print' });
  await assertAccessible(report);
  assert.ok((await pagesInPrint(report)) <= 8);

  const book = join(scratch(t), 'tables.xlsx');
  writeFileSync(book, await download(page, 'Ses tableaux en Excel'));
  const { reading, columns } = command(['inspect', book, '--sheet', '4 Coefficients', '--header', 'yes']);
  const numbers = await report.locator('.caption b').allTextContents();
  assert.equal(reading.sheets.length, new Set(numbers).size);
  assert.ok(columns[0].levels.some(({ name }) => name === '=1+1</td>=own'));

  await page.evaluate(() => addEventListener('copy', (event) => (window.copied = event.clipboardData.getData('text/html'))));
  await press(page, 'Le copier pour Word');
  assert.match(await page.evaluate('copied'), /<table.*<img alt="Courbe ROC" width="\d+" src="data:image\/png/s);
});

test('the page’s exports are those of the command, and a forest’s is refused by name', async () => {
  const page = await open();
  await follow(page, 'Score');
  await follow(page, 'Models');
  for (const [name, ...options] of [['SQL'], ['Spark SQL', '--dialect', 'spark'], ['PMML', '--format', 'pmml']]) {
    assert.equal(String(await download(page, name)), String(execFileSync(binary, ['export', 'course', ...options], { stdio: 'pipe' })));
  }
  assert.match(String(await download(page, 'Excel calculator')), /^PK.*worksheets\/sheet3/s);
  await choose(page, 'Open a model file', readFileSync(join(root, 'tests/fixtures/trees-1.json')), 'trees.json');
  await page.getByRole('heading', { name: 'Variables' }).waitFor();
  await press(page, 'SQL');
  assert.match(await page.getByRole('alert').textContent(), /A tree or a forest cannot be exported/);
});
