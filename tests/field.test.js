// The stories of head office and of the field agent, end to end. Head office and each agent have their own browser
// profile, and share nothing but files. All loans and clients are made up, and every count is by hand.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  cells, choose, coefficients, cutPower, field, figures, fill, fit, follow, openProfile, openTab, pagesInPrint, press, rating, see,
  stored, useBrowser,
} from './support/browser.js';
import { repeated, scratch } from './support/files.js';
import { decide, introduce, place, saveFile } from './support/kit.js';

const open = useBrowser();
const phone = { viewport: { width: 390, height: 750 }, hasTouch: true, isMobile: true, offline: true, locale: 'fr-FR' };

/** At every age and amount, 3 in 5 loans default under A11 and 1 in 20 under A12: only the account counts. */
const pastLoans = repeated('age,amount,checking,arrears,default', Array.from({ length: 21 }, (_, step) => {
  const client = `${20 + 2 * step},${500 + 250 * ((8 * step) % 21)}`;
  return [['A11,45,1', 1], ['A11,0,1', 2], ['A11,0,0', 2], ['A12,0,1', 1], ['A12,0,0', 19]].map(([rest, times]) => [`${client},${rest}`, times]);
}).flat());

async function designForm(office) {
  await fit(office, pastLoans);
  await field(office, 'arrears').uncheck();
  await office.getByRole('rowheader', { name: /^arrears/ }).waitFor({ state: 'detached' });
  await press(office, 'Hand it out');
  await press(office, 'Design the form');
  await press(office, 'Mark as protected');
  await press(office, 'Propose limits from training');
  await office.getByRole('button', { name: /checking$/, expanded: false }).click();
  await fill(office, {
    'Label, English': 'Account',
    'Label, French': 'Compte',
    'Answer A11, English': 'Overdrawn',
    'Answer A11, French': 'À découvert',
    'Answer A12, English': 'In credit',
    'Answer A12, French': 'Créditeur',
    'New open question, such as a name or a village': 'Village',
  });
  await press(office, 'Add the question');
  await openTab(office, 'Rules');
  await press(office, 'Add a rule');
  await fill(office, { 'Name, rule 1': 'Late', 'Condition, rule 1': 'arrears > 30' });
  await press(office, 'Add it to the form');
  await office.getByRole('table', { name: 'Effect of each rule' }).getByRole('cell', { name: '21', exact: true }).waitFor();
  await press(office, 'Keep this model');
}

/** The bytes of a sealed kit, and of the key that opens what it sends. */
async function handOut(office) {
  await press(office, 'Make a field kit');
  await fill(office, { 'Kit name': 'Market' });
  await field(office, 'Seal the files that agents send').check();
  const key = await saveFile(office, 'Create a key pair');
  return [(await saveFile(office, 'Download the kit')).bytes, key.bytes];
}

async function score(agent, number, answers = {}) {
  await fill(agent, { Référence: `N-${number}`, age: '35', amount: '2 000', Compte: 'Créditeur', arrears: '0', Village: 'Tizi', ...answers });
  await press(agent, 'Noter');
}

async function next(agent) {
  await press(agent, 'Inscrire, puis suivant');
  await agent.locator('.rating').waitFor({ state: 'detached' });
}

/** Ten clients on a phone. N-3 is refused by the rule, N-4 by the score, N-5 is overridden, and N-6 is corrected to a refusal. */
async function frenchDay(t, kit) {
  const profile = scratch(t);
  let agent = await openProfile(profile, kit, phone);
  try {
    await introduce(agent, 'Agent A', 'Nord');
    await score(agent, 1, { age: '12', amount: '-5000' });
    await see(agent, /«\sage\s» doit être/);
    assert.equal(await agent.locator('.rating').count(), 0);
    await score(agent, 1);
    await next(agent);
    await score(agent, 2, { amount: '1.500' });
    await see(agent, /«\samount\s» doit être/);
    await score(agent, 2, { amount: '1500' });
    await next(agent);
    await score(agent, 3, { arrears: '45' });
    assert.equal((await rating(agent)).Décision, 'Refuser');
    await next(agent);
    await score(agent, 4, { Compte: 'À découvert' });
    await next(agent);

    await score(agent, 5, { Compte: 'À découvert' });
    await fill(agent, { Dérogation: 'Accepter', Motif: 'caution solidaire' });
    await press(agent, 'Inscrire la décision');
    await agent.evaluate(() => (window.print = () => (window.printed = document.querySelector('.printout').textContent)));
    await press(agent, 'Imprimer pour le client');
    const letter = await (await agent.waitForFunction(() => window.printed)).jsonValue();
    assert.match(letter, /Crédit accordé/);
    assert.doesNotMatch(letter, /Refus|PD|caution/);
    assert.equal(await pagesInPrint(agent), 1);
    await next(agent);

    for (const number of [6, 7, 8, 9]) {
      await score(agent, number);
      await next(agent);
    }
    await fill(agent, { Référence: 'N-10', age: '41' });
    await stored(agent, 'drafts');
    await cutPower(agent);
    agent = await openProfile(profile, kit, phone);
    assert.equal(await field(agent, 'age').inputValue(), '41');
    await see(agent, '9 décisions non envoyées');
    await score(agent, 10);
    await next(agent);

    await follow(agent, 'Historique');
    await press(agent, 'Ouvrir, N-6');
    await press(agent, 'Corriger cette décision');
    await fill(agent, { Compte: 'À découvert' });
    await press(agent, 'Noter');
    await next(agent);
    return await saveFile(agent, 'Envoyer au siège');
  } finally {
    await agent.context().close();
  }
}

