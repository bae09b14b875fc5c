// Head office, on made files. Their model is the released backup's: an owner has a PD of 20 % and is accepted with
// grade C, and a tenant has 60 % and is refused with grade G. Counts and rates are by hand.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, coefficients, download, drop, field, figures, fill, follow, openTab, press, saved, see,
  singleFile, stored, useBrowser,
} from './support/browser.js';
import { command, root, scratch, twoByTwo } from './support/files.js';
import { decide, introduce, makeKit, place, send } from './support/kit.js';
import { clients, lender } from './support/lender.js';

const open = useBrowser();
const office = `${singleFile}#/score/office`;
const backup = readFileSync(join(root, 'tests/fixtures/backup-1.json'), 'utf8');
const { models, decisions } = JSON.parse(backup);
const model = JSON.stringify(Object.values(models)[0]);

const owner = (reference, day = '2026-01-15') => ({ ...Object.values(decisions)[0], id: reference, reference, day, time: `${day}T10:00:00Z` });
const tenant = (...names) => ({
  ...owner(...names),
  inputs: [['home', 'rent']],
  result: { score: Math.log(1.5), pd: 0.6, grade: 'G', decision: 'refuse' },
});
const granted = (record) => ({ ...record, override: { decision: 'accept', reason: '=known to us' } });

function dispatch(name, branch, records) {
  const byId = Object.fromEntries(records.map((record) => [record.id, record]));
  return JSON.stringify({ format: 'ardoise-decisions', version: 1, time: '2026-06-30T18:00:00Z', agent: { name, branch }, models, decisions: byId });
}

function give(page, files, label = 'Agents’ files') {
  const file = ([name, contents]) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
  return field(page, label).setInputFiles(Object.entries(files).map(file));
}

const dayOf = (number) => (number % 2 ? '2026-01-15' : '2026-03-15');
const north = dispatch('Agent A', 'North', [1, 2, 3, 4, 5, 6, 7, 8].map((number) => owner(`00${number}`, dayOf(number))));
const south = dispatch('Agent B', 'South', [granted(tenant('009')), granted(tenant('010', '2026-03-15')), tenant('011')]);
const repayments = `loan,status,default date
001,default,2026-02-20\n002,default,2026-04-30\n009,default,2026-04-01\n010,paid,\n099,paid,
${[3, 4, 5, 6, 7, 8].map((number) => `00${number},paid,`).join('\n')}`;

