// What an agent tells a client, and what goes into the history.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cells, choose, delsol, field, fill, fit, follow, press, rating, see, singleFile, useBrowser } from './support/browser.js';
import { twoByTwo } from './support/files.js';

const open = useBrowser();
const desk = `${singleFile}#/score/applicant`;
const autonomy = 'AF, financial autonomy (%)';

async function overridden(reference) {
  const page = await open(desk);
  await fill(page, { ...delsol, [autonomy]: '-20', Reference: reference });
  await press(page, 'Score');
  await fill(page, { Override: 'Accept', Reason: 'known to the branch', 'Rate granted (%)': '20' });
  return page;
}

/** Each record's reference, final decision, model’s decision and reason. */
async function history(page) {
  await follow(page, 'History');
  return (await cells(page, 'Decisions')).map((row) => [row[1], row[2], row[4], row.at(-1)]).sort();
}

for (const [what, edit] of [['an answer', { [autonomy]: '-110' }], ['the reference', { Reference: 'second' }]]) {
  test(`an override does not outlive a change of ${what}`, async () => {
    const page = await overridden('first');
    await press(page, 'Record the decision');
    await fill(page, edit);
    await see(page, 'the override was withdrawn');
    assert.equal(await field(page, 'Override').inputValue(), 'None: follow the model');
    await press(page, 'Record the decision');
    await fill(page, { Override: 'Accept' });
    assert.equal(await field(page, 'Reason').inputValue(), '');
    assert.deepEqual((await history(page)).map((row) => row.slice(1)).sort(), [['Accept', 'Refuse', 'known to the branch'], ['Refuse', 'Refuse', '']]);
  });
}

test('a reference may be typed last, without losing the override', async () => {
  const page = await overridden('');
  await field(page, 'Reference').pressSequentially('late');
  await press(page, 'Record the decision');
  assert.deepEqual(await history(page), [['late', 'Accept', 'Refuse', 'known to the branch']]);
});

test('in French, a refused client is advised on the instalment, and not told to marry', async () => {
  const page = await open(desk, { locale: 'fr-FR' });
  await fill(page, { Modèle: 'Microcrédit (Mamattah)' });
  await fill(page, {
    'Durée d’activité (mois)': '120', 'Échéance / revenu net (0,25 ou 25 %)': '0,25', 'Incidents de crédit': '0',
    'Statut matrimonial': 'Célibataire', Local: 'Location', Garantie: 'Documentation complète',
  });
  await press(page, 'Noter');
  await see(page, 'au lieu de 0,25');
  assert.equal(await page.getByText('au lieu de').count(), 1);
});

test('a fitted model gives advice only once an input is marked', async () => {
  const page = await open();
  const scoreTenant = async () => {
    await fill(page, { home: 'rent' });
    await press(page, 'Score');
    assert.equal((await rating(page)).Decision, 'Refuse');
  };
  await fit(page, twoByTwo);
  await press(page, 'Score applicants');
  await scoreTenant();
  assert.equal(await page.getByText('would improve the decision').count(), 0);
  await follow(page, 'Models');
  await press(page, 'Design the form');
  await press(page, 'home');
  await page.getByLabel(/^May change/).check();
  await press(page, 'Keep this model');
  await press(page, 'Score an applicant');
  await scoreTenant();
  await see(page, 'home: own instead of rent → accept');
});

// The fingerprint is that of the preset in version 1 of the model file.
test('a form left on a preset before its inputs were marked is still there', async () => {
  const draft = (value) => ({ time: '2026-01-01T00:00:00.000Z', value });
  const drafts = { 'model/a': draft('a8144f00aba183f5'), 'applicants/a': draft({ 'a8144f00aba183f5': { reference: 'half done', texts: ['100'] } }) };
  const page = await open(`${singleFile}#/score/history`);
  await choose(page, 'Restore a backup', JSON.stringify({ format: 'ardoise-backup', version: 1, models: {}, decisions: {}, drafts }), 'backup.json');
  await see(page, 'Backup restored');
  await follow(page, 'One applicant');
  assert.equal(await field(page, 'Total assets (amount)').inputValue(), '100');
});
