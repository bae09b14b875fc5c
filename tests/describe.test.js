import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, cells, choose, field, fill, follow, press, saved, see, useBrowser } from './support/browser.js';
import { repeated } from './support/files.js';

const open = useBrowser();
const TABLE = 'Prêts sains et en défaut';

// By hand: sound loans last 7.5 months on average and defaults 21, with variances of 90/13 and 360/13, so that
// t = −13.5 / √(45/52) = −14.51 on 39 × 25/17 = 57.4 degrees of freedom. For the home, χ² = 80 × 800² / 40⁴ = 20.
const loans = repeated('durée,logement,revenu,défaut', [
  ['6,A1,10,non', 30], ['12,A2,30,non', 10], ['12,A1,NA,oui', 10], ['24,A2,20,oui', 29], ['24,A2,9000,oui', 1],
]);

/** A table's cells, with ordinary spaces. */
const rows = async (page, name) => (await cells(page, name)).map((row) => row.map((cell) => cell.replace(/\s/g, ' ')));
const unfold = (page, title) => page.locator('summary').getByText(title, { exact: true }).click();

async function start(screen) {
  const page = await open(undefined, { locale: 'fr-FR', viewport: { width: 1366, height: 768 } });
  await choose(page, 'Fichier du portefeuille', loans);
  await page.getByLabel(/^Conserver ce portefeuille/).check();
  await follow(page, screen);
  return page;
}

test('sound loans are set against defaults, with their moments, outliers and correlations', async () => {
  const page = await start('Explorer');
  const table = await rows(page, TABLE);
  assert.deepEqual(table.slice(0, 3), [
    ['durée', '', '7,50 (2,63)', '21,00 (5,26)', 't', '-14,51', '57,4', '< 0,0001'],
    ['logement', 'A1', '30 (75,0 %)', '10 (25,0 %)', 'χ²', '20,00', '1', '< 0,0001'],
    ['', 'A2', '10 (25,0 %)', '30 (75,0 %)', '', '', '', ''],
  ]);
  assert.deepEqual(table[4].slice(1, 4), ['(vide)', '0', '10']);
  await unfold(page, 'Médianes, asymétrie et aplatissement');
  assert.deepEqual((await rows(page, 'Moments par groupe'))[1].slice(0, 8), ['durée, en défaut', '40', '0', '21,00', '5,26', '12,00', '24,00', '24,00']);

  await unfold(page, 'Chaque paire avec sa p-valeur');
  const [[first, second, count, , df]] = await rows(page, 'Test de chaque paire');
  assert.deepEqual([first, second, count, df], ['durée', 'revenu', '70', '68']);

  await fill(page, { 'Croiser avec le défaut': 'revenu' });
  await page.getByRole('img', { name: 'Boîte à moustaches de revenu' }).waitFor();
  await page.getByText(/1 de plus, jusqu’à 9\s000/).waitFor({ state: 'attached' });
  await unfold(page, 'Avant et après imputation');
  const states = await rows(page, 'revenu, avant et après imputation');
  assert.deepEqual(states.map((row) => row.slice(0, 3)), [['Avant', '70', '10'], ['Après : médiane', '80', '0'], ['Après : tirages au hasard', '80', '0']]);
  await assertAccessible(page);
});

test('a step that fills a column shows it before and after', async () => {
  const page = await start('Préparer');
  await fill(page, { Colonne: 'revenu' });
  await press(page, 'Ajouter l’étape');
  await unfold(page, 'Avant et après imputation');
  assert.deepEqual((await rows(page, 'revenu, avant et après imputation')).map((row) => row[0]), ['Avant', 'Après : médiane']);
  await page.getByRole('img', { name: 'Histogramme de revenu, avant et après' }).waitFor();
});

test('the η filter leaves out a weak number, and χ² has its test', async () => {
  const page = await start('Analyse univariée');
  await field(page, 'η d’au moins (nombres)').check();
  await field(page, 'Seuil, η d’au moins (nombres)').fill('0,5');
  await page.keyboard.press('Tab');
  await see(page, /η 0,\d+ < 0,5/);
  const [months, home] = await rows(page, 'Analyse univariée');
  assert.equal(months.at(-1), '');
  assert.deepEqual(home.slice(6, 10), ['0,500', '20,0', '1', '< 0,0001']);
});

test('labels are pasted or typed, lose no other choice, and show everywhere the next day', async () => {
  const page = await start('Variables');
  await field(page, 'revenu').uncheck();
  await fill(page, { 'Modalité de référence, logement': 'A2' });
  await unfold(page, 'Libellés');
  await fill(page, { 'Coller un dictionnaire des codes': 'logement : Statut <b>du</b> logement\nA1 = propriétaire\nA3 = hébergé' });
  await press(page, 'Appliquer le dictionnaire');
  await see(page, 'Libellés trouvés pour 1 variable et 1 modalité. 1 entrée n’a pas servi.');
  assert.deepEqual(await rows(page, 'Entrées inutilisées'), [['3', 'A3 = hébergé', '« logement » n’a pas de modalité « A3 »']]);
  await page.getByRole('button', { name: 'Retirer tous mes libellés' }).waitFor();

  await fill(page, { 'Ou saisir les libellés de': 'logement — Statut <b>du</b> logement', 'Libellé de A2, logement': 'locataire' });
  await page.keyboard.press('Enter');
  await field(page, 'Modalité de référence, logement').locator('option:checked', { hasText: 'A2 — locataire' }).waitFor({ state: 'attached' });
  assert.equal(await field(page, 'Libellé de A1, logement').inputValue(), 'propriétaire');
  assert.equal(await field(page, 'revenu').isChecked(), false);
  await assertAccessible(page);

  await saved(page);
  await page.reload();
  await follow(page, 'Explorer');
  assert.deepEqual((await rows(page, TABLE)).map((row) => row.slice(0, 2)), [['durée', ''], ['Statut <b>du</b> logement', 'propriétaire'], ['', 'locataire']]);
  await follow(page, 'Classes');
  await fill(page, { Variable: 'logement — Statut <b>du</b> logement' });
  assert.deepEqual((await rows(page, 'Classes de Statut <b>du</b> logement')).map((row) => row[0]).sort(), ['locataire', 'propriétaire']);

  await follow(page, 'Variables');
  await field(page, 'durée').uncheck();
  await press(page, 'Estimer le modèle');
  await page.getByRole('table', { name: 'Coefficients' }).waitFor();
  await follow(page, 'Rapport');
  const report = page.getByRole('region', { name: 'Aperçu du rapport' });
  await report.locator('.table', { hasText: TABLE }).getByRole('row', { name: /Statut <b>du<\/b> logement propriétaire 30/ }).waitFor();
});