test('files are merged, kept through a reload and a backup, and can be removed', async () => {
  const page = await open(office);
  await see(page, 'Drop here the files that your agents sent');
  await give(page, { 'a.json': north, 'b.json': south, 'again.json': north, 'old.json': backup, 'cut.json': south.slice(0, 300) });
  await see(page, '“cut.json” — This file is damaged');
  await see(page, 'Unknown model: 12 decisions');
  await give(page, { 'model.json': model });
  await see(page, 'Every decision was scored again from its answers, and none differs.');
  assert.deepEqual(await figures(page), { Decisions: '12', Acceptance: '91.7%', Overrides: '16.7%', 'Not counted': '8' });
  assert.deepEqual(await cells(page, 'By agent'), [
    ['Not given', 'Not given', '1', '1', '0', '0', '100.0%', '0.0%', '0', '0', '0'],
    ['Agent A', 'North', '8', '8', '0', '0', '100.0%', '0.0%', '0', '0', '0'],
    ['Agent B', 'South', '3', '2', '0', '1', '66.7%', '66.7%', '2', '0', '0'],
  ]);
  await assertAccessible(page);

  await openTab(page, 'Decisions');
  assert.match(String(await download(page, 'Download all as CSV')), /,009,Agent B,South,,Accept,Refuse,G,0.6,,'=known to us,/);
  const workbook = command(['inspect', '-'], await download(page, 'Download all as Excel'));
  assert.equal(workbook.rows, 12);
  assert.deepEqual(workbook.columns.find(({ name }) => name === 'Reason for override').levels.map(({ name }) => name), ['=known to us']);

  assert.deepEqual(await stored(page, 'decisions'), []);
  await page.reload();
  await see(page, '4 files received');
  await follow(page, 'History');
  const copy = await download(page, 'Download a backup');
  const other = await open(`${singleFile}#/score/history`);
  await choose(other, 'Restore a backup', copy, 'backup.json');
  await see(other, 'Backup restored');
  await follow(other, 'Head office');
  assert.equal((await figures(other)).Decisions, '12');

  await openTab(other, 'Files');
  other.once('dialog', (dialog) => dialog.accept());
  await press(other, 'Remove, b.json');
  await openTab(other, 'Activity');
  await see(other, '2 agents, 2 branches');
  assert.equal((await stored(other, 'portfolios')).length, 3);
});

test('a second tab follows what is received and removed', async () => {
  const page = await open(office);
  const second = await page.context().newPage();
  await second.goto(office);
  await see(second, 'Drop here the files');
  await give(page, { 'a.json': north });
  await see(second, '1 file received');
  await openTab(page, 'Files');
  page.once('dialog', (dialog) => dialog.accept());
  await press(page, 'Remove, a.json');
  await see(second, 'Drop here the files');
});

test('a file dropped on another screen leads here, and a forged result is said first', async () => {
  const page = await open();
  await field(page, 'Portfolio file').waitFor({ state: 'attached' });
  await drop(page, 'header', dispatch('Agent A', 'North', [{ ...owner('001'), inputs: [['home', 'rent']] }]), 'a.json');
  await see(page, '1 decision to look into.');
  assert.match(await page.locator('.notices .notice').first().textContent(), /^Result differs: 1 decision, from “Agent A \(North\)”/);
  await openTab(page, 'To look into');
  const [row] = await cells(page, 'Decisions to look into');
  assert.match(row.join('|'), /PD: 20.00% instead of 60.00%. Grade: C instead of G. Decision: Accept instead of Refuse/);
});

test('an override at a tenth of a percent is flagged', async () => {
  const page = await open(office);
  const cheap = { ...tenant('001'), override: { decision: 'accept', reason: 'a friend', rate: 0.001 } };
  await give(page, { 'a.json': dispatch('Agent A', 'North', [cheap]), 'model.json': model });
  await openTab(page, 'To look into');
  await see(page, 'Granted at 0.10%.');
});

test('a file sealed by the age command waits for its key, which is not stored', async () => {
  const keygen = () => execFileSync('age-keygen', { encoding: 'utf8', stdio: 'pipe' });
  const key = keygen();
  const sealed = execFileSync(process.env.AGE ?? 'age', ['-r', key.match(/age1\w+/)[0]], { input: south });
  const page = await open(office);
  await give(page, { 'b.json.age': sealed });
  await see(page, '1 sealed file is not counted yet');
  await choose(page, 'Private key file', keygen(), 'other.txt');
  await see(page, '“b.json.age” —');
  await choose(page, 'Private key file', key, 'key.txt');
  assert.equal((await figures(page)).Decisions, '3');
  assert.equal((await stored(page, 'portfolios')).length, 1);
  const kept = [await stored(page, 'drafts'), await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))];
  assert.doesNotMatch(String(kept), /AGE-SECRET-KEY/);
  await page.reload();
  assert.equal((await figures(page)).Decisions, '3');
});

