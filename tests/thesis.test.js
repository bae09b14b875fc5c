// The thesis student's story, in French on a small laptop, and the modelling loop that it rests on.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, coefficients, download, enter, field, fill, follow, openTab, press, saved, see, singleFile,
  useBrowser,
} from './support/browser.js';
import { command, seeded, unzip } from './support/files.js';

const open = useBrowser();
const FIVE = ['durée', 'montant', 'âge', 'logement', 'compte'];
const french = (value, decimals) => value.toFixed(decimals).replace('.', ',').replace(/\d(?=\d{3},)/, '$&\u202f');

/** Simulated loans, as French Excel saves them. Duration matters more for tenants, and `revenu` has blanks. */
function simulatedLoans() {
  const random = seeded(18);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const line = () => {
    const [months, amount, age] = [pick([6, 12, 18, 24, 36, 48]), 500 + 100 * Math.floor(random() * 90), 20 + Math.floor(random() * 45)];
    const [home, account] = [pick(['locataire', 'propriétaire']), pick(['A11', 'A12', 'A14'])];
    const score = -1 + (home === 'locataire' ? 0.07 : 0.01) * months + amount / 9000 - 0.03 * age - (account === 'A14' ? 1.2 : 0);
    const income = random() < 0.03 ? '' : french(1 + 3 * random(), 2);
    return [months, amount, age, home, account, income, pick([0, 1, 2, 3]), random() < 1 / (1 + Math.exp(-score)) ? 'oui' : 'non'].join(';');
  };
  return [[...FIVE, 'revenu', 'enfants', 'défaut'].join(';'), ...Array.from({ length: 900 }, line)].join('\n');
}

const loans = simulatedLoans();
const byCommand = (...options) => command(['fit', '-', '--target', 'défaut', '--bad', 'oui', '--predictors', FIVE.join(), ...options], loans);
const variable = (page, name) => page.getByRole('group', { name: 'Variables', exact: true }).getByRole('checkbox', { name, exact: true });
const line = async (page, name) => (await cells(page, 'Modèles côte à côte')).find(([first]) => first === name).slice(1);

async function start(options) {
  const page = await open(singleFile, { locale: 'fr-FR', viewport: { width: 1366, height: 768 }, ...options });
  await choose(page, 'Fichier du portefeuille', loans, 'mémoire.csv');
  await page.getByRole('heading', { name: 'mémoire.csv' }).waitFor();
  return page;
}

async function fitFive(page) {
  await follow(page, 'Modèle');
  await variable(page, 'revenu').uncheck();
  await variable(page, 'enfants').uncheck();
  assert.equal(Object.keys(await coefficients(page)).length, 7);
}

test('a student describes, fits, adds an interaction, compares, reads an odds ratio, gets Word and comes back', async () => {
  const page = await start();
  await follow(page, 'Explorer');
  assert.ok((await cells(page, 'Prêts sains et en défaut')).some(([name]) => name.includes('durée')));

  await fitFive(page);
  await see(page, 'Pouvoir discriminant');
  for (const shown of [page.getByText('Pouvoir discriminant'), page.getByRole('img', { name: 'Courbe ROC' }), page.getByRole('rowheader', { name: /^durée/ })]) {
    const { y, height } = await shown.boundingBox();
    assert.ok(y > 0 && y + height <= 768, `${shown} ends at ${y + height}`);
  }
  const plain = byCommand();
  const slope = plain.coefficients.find(({ term }) => term === 'durée').estimate;
  await enter(page, { 'Unité du rapport de cotes, durée': '6' });
  assert.equal((await coefficients(page)).durée.odds, french(Math.exp(6 * slope), 3));
  await see(page, french(Math.exp(6 * slope), 2));

  await press(page, 'Garder ce modèle');
  await enter(page, { 'Nom du modèle 1': 'Effets simples' });
  await press(page, 'Termes et libellés, durée');
  await fill(page, { 'Interaction avec': 'logement' });
  await press(page, 'Ajouter l’interaction');
  const crossed = byCommand('--interaction', 'durée:logement');
  assert.deepEqual(await line(page, 'AIC'), [plain, crossed].map(({ aic }) => french(aic, 2)));
  const [duel] = await cells(page, 'Tests entre modèles');
  const ratio = french(2 * (crossed.log_likelihood - plain.log_likelihood), 3);
  assert.deepEqual(duel.slice(1, 5), ['Effets simples', 'Rapport de vraisemblance', ratio, '1']);
  await see(page, 's’ajuste significativement mieux');
  await assertAccessible(page);

  await follow(page, 'Rapport');
  const chapter = String(unzip(await download(page, 'Télécharger pour Word'))['word/document.xml']);
  for (const text of ['Prêts sains et en défaut', 'Modèles côte à côte', 'Effets simples', ratio]) assert.ok(chapter.includes(text), text);

  await saved(page);
  const nextDay = await page.context().newPage();
  await page.close();
  await nextDay.goto(singleFile);
  await choose(nextDay, 'Fichier du portefeuille', loans, 'mémoire.csv');
  await follow(nextDay, 'Modèle');
  assert.deepEqual(await line(nextDay, 'AIC'), [plain, crossed].map(({ aic }) => french(aic, 2)));
  await press(nextDay, 'Reprendre ce modèle, Effets simples');
  await see(nextDay, 'Gardé sous le nom');
  assert.equal((await coefficients(nextDay)).durée.odds, french(Math.exp(6 * slope), 3));
  assert.equal(Object.keys(await coefficients(nextDay)).length, 7);
});

