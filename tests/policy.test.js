import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertAccessible, cells, choose, dist, download, field, fill, follow, openTab, press, rating, see, singleFile, useBrowser } from './support/browser.js';
import { command, repeated, root, scratch } from './support/files.js';
import { makeKit } from './support/kit.js';

const open = useBrowser();
const fixture = readFileSync(join(root, 'tests/fixtures/policy-2.json'));
const plain = (text) => text.replace(/\s/g, ' ');

async function openModel(contents) {
  const page = await open(`${singleFile}#/score/models`, { locale: 'fr-FR' });
  await choose(page, 'Ouvrir un fichier de modèle', contents, 'model.json');
  return page;
}

// By hand: S = −2 − 0.03 × 40 + 0.0002 × 8,000 = −1.6, a PD of 16.80 % and a B, which audited books raise to A.
test('an agent meets the limits, the questionnaire and the rule, in the form, the history and a file', async () => {
  const page = await openModel(fixture);
  assert.deepEqual(await cells(page, 'Règles\u00a0: la première vérifiée décide'), [['En retard', 'arrears > 30', 'Refuser']]);
  assert.deepEqual((await cells(page, 'Limites et données protégées'))[0], ['age', '18', '90', 'Oui']);
  assert.deepEqual((await cells(page, 'Effet du questionnaire'))[0], ['0', 'Abaissée d’un cran']);
  await press(page, 'SQL');
  await see(page, /Un export ne peut pas porter.*règles \(«\sEn retard\s»\)/);

  await press(page, 'Noter un demandeur');
  await fill(page, { age: '12', amount: '8000', books: 'audited' });
  await press(page, 'Noter');
  await see(page, /«\sage\s» doit être entre 18 et 90\. Il manque «\sarrears\s»\. La règle «\sEn retard\s» ne peut pas être vérifiée/);
  assert.equal(await field(page, 'arrears').getAttribute('aria-invalid'), 'true');
  await fill(page, { age: '40', arrears: '0' });
  const shown = async () => Object.values(await rating(page)).map(plain);
  assert.deepEqual(await shown(), ['Accepter', 'A', 'B', '16,80 %', '8,00 %', '-1,600']);
  await fill(page, { arrears: '45' });
  await see(page, /La règle «\sEn retard\s» fixe la décision/);
  assert.deepEqual(await shown(), ['Refuser', 'A', 'B', '16,80 %', '-1,600']);
  await assertAccessible(page);
  await press(page, 'Inscrire la décision');
  await follow(page, 'Historique');
  assert.deepEqual((await cells(page, 'Décisions'))[0].slice(2, 5), ['Refuser', 'Refuser', 'A']);
  assert.match((await download(page, 'CSV, Décisions')).toString(), /;Refuser;Refuser;En retard;A;B;/);

  await follow(page, 'Un fichier');
  await choose(page, 'Fichier de demandeurs', 'age;amount;arrears;books\n40;8000;0;audited\n40;8000;45;audited\n');
  assert.deepEqual((await cells(page, 'Demandeurs notés'))[1].slice(3, 8), ['B', 'A', 'refuser', 'En retard', '']);
  const counts = (await cells(page, 'Demandeurs par note')).map(([name, , count]) => [plain(name), count]);
  assert.deepEqual(counts, [['A', '1'], ['B', '0'], ['C', '0'], ['Règle 1 : En retard', '1']]);
});

// By hand: the fit is saturated, so 12 months have a PD of 10 %. At a default rate of 25 % the edges are 4, 7.7, 14 and 25 %,
// which makes that a C. The template's worst answers lower it two notches.
test('head office gives a fitted model a policy, which its kit applies offline', async (t) => {
  const path = join(scratch(t), 'model.json');
  const loans = repeated('durée,défaut', [['12,1', 10], ['12,0', 90], ['36,1', 40], ['36,0', 60]]);
  command(['fit', '-', '--target', 'défaut', '--bad', '1', '--no-cv', '--save', path], loans);
  const page = await openModel(readFileSync(path));
  await see(page, JSON.parse(readFileSync(path)).fingerprint);
  await press(page, 'Concevoir le formulaire');
  await press(page, 'Proposer des limites d’après l’apprentissage');
  await see(page, 'De 12 à 36.');
  await press(page, 'durée');
  assert.equal(await field(page, 'Minimum').inputValue(), '12');
  await field(page, 'Maximum').fill('');
  await field(page, 'Maximum').pressSequentially('48');
  await page.getByLabel(/^Protégée/).check();
  await page.getByLabel(/^Modifiable/).waitFor({ state: 'detached' });
  await openTab(page, 'Règles');
  await press(page, 'Ajouter une règle');
  await fill(page, { 'Nom, règle 1': 'Impayés', 'Condition, règle 1': 'retard > 30' });
  await press(page, 'Garder ce modèle');
  await see(page, /Règle «\sImpayés\s»\s: «\sretard\s» sert sans avoir été défini/);
  await openTab(page, 'Questionnaire');
  await press(page, 'Demander un nombre');
  await fill(page, { 'Nom, question 1': 'retard', 'Libellé, question 1': 'Jours de retard' });
  await press(page, 'Partir du questionnaire type');
  await field(page, 'Points, seuil 1').waitFor();
  await assertAccessible(page);
  await press(page, 'Garder ce modèle');

  const saved = JSON.parse(await download(page, 'Enregistrer le modèle'));
  assert.deepEqual([saved.version, saved.model.inputs[0].limits, saved.model.inputs[0].protected], [2, [12, 48], true]);
  const kitPath = join(scratch(t), 'kit.html');
  writeFileSync(kitPath, await makeKit(page));
  await press(page, 'Modifier une copie');
  await press(page, 'Garder ce modèle');
  await see(page, saved.fingerprint);

  const kit = await open(pathToFileURL(kitPath).href, { locale: 'fr-FR', offline: true });
  await fill(kit, {
    durée: '12',
    'Jours de retard': '0',
    'Documents financiers': 'Absents ou peu fiables',
    'Position sur le marché': 'Fragile',
    'Qualité de la direction': 'Faible ou débutante',
    'Soutien financier': 'Improbable',
  });
  await press(kit, 'Noter');
  assert.deepEqual(Object.values(await rating(kit)).slice(0, 3), ['Examiner', 'E', 'C']);
  await fill(kit, { 'Jours de retard': '31' });
  await see(kit, /La règle «\sImpayés\s» fixe la décision/);
  await fill(kit, { durée: '60' });
  await see(kit, /doit être entre 12 et 48/);
});

test('the widget gives the rows that the command does', async () => {
  const { score } = await import(pathToFileURL(join(dist, 'widget/scoring.js')));
  for (const answers of [[40, 8000, 45, 'audited'], [91, 1000, 0, 'none'], [40, 1000, '', 'none']]) {
    const [age, amount, arrears, books] = answers;
    const { rows } = command(['score', join(root, 'tests/fixtures/policy-2.json'), '-'], `age,amount,arrears,books\n${answers}\n`);
    assert.deepEqual(await score(JSON.parse(fixture), { age, amount, arrears, books }), rows[0]);
  }
});
