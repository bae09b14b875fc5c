// A field agent's day: a kit, doubtful entries, overrides, corrections and the two sheets.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, field, fill, follow, pagesInPrint, press, rating, see, singleFile, stored, useBrowser,
} from './support/browser.js';
import { scratch } from './support/files.js';
import { introduce, makeKit, place } from './support/kit.js';
import { backupOf, clients, lender } from './support/lender.js';

const open = useBrowser();
const phone = { viewport: { width: 390, height: 750 }, hasTouch: true, isMobile: true };
const quietPrinter = (page) => page.addInitScript(() => (window.print = () => (window.printed = document.querySelector('.printout').textContent)));
const plain = (text) => text.replace(/\s+/g, ' ');
const refusal = (page, text) => page.getByRole('alert').filter({ hasText: text }).waitFor();

/** The whole app, on the Models screen, with a model in use. */
async function withModel(model = lender(), options = {}) {
  const page = await open(`${singleFile}#/score/models`, { prepare: quietPrinter, ...options });
  const file = { name: 'model.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(model)) };
  await page.getByLabel(/^(Open a model file|Ouvrir un fichier de modèle)$/).setInputFiles(file);
  await page.getByRole('heading', { level: 1, name: /Small loans|Petits crédits/ }).waitFor();
  return page;
}

async function desk(model) {
  const page = await withModel(model);
  await follow(page, 'One applicant');
  return page;
}

async function kit(t, fields = {}, model = lender()) {
  return place(scratch(t), 'kit.html', await makeKit(await withModel(model), { 'Kit name': 'Market', ...fields }));
}

async function score(page, values) {
  await fill(page, values);
  await press(page, 'Score');
}

async function record(page) {
  await press(page, 'Record the decision');
  await see(page, 'Recorded in the history');
}

/** The stored records, oldest first. */
const records = async (page) => (await stored(page, 'decisions')).map((text) => JSON.parse(text)).sort((a, b) => a.time.localeCompare(b.time));

/** Presses a button that prints, and gives the text that paper shows. It must take one page. */
async function print(page, name) {
  await page.evaluate(() => delete window.printed);
  await press(page, name);
  const atPrinting = await (await page.waitForFunction(() => window.printed)).jsonValue();
  assert.equal(atPrinting, await page.locator('.printout').textContent());
  await page.emulateMedia({ media: 'print' });
  const text = plain(await page.locator('body').innerText());
  assert.equal(await pagesInPrint(page), 1);
  await page.emulateMedia({ media: null });
  return text;
}

test('a kit names itself, asks once for the agent, and signs each decision', async (t) => {
  const page = await open(await kit(t, { Version: '3', 'Last day of use (optional)': '2099-06-30' }), { timezoneId: 'Pacific/Auckland' });
  // Half past one in the morning in Auckland, on the next day.
  await page.clock.setFixedTime('2099-06-01T13:30:00Z');
  await page.getByRole('heading', { level: 1, name: 'Market' }).waitFor();
  await see(page, /Version 3 of \d{4}-\d\d-\d\d · valid until 2099-06-30/);
  assert.match(await page.title(), /^Market · Version 3 of .* valid until 2099-06-30/);
  await score(page, clients.sound);
  await see(page, 'There is no reference');
  await press(page, 'Record the decision');
  await refusal(page, 'Give the agent’s name');
  await introduce(page, ' Agent 7 ', 'North');
  await fill(page, { Reference: 'R-1', Name: ' ' });
  await press(page, 'Score');
  await refusal(page, '“Name”');
  await score(page, { Name: 'Client 1' });
  await record(page);
  const [{ agent, kit: edition, day, answers }, ...others] = await records(page);
  assert.deepEqual([agent, edition, day, answers, others], [{ name: 'Agent 7', branch: 'North' }, { name: 'Market', version: '3' }, '2099-06-02', { name: 'Client 1' }, []]);

  await page.reload();
  await see(page, 'Agent: Agent 7, North');
  await press(page, 'Change, agent');
  await introduce(page, 'Agent 8', 'South');
  await see(page, 'Agent: Agent 8, South');
});

test('a kit warns in its last week, then records nothing but still opens, prints and sends', async (t) => {
  const page = await open(await kit(t, { 'Last day of use (optional)': '2099-06-30' }), { timezoneId: 'UTC', prepare: quietPrinter });
  const on = async (day) => {
    await stored(page, 'drafts');
    await page.clock.setFixedTime(`${day}T12:00:00Z`);
    await page.reload();
    await field(page, 'Reference').waitFor();
    return page.getByText('will record no decision after 2099-06-30').count();
  };
  await introduce(page);
  assert.deepEqual([await on('2099-06-23'), await on('2099-06-24'), await on('2099-06-30')], [0, 1, 1]);
  await score(page, { ...clients.sound, Reference: 'R-1' });
  await record(page);

  // The page is left open past midnight.
  await fill(page, { Reference: 'R-2' });
  await page.clock.setFixedTime('2099-07-01T00:01:00Z');
  await press(page, 'Record the decision');
  await refusal(page, 'This kit has expired');
  await on('2099-07-01');
  await see(page, 'records no new decision');
  await see(page, 'this result cannot be recorded');
  assert.equal(await page.getByRole('button', { name: 'Record the decision' }).count(), 0);
  await follow(page, 'History');
  await field(page, 'Search').waitFor();
  assert.equal(Object.keys(JSON.parse(await download(page, 'Send to head office')).decisions).length, 1);
  await press(page, 'Open, R-1');
  assert.match(await print(page, 'Print for the client'), /Loan granted/);
  assert.equal(await page.getByRole('button', { name: 'Correct this decision' }).count(), 0);
});

test('in French on a phone, targets take a finger, the result comes into view, and a doubt is confirmed', async (t) => {
  const page = await open(await kit(t), { ...phone, locale: 'fr-FR', prepare: quietPrinter });
  const smallTargets = () => page.locator('a, button, select, summary, input[type=text], .check').evaluateAll((all) => all
    .filter((one) => one.checkVisibility() && !one.matches('.decisions .link'))
    .filter((one) => Math.min(one.getBoundingClientRect().width, one.getBoundingClientRect().height) < 44)
    .map((one) => one.outerHTML));
  await introduce(page);
  await fill(page, { Référence: 'R-1', Nom: 'Client 1', Âge: '40', Revenu: '1.500', Montant: '1000', 'Jours de retard': '0' });
  await press(page, 'Noter');
  await page.waitForFunction(() => {
    const place = document.querySelector('.doubt')?.getBoundingClientRect();
    return place?.bottom < innerHeight && document.querySelector('.rating').getBoundingClientRect().top >= 0;
  });
  await see(page, /«\sRevenu\s»\s: «\s1\.500\s» a été lu comme 1,5 et non 1500\./);
  const rows = await page.locator('header a, header button, nav a').evaluateAll((all) => all.map((one) => one.getBoundingClientRect()).map(({ top, bottom }) => Math.round((top + bottom) / 20)));
  assert.deepEqual([rows.length, new Set(rows).size], [5, 1]);
  await press(page, 'Inscrire la décision');
  await refusal(page, /Corrigez «\sRevenu\s»/);
  await page.getByLabel(/Je confirme\s: Revenu/).check();
  await fill(page, { Dérogation: 'Refuser', Motif: 'pièces douteuses' });
  await press(page, 'Inscrire la décision');
  await see(page, 'Inscrite à l’historique');
  assert.deepEqual(await smallTargets(), []);
  await assertAccessible(page);
  assert.match(await print(page, 'Imprimer pour le dossier'), /Décision finale Refuser Décision du modèle Accepter.*pièces douteuses.*Revenu 1,5 \(confirmé\)/);
  const letter = await print(page, 'Imprimer pour le client');
  assert.match(letter, /Crédit refusé/);
  assert.doesNotMatch(letter, /douteuses|Taux|Accept|pesé/);

  await follow(page, 'Historique');
  await cells(page, 'Décisions');
  assert.deepEqual(await smallTargets(), []);
  await assertAccessible(page);
  await press(page, 'Ouvrir, R-1');
  await see(page, 'Corriger cette décision');
  assert.deepEqual(await smallTargets(), []);
  await assertAccessible(page);
});

test('a doubtful entry is recorded only once confirmed, and an edit withdraws that', async () => {
  const page = await desk();
  await score(page, { ...clients.sound, Income: '15%' });
  await see(page, '“Income”: “15%” was read as 0.15, but this is not a percentage.');
  await field(page, 'I confirm: Income').check();
  await fill(page, { Income: '900000' });
  await see(page, 'was read as 900,000, far outside the range that the model was fitted on (400 to 40,400)');
  assert.equal(await field(page, 'I confirm: Income').isChecked(), false);
  await press(page, 'Record, then next');
  await refusal(page, 'Correct “Income”, or confirm it.');
  await field(page, 'I confirm: Income').check();
  await fill(page, { Reference: 'typed last' });
  await record(page);
  assert.deepEqual((await records(page)).map(({ confirmed, agent, kit }) => [confirmed, agent, kit]), [[['income'], undefined, undefined]]);
});

test('a number keeps its value when the language changes', async () => {
  const page = await desk();
  await score(page, { ...clients.sound, Amount: '8,000' });
  assert.equal((await rating(page)).PD, '14.19%');
  await page.locator('[name="Français"]').click();
  assert.equal(await field(page, 'Montant').inputValue(), '8000');
  assert.equal(plain((await rating(page)).PD), '14,19 %');
});

test('the final decision leads, with a rate only for a loan that is granted', async () => {
  const page = await desk();
  await score(page, { ...clients.referred, Reference: 'R-1' });
  assert.deepEqual(await rating(page), { Decision: 'Review', Grade: 'B', PD: '14.19%', Score: '-1.800' });
  await fill(page, { Override: 'Accept', Reason: 'guarantor' });
  assert.equal(await field(page, 'Rate granted (%)').inputValue(), '12');
  await press(page, 'Record, then next');
  await see(page, 'Fill in the form');

  await score(page, { ...clients.refused, Reference: 'R-2' });
  await fill(page, { Override: 'Accept', Reason: 'known to the branch' });
  await press(page, 'Record the decision');
  await refusal(page, 'Give the rate of the loan.');
  await fill(page, { 'Rate granted (%)': '-3' });
  await refusal(page, '“-3” is not a rate.');
  await fill(page, { 'Rate granted (%)': '185' });
  await see(page, 'Check the rate: 185.00% is unusual');
  await fill(page, { 'Rate granted (%)': '18.5' });
  await press(page, 'Add, agent');
  await introduce(page);
  await record(page);
  assert.deepEqual(await rating(page), {
    'Final decision': 'Accept', 'Model’s decision': 'Refuse', Grade: 'C', PD: '54.98%', Rate: '18.50%', Score: '0.200',
  });
  const file = await print(page, 'Print for the file');
  assert.match(file, /^Decision sheet Reference R-2 .*Agent 7, North Final decision Accept Model’s decision Refuse .*18\.50%.*known to the branch/);
  assert.match(file, /Name Client 3 Age 20 Income 2,000 Amount 15,000 .*Supervisor: date and signature.*Fingerprint [0-9a-f]{16}/);
  const letter = await print(page, 'Print for the client');
  assert.match(letter, /Name Client 3 Amount 15,000 Loan granted.*Interest rate: 18\.50%/);
  assert.doesNotMatch(letter, /Refuse|known to|Income|weighed/);
  await press(page, 'Record, then next');
  await see(page, 'Fill in the form');

  await score(page, { ...clients.sound, Reference: 'R-3' });
  await fill(page, { Override: 'Review', Reason: 'papers missing' });
  await record(page);
  await follow(page, 'History');
  const expected = [['R-3', 'Review', '', 'Accept'], ['R-2', 'Accept', '18.50%', 'Refuse'], ['R-1', 'Accept', '12.00%', 'Review']];
  assert.deepEqual((await cells(page, 'Decisions')).map((row) => row.slice(1, 5)), expected);
  const lines = (await download(page, 'CSV, Decisions')).toString().trim().split('\r\n');
  assert.deepEqual(lines.map((line) => line.split(',').slice(1, 5).join()), [
    'Reference,Final decision,Rate,Model’s decision', 'R-3,Review,,Accept', 'R-2,Accept,0.185,Refuse', 'R-1,Accept,0.12,Review',
  ]);
});

// Against the average applicant, the amount adds 2 to the log-odds and the age, which is protected, 0.6.
test('the client is given plain reasons, and nothing to game', async () => {
  const page = await desk();
  const secrets = /PD|Score|Grade|54\.98|Age\b|Over 30|arrears|>|Fingerprint|instead of/;
  await score(page, { ...clients.refused, Reference: 'R-1' });
  await record(page);
  const byScore = await print(page, 'Print for the client');
  assert.match(byScore, /Loan declined.*What weighed in this decision Amount: 15,000 If any/);
  assert.doesNotMatch(byScore, secrets);
  await fill(page, { ...clients.sound, Reference: 'R-2', 'Days late': '45' });
  await record(page);
  const byRule = await print(page, 'Print for the client');
  assert.match(byRule, /Loan declined.*What weighed in this decision Days late: 45 If any/);
  assert.doesNotMatch(byRule, secrets);
  assert.doesNotMatch(byRule, /Interest rate/);
});

test('sixty inputs fit the sheet for the file, which is a draft until it is recorded', async () => {
  const file = lender();
  const names = Array.from({ length: 56 }, (_, place) => `Another figure of the accounts, ${place}`);
  file.model.inputs.push(...names.map((name) => ({ name })));
  const page = await desk(file);
  await score(page, { ...clients.refused, ...Object.fromEntries(names.map((name) => [name, '123456.5'])) });
  await rating(page);
  assert.match(await page.locator('.printout').textContent(), /Draft: this decision has not been recorded/);
  await record(page);
  assert.doesNotMatch(await print(page, 'Print for the file'), /Draft/);
});

test('recording again for one client corrects the first entry, unless the agent says otherwise', async () => {
  const page = await desk();
  await score(page, { ...clients.sound, Reference: 'R-1' });
  await record(page);
  await fill(page, { Amount: '8000' });
  await see(page, /This form has changed since the decision of .*“R-1”, “Client 1”, accept/);
  await record(page);
  await press(page, 'Record, then next');
  await see(page, 'Fill in the form');

  await score(page, { ...clients.sound, Reference: 'r-1' });
  await see(page, /This reference is already in the history, with the decision of .*“R-1”, “Client 1”, review/);
  assert.equal(await field(page, 'The new entry').inputValue(), 'Is another application');
  await fill(page, { Reference: '' });
  await record(page);
  // With no reference, nothing tells whether it is the same client.
  await fill(page, { Amount: '1200' });
  await press(page, 'Record the decision');
  await refusal(page, 'Say whether the new entry corrects');
  await fill(page, { 'The new entry': 'Is another application' });
  await record(page);
  const all = await records(page);
  assert.deepEqual(all.map(({ supersedes }) => supersedes), [undefined, all[0].id, undefined, undefined]);
});

test('another name neither inherits an override nor replaces the first client, and a form can be cleared', async () => {
  const page = await desk();
  await score(page, { ...clients.referred, Reference: 'R-1' });
  await fill(page, { Override: 'Accept', Reason: 'guarantor' });
  await record(page);
  await fill(page, { Name: 'Client 9' });
  await see(page, 'the override was withdrawn');
  await press(page, 'Record the decision');
  await refusal(page, 'Say whether the new entry corrects');
  await fill(page, { 'The new entry': 'Is another application' });
  await record(page);
  assert.deepEqual((await records(page)).map((one) => [one.override?.reason, one.supersedes]), [['guarantor', undefined], [undefined, undefined]]);

  await fill(page, { Age: '1.500' });
  await see(page, 'Read as 1.5. Outside the limits.');
  page.once('dialog', (dialog) => dialog.accept());
  await press(page, 'Clear the form');
  await page.getByText('Outside the limits').waitFor({ state: 'detached' });
  assert.deepEqual(await Promise.all(['Reference', 'Name', 'Age'].map((name) => field(page, name).inputValue())), ['', '', '']);
});

test('a past decision opens with its own model, and is corrected under the kit’s new one', async (t) => {
  const page = await open(await kit(t), { prepare: quietPrinter });
  await introduce(page);
  await score(page, { ...clients.referred, Reference: 'R-1' });
  await fill(page, { Override: 'Accept', Reason: 'guarantor' });
  await record(page);
  const [first] = await records(page);

  const revised = lender();
  revised.model.inputs[2].label.en = 'Sum asked';
  revised.model.score.intercept = -1;
  await page.goto(`${await kit(t, { Version: '2' }, revised)}#/score/history`);
  await press(page, 'Open, R-1');
  assert.equal((await rating(page)).PD, '14.19%');
  assert.match(await print(page, 'Print for the file'), /Amount 8,000.*Kit Market, version 1/);
  await press(page, 'Correct this decision');
  await see(page, 'The model has changed since');
  await see(page, 'the override was withdrawn');
  assert.equal(await field(page, 'Name').inputValue(), 'Client 2');
  await fill(page, { 'Sum asked': '800', Reference: 'R-01' });
  await record(page);
  const [kept, correction] = await records(page);
  assert.deepEqual([kept, correction.supersedes, correction.kit.version], [first, first.id, '2']);

  await follow(page, 'History');
  const statuses = (await cells(page, 'Decisions')).map((row) => [row[1], row[7]]);
  assert.deepEqual(statuses, [['R-01', 'Stands (correction)'], ['R-1', 'Superseded']]);
  await assertAccessible(page);
  await press(page, 'Open, R-1, superseded');
  assert.match(await print(page, 'Print for the client'), /This decision no longer stands/);
  assert.equal(await page.getByRole('button', { name: 'Correct this decision' }).count(), 0);
  await press(page, 'Open the correction');
  await page.getByRole('heading', { name: 'Decision R-01' }).waitFor();
  await see(page, 'Open the earlier entry');
});

test('a long history is paged, sorted and searched, and downloads whole', async () => {
  const page = await open(`${singleFile}#/score/history`);
  await choose(page, 'Restore a backup', JSON.stringify(backupOf(60)), 'backup.json');
  const references = async () => (await cells(page, 'Decisions')).map((row) => row[1]);
  await see(page, '1 to 25 of 60');
  await press(page, 'Next page');
  await press(page, 'Next page');
  await see(page, '51 to 60 of 60');
  assert.deepEqual((await references()).slice(-2), ['1', '0']);
  assert.equal((await download(page, 'CSV, Decisions')).toString().trim().split('\r\n').length, 61);

  await press(page, 'Open, 3');
  await see(page, 'The model that made this decision is not on this device');
  await press(page, 'Back to the history');
  await see(page, '51 to 60 of 60');
  // Every date holds a 2, but that reference comes first.
  await fill(page, { Search: '2' });
  await see(page, '1 to 25 of 60');
  assert.deepEqual((await references()).slice(0, 2), ['2', '59']);
  await press(page, 'Time');
  await page.getByRole('button', { name: 'Open, 0' }).waitFor();
  assert.deepEqual((await references()).slice(0, 2), ['0', '1']);
  await fill(page, { Search: 'numero-47' });
  await page.getByText('of 60').waitFor({ state: 'detached' });
  assert.deepEqual(await references(), ['47']);
});