/** Two clients in credit, both accepted. */
async function englishDay(kit, name, prefix) {
  const agent = await open(kit, { offline: true });
  await introduce(agent, name, 'South');
  for (const number of [1, 2]) {
    await decide(agent, { Reference: `${prefix}-${number}`, age: '50', amount: '3,000', Account: 'In credit', arrears: '0' });
  }
  return saveFile(agent, 'Send to head office');
}

const repayments = `reference;status
N-1;paid\nN-2;paid\nN-5;default\nN-7;paid\nN-8;paid\nN-9;paid\nN-10;default
S-1;default\nS-2;paid\nT-1;paid\nX-9;paid\n`;

test('head office hands out a kit, three agents use it, and their decisions come back with the repayments', async (t) => {
  const office = await open();
  await designForm(office);
  const [kitFile, key] = await handOut(office);
  const kit = place(scratch(t), 'kit.html', kitFile);
  const sent = [await frenchDay(t, kit), await englishDay(kit, 'Agent B', 'S'), await englishDay(kit, 'Agent C', 'T')];
  assert.ok(sent.every(({ name, bytes }) => name.endsWith('.json.age') && !bytes.includes('Agent')));

  await office.reload();
  await follow(office, 'Head office');
  const files = [...sent, { ...sent[1], name: 'again.json.age' }].map(({ name, bytes }) => ({ name, mimeType: '', buffer: bytes }));
  await field(office, 'Agents’ files').setInputFiles(files);
  await see(office, '4 sealed files are not counted yet');
  await choose(office, 'Private key file', key, 'key.txt');
  await see(office, 'Every decision was scored again from its answers, and none differs.');
  assert.equal((await figures(office)).Decisions, '14');
  assert.deepEqual((await cells(office, 'By agent')).map((row) => row.slice(0, 8)), [
    ['Agent A', 'Nord', '10', '7', '0', '3', '70.0%', '10.0%'],
    ['Agent B', 'South', '2', '2', '0', '0', '100.0%', '0.0%'],
    ['Agent C', 'South', '2', '2', '0', '0', '100.0%', '0.0%'],
  ]);

  await openTab(office, 'Repayments');
  await choose(office, 'Repayment file', repayments, 'repayments.csv');
  await press(office, 'Join to the decisions');
  await see(office, '3 defaults among 10 loans with a known outcome.');
  await see(office, /Loan with no decision: 1 \(“X-9”/);
  await see(office, /“T-2”/);
  const counts = async (name) => (await cells(office, name)).map((row) => row.slice(0, -4));
  assert.deepEqual(await counts('Defaults by agent'), [['Agent A', 'Nord', '7', '2'], ['Agent B', 'South', '2', '1'], ['Agent C', 'South', '1', '0']]);
  assert.deepEqual((await counts('Defaults and overrides'))[1], ['Overridden toward granting', '1', '1']);

  await press(office, 'Build a model on these loans');
  await press(office, 'Fit model');
  await see(office, '10 loans, 3 defaults');
  assert.ok(Object.keys(await coefficients(office)).some((term) => term.startsWith('checking') || term.startsWith('Account')));
});

test('a model fitted again is not handed out without its form unnoticed', async () => {
  const office = await open();
  await designForm(office);
  await office.getByRole('table', { name: 'Rules' }).waitFor();
  assert.equal(await office.getByText(/is not the one that the open study|You designed a form/).count(), 0);
  await follow(office, 'Build');
  await follow(office, 'Model');
  await field(office, 'amount').uncheck();
  await office.getByRole('rowheader', { name: /^amount/ }).waitFor({ state: 'detached' });
  await press(office, 'Hand it out');
  await press(office, 'Make a field kit');
  await press(office.locator('.kit-maker'), 'Carry the form over');
  await press(office, 'Keep this model');
  await press(office, 'Score an applicant');
  await fill(office, { age: '35', Account: 'In credit', arrears: '45', Village: 'Tizi' });
  await press(office, 'Score');
  assert.equal((await rating(office)).Decision, 'Refuse');
  assert.equal(await office.getByText('You designed a form').count(), 0);
});
