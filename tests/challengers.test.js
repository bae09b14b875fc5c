import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, field, fill, follow, inkedPixels, press, see, useBrowser,
} from './support/browser.js';
import { command, simulated, twoByTwo } from './support/files.js';

const open = useBrowser();
const loans = simulated(500, 4);
const fitted = (...options) => command(['fit', '-', '--target', 'default', '--bad', '1', '--no-cv', ...options], loans);
const french = (figure, decimals) => figure.toFixed(decimals).replace('.', ',');
const plain = (rows) => rows.map((row) => row.map((cell) => cell.replace(/\s/g, ' ')));

async function challengers(contents) {
  const page = await open(undefined, { locale: 'fr-FR', viewport: { width: 1366, height: 768 } });
  await choose(page, 'Fichier du portefeuille', contents);
  await follow(page, 'Autres modèles');
  await page.getByText('Réglages des autres modèles').click();
  await fill(page, { 'Arbres de la forêt': '50' });
  return page;
}

async function report(page) {
  await follow(page, 'Rapport');
  return (await download(page, 'Télécharger le rapport')).toString();
}

// By hand: φ² is 1/6, so λ is 5/6 and the eigenvalue 1/5. Tenants, and they alone, are classed as defaults.
test('in French, discriminant analysis has SPSS’s tables, and every model its matrices', async () => {
  const page = await challengers(twoByTwo);
  await fill(page, { 'Probabilités a priori': 'Égales, comme SPSS' });
  await fill(page, { Examiner: 'Analyse discriminante' });
  await see(page, /un prêt sur deux fait défaut/);
  const figures = Object.fromEntries(await cells(page, 'Fonction discriminante'));
  assert.deepEqual(['λ de Wilks', 'Valeur propre', 'Probabilité a priori de défaut'].map((name) => figures[name]), ['0,8333', '0,2000', '0,5000']);
  assert.deepEqual((await cells(page, 'Tests d’égalité des moyennes'))[0].slice(1, 5), ['0,8333', '19,60', '1', '98']);
  assert.equal((await cells(page, 'Matrice de structure'))[0][1], '1,000');
  assert.equal((await cells(page, 'Fonctions de classement')).length, 2);
  const matrix = [['Défaut', '30', '10', '75,0 %'], ['Sain', '20', '40', '66,7 %'], ['Ensemble', '50', '50', '70,0 %']];
  assert.deepEqual(plain(await cells(page, 'Résultats du classement')).map((row) => row.slice(1)), [...matrix, ...matrix]);

  await field(page, 'Afficher la matrice de classement de chaque modèle').check();
  const logistic = async (threshold) => plain(await cells(page, new RegExp(`^Régression logistique.: classement à ${threshold}`)));
  assert.deepEqual((await logistic('50')).slice(0, 3), matrix.map((row) => ['Apprentissage', ...row]));
  assert.equal((await cells(page, 'Taux de bon classement')).length, 6);
  await assertAccessible(page);
  await enter(page, { 'Classé en défaut dès une PD de (%)': '12,5' });
  assert.deepEqual((await logistic('12,5'))[2], ['Apprentissage', 'Ensemble', '100', '0', '40,0 %']);

  const text = await report(page);
  for (const part of ['Matrice de structure', 'Taux de bon classement', 'classement à 12,5']) assert.ok(text.includes(part), part);
});

test('in French, the forest is tuned as the command tunes it, and takes the best setting', async () => {
  const { tuning } = fitted('--model', 'forest', '--trees', '50', '--tune');
  const page = await challengers(loans);
  await fill(page, { 'Variables essayées par nœud': tuning.best.variables === 4 ? '1' : '4' });
  await fill(page, { Examiner: 'Forêt aléatoire' });
  await field(page, 'Chercher le meilleur nombre de variables par nœud').check();
  const errors = plain(await cells(page, 'Réglage de la forêt')).map((row) => row[1]);
  assert.deepEqual(errors, tuning.trials.map(({ error }) => `${french(100 * error, 2)} %`));
  assert.ok((await inkedPixels(page, 'Erreur hors sac selon les variables par nœud')) > 100);
  await assertAccessible(page);
  await press(page, `En retenir ${tuning.best.variables} par nœud`);
  await see(page, 'C’est le réglage actuel.');
  assert.equal(await field(page, 'Variables essayées par nœud').inputValue(), String(tuning.best.variables));
  assert.ok((await report(page)).includes('Réglage de la forêt'));
});

test('in French, the network takes its size and activation, as in the command', async () => {
  const { test: { auc } } = fitted('--model', 'network', '--hidden', '3', '--activation', 'tanh', '--holdout', '0.3');
  const page = await challengers(loans);
  await page.getByText('Méthode et options').click();
  await field(page, 'Échantillon test').selectOption({ index: 3 });
  await fill(page, { 'Neurones cachés du réseau': '3', 'Fonction d’activation': 'Tangente hyperbolique' });
  assert.deepEqual((await cells(page, 'Modèles sur de nouveaux prêts')).at(-1).slice(0, 2), ['Réseau de neurones', french(auc, 3)]);
  await fill(page, { Examiner: 'Réseau de neurones' });
  await see(page, 'Une couche cachée de 3 neurones (Tangente hyperbolique)');
});

test('in French, a regression with a square is not compared as if the others had it', async () => {
  const page = await challengers(loans);
  await cells(page, 'Modèles sur de nouveaux prêts');
  assert.equal(await page.getByText(/termes ajoutés/).count(), 0);
  await follow(page, 'Modèle');
  await press(page, 'Termes et libellés, x0');
  await fill(page, { Forme: 'Avec son carré' });
  await follow(page, 'Autres modèles');
  await see(page, /termes ajoutés \(«\sx0\s»²\)/);
  assert.match(await report(page), /termes ajoutés \(«\sx0\s»²\)/);
});
