import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, cells, choose, field, inkedPixels, openTab, press, see, singleFile, useBrowser } from './support/browser.js';
import { repeated } from './support/files.js';

const open = useBrowser();

async function fitted(contents, viewport = { width: 1366, height: 768 }) {
  const page = await open(singleFile, { locale: 'fr-FR', viewport });
  await choose(page, 'Fichier du portefeuille', contents);
  await press(page, 'Estimer le modèle');
  await page.getByRole('tab', { name: 'Effets' }).waitFor();
  return page;
}

const unfold = (page, title) => page.locator('summary', { hasText: title }).click();
const plain = (row) => row.map((cell) => cell.replace(/\s/g, ' '));

/** Odds of default of 1/4 at 12 months and of 3/2 at 36: PDs of 20 % and 60 %. */
const byTerm = repeated('durée,défaut', [['12,oui', 10], ['12,non', 40], ['36,oui', 30], ['36,non', 20]]);

/** Eight amounts, at each of which the odds of default are the amount over 16. */
const byAmount = repeated('montant,défaut', [1, 2, 4, 8, 16, 32, 64, 128].flatMap((amount) => [[`${amount},oui`, 2 * amount], [`${amount},non`, 32]]));

// By hand: 12 months multiply the odds by √6 = 2.45, with Woolf's interval. The mean slope of the PD is
// (0.16 + 0.24) / 2 × ln 6 / 24, or 17.92 points a year. The likelihood ratio is the table's G², 17.261.
test('an effect reads the same in its sentence and its chart, and has its margin and its tests', async () => {
  const page = await fitted(byTerm);
  await see(page, '« durée » augmente de 12, la cote de défaut est multipliée par 2,45 (intervalle à 95 % : de 1,57 à 3,83)');
  await unfold(page, 'Graphique des rapports de cotes');
  assert.ok((await inkedPixels(page, 'Rapports de cotes')) > 50);
  await page.getByText('durée (+12) : × 2,45').waitFor({ state: 'attached' });
  await unfold(page, 'Effets marginaux');
  assert.deepEqual((await cells(page, 'Effets marginaux moyens'))[0].slice(0, 3), ['durée', '12', '17,92']);
  await assertAccessible(page);

  await openTab(page, 'Tests');
  await unfold(page, 'chaque variable avec tous ses termes');
  assert.deepEqual(plain((await cells(page, 'Rapport de vraisemblance de chaque variable'))[0]), ['durée', '17,261', '1', '< 0,0001', 'Significatif']);
  await unfold(page, 'vraisemblance profilée');
  assert.equal((await cells(page, 'Intervalles de vraisemblance profilée'))[1][5], '2,4495');
  assert.ok((await cells(page, 'Qualité de l’ajustement')).some(([name]) => name === 'Hannan-Quinn'));
  await assertAccessible(page);

  await openTab(page, 'Résidus');
  await unfold(page, 'Réestimer sans');
  await see(page, 'Les 5 % les plus influents : 5 prêts, dont 5 défauts.');
  assert.equal((await cells(page, 'Estimations sans les prêts les plus influents'))[1].at(-1), 'Même conclusion');
});

test('a wrong straight line is mended by its spline, or by its logarithm', async () => {
  const page = await fitted(byAmount);
  await unfold(page, 'PD selon chaque variable');
  await see(page, 'Une droite ne convient pas à « montant »');
  assert.ok((await inkedPixels(page, 'PD selon montant')) > 200);
  assert.ok((await inkedPixels(page, 'Logit observé selon montant')) > 200);
  await assertAccessible(page);

  await press(page, 'Utiliser une spline');
  await see(page, 'La courbe de « montant » s’ajuste significativement mieux');
  await page.keyboard.press('Control+z');
  await press(page, 'Utiliser son logarithme');
  await see(page, 'Quand « montant » double, la cote de défaut est multipliée par 2,00');
  await see(page, 'Une droite suffit pour « ln(montant) »');
});

test('the plotted variable outlasts a refit, on a phone too', async () => {
  const lines = byAmount.trim().split('\n').map((line, row) => `${row ? `${'ab'[row % 2]},${row % 7}` : 'agence,enfants'},${line}`);
  const page = await fitted(lines.join('\n'), { width: 390, height: 800 });
  await unfold(page, 'PD selon chaque variable');
  await field(page, 'Variable à tracer').selectOption('agence');
  await page.getByRole('checkbox', { name: 'enfants', exact: true }).uncheck();
  await field(page, 'Variable à tracer').locator('option', { hasText: 'enfants' }).waitFor({ state: 'detached' });
  await page.getByRole('img', { name: 'PD selon agence' }).waitFor();
  await assertAccessible(page);
});