test('repayments give default rates, vintages and a back-test, then a new study', async () => {
  const page = await open(office);
  await give(page, { 'a.json': north, 'b.json': south, 'model.json': model });
  await openTab(page, 'Repayments');
  await choose(page, 'Repayment file', repayments, 'paid.csv');
  await press(page, 'Join to the decisions');
  await see(page, '3 defaults among 10 loans with a known outcome.');
  await see(page, 'Loan with no decision: 1 (“099”, line 6)');
  const counts = async (name) => (await cells(page, name)).map((row) => row.slice(0, -3));
  assert.deepEqual(await counts('Defaults by grade'), [['C', '8', '2', '25.00%'], ['G', '2', '1', '50.00%']]);
  assert.deepEqual(await counts('Defaults by agent'), [['Agent A', 'North', '8', '2', '25.00%'], ['Agent B', 'South', '2', '1', '50.00%']]);
  assert.deepEqual((await counts('Defaults and overrides'))[1], ['Overridden toward granting', '2', '1', '50.00%']);
  await page.getByText('Vintage curves', { exact: true }).click();
  assert.deepEqual(await cells(page, 'Cumulative defaults by vintage'), [
    ['2026-01', '5', '0.0%', '20.0%', '20.0%', '40.0%'],
    ['2026-03', '5', '0.0%', '20.0%', '', ''],
  ]);
  await page.getByText('Back-test of the PDs', { exact: true }).click();
  const backTest = await cells(page, 'Back-test by grade');
  assert.deepEqual(backTest.map((row) => [row[0], row.includes('Too few loans')]), [['C', true], ['G', true]]);
  await assertAccessible(page);

  await stored(page, 'drafts');
  await page.reload();
  await openTab(page, 'Repayments');
  await see(page, '3 defaults among 10 loans');
  await press(page, 'Build a model on these loans');
  await see(page, 'This file holds granted loans only.');
  await saved(page);
  await stored(page, 'portfolios');
  await page.reload();
  await press(page, 'Fit model');
  // Tenants' odds are 1 to 1, and owners' 2 to 6.
  const terms = await coefficients(page);
  assert.equal(Object.keys(terms).filter((name) => !name.startsWith('home')).length, 1);
  assert.equal(Number(terms['home=rent'].odds), 3);
});

// From half owners to a quarter, the PSI is 0.25 ln 3.
test('drift is measured against the open study’s file, once there are enough decisions', async () => {
  const page = await open();
  await choose(page, 'Portfolio file', twoByTwo);
  await saved(page);
  await follow(page, 'Score');
  await follow(page, 'Head office');
  const records = Array.from({ length: 200 }, (_, number) => (number < 50 ? owner : tenant)(`D${number}`));
  await give(page, { 'a.json': dispatch('Agent A', 'North', records.slice(1)) });
  await openTab(page, 'Drift');
  await see(page, 'Too few decisions to tell');
  await give(page, { 'b.json': dispatch('Agent A', 'North', records) });
  assert.deepEqual(await cells(page, 'Population stability'), [['The score', '0.2747', 'Large shift'], ['home', '0.2747', 'Large shift']]);
  await choose(page, 'Training file', repayments);
  await see(page, 'it lacks “home”');
});

test('in French on a phone, a third value of the outcome is asked about', async () => {
  const page = await open(office, { locale: 'fr-FR', viewport: { width: 390, height: 800 } });
  await give(page, { 'a.json': north, 'model.json': model }, 'Fichiers des agents');
  await see(page, 'Chaque décision a été recalculée');
  await cells(page, 'Par agence');
  await assertAccessible(page);
  await openTab(page, 'Remboursements');
  await choose(page, 'Fichier des remboursements', 'dossier;statut\n1;défaut\n2;soldé\n3;en cours\n4;soldé\n');
  await fill(page, { '«\u00a0soldé\u00a0» (2 lignes)': 'Sain' });
  await press(page, 'Rapprocher des décisions');
  await see(page, '1 défaut sur 3 prêts d’issue connue.');
  await see(page, 'Zéros initiaux perdus');
  await see(page, /Accordé, mais absent du fichier\s: 4/);
  await assertAccessible(page);
});

test('what a real kit sends is not flagged, until a rule or a rate is changed in it', async (t) => {
  const page = await open(`${singleFile}#/score/models`);
  await choose(page, 'Open a model file', JSON.stringify(lender()), 'model.json');
  await see(page, 'Small loans');
  const kit = await open(place(scratch(t), 'kit.html', await makeKit(page)));
  await introduce(kit);
  await decide(kit, { Reference: '1', ...clients.sound });
  await decide(kit, { Reference: '2', ...clients.sound, 'Days late': '45' });
  const sent = await send(kit);
  await follow(page, 'Head office');
  await give(page, { 'a.json': JSON.stringify(sent) });
  await see(page, 'Every decision was scored again from its answers, and none differs.');

  for (const { result } of Object.values(sent.decisions)) {
    Object.assign(result, result.rule ? { rule: 'Other' } : { rate: 0.05 });
  }
  await give(page, { 'b.json': JSON.stringify(sent) });
  await openTab(page, 'To look into');
  await see(page, 'Rule: Other instead of Over 30 days late.');
  await see(page, 'Rate: 5.00% instead of 8.00%.');
});