test('ticking a variable moves neither the page nor the keyboard, and other rows are said to be other', async () => {
  const page = await start();
  await fitFive(page);
  await press(page, 'Garder ce modèle');
  await variable(page, 'enfants').check();
  assert.deepEqual(await line(page, 'Lignes'), ['900', '900']);
  await page.getByRole('tablist').evaluate((tabs) => tabs.scrollIntoView());
  const place = async () => (await page.getByRole('tablist').boundingBox()).y;
  const before = await place();
  await variable(page, 'enfants').focus();
  await page.keyboard.press('Space');
  await see(page, 'Changez maintenant une variable');
  assert.ok(Math.abs((await place()) - before) < 2, `from ${before} to ${await place()}`);
  assert.equal(await page.evaluate(() => document.activeElement.name), 'enfants');

  await variable(page, 'revenu').check();
  await see(page, 'pas tous été estimés sur les mêmes lignes');
  assert.equal((await cells(page, 'Tests entre modèles'))[0][2], 'DeLong');
});

test('a kept model outlasts a later preparation, and a term leaves with its variable', async () => {
  const page = await start({ viewport: { width: 390, height: 800 }, colorScheme: 'dark' });
  await fitFive(page);
  await press(page, 'Termes et libellés, âge');
  await fill(page, { Forme: 'Spline' });
  assert.equal(Object.keys(await coefficients(page)).length, 9);
  await press(page, 'Garder ce modèle');
  await assertAccessible(page);

  await follow(page, 'Variables');
  await fill(page, { 'Type, durée': 'Catégorie' });
  await field(page, 'Modalité de référence, durée').waitFor();
  await follow(page, 'Modèle');
  const aic = french(byCommand('--spline', 'âge').aic, 2);
  assert.equal((await line(page, 'AIC'))[0], aic);
  // A straight line in the months is a special case of one effect for each duration.
  assert.deepEqual((await cells(page, 'Tests entre modèles'))[0].filter((_, place) => [2, 4].includes(place)), ['Rapport de vraisemblance', '4']);
  await assertAccessible(page);

  await press(page, 'Reprendre ce modèle, Modèle 1');
  await see(page, 'Gardé sous le nom');
  await variable(page, 'âge').uncheck();
  assert.deepEqual(Object.keys(await coefficients(page)).filter((term) => /âge|durée/.test(term)), ['durée']);
  await enter(page, { 'Unité du rapport de cotes, durée': 'douze' });
  await see(page, 'ne peut pas être l’unité');

  await page.getByRole('tab', { name: 'Côte à côte' }).press('ArrowRight');
  await see(page, 'La même estimation avec R');
  await openTab(page, 'Seuil');
  await page.getByRole('slider').waitFor();
});

test('a logarithm takes its number’s place in an interaction, and gives it back', async () => {
  const page = await start();
  await fitFive(page);
  await press(page, 'Termes et libellés, durée');
  await fill(page, { 'Interaction avec': 'logement' });
  await press(page, 'Ajouter l’interaction');
  const crossed = await coefficients(page);
  await follow(page, 'Préparer');
  await fill(page, { Opération: 'Prendre un logarithme', Colonne: 'durée' });
  await press(page, 'Ajouter l’étape');
  await see(page, 'Prendre le logarithme de');
  await follow(page, 'Modèle');
  await see(page, 'ln(durée) × logement');
  assert.equal(Object.keys(await coefficients(page)).length, Object.keys(crossed).length);

  await follow(page, 'Préparer');
  const undo = page.locator('main').getByRole('button', { name: /^Annuler/ });
  await undo.click();
  await undo.waitFor({ state: 'detached' });
  await follow(page, 'Modèle');
  assert.deepEqual(await coefficients(page), crossed);
});

test('clustering changes the errors alone, and a label typed in a menu is kept when the menu closes', async () => {
  const page = await start();
  await fitFive(page);
  const estimates = async () => Object.values(await coefficients(page)).map(({ estimate }) => estimate);
  const plain = await estimates();
  await page.getByText('Méthode et options').click();
  await fill(page, { 'Erreurs en grappes par': 'durée' });
  await see(page, 'forme aussi les grappes');
  assert.deepEqual(await estimates(), plain);

  await press(page, 'Termes et libellés, compte');
  await page.getByText('Libellés', { exact: true }).click();
  await field(page, 'Libellé de A14, compte').fill('Sans compte');
  await press(page, 'Termes et libellés, compte');
  await page.getByRole('rowheader', { name: 'Sans compte' }).waitFor();
});
