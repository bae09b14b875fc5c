import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertAccessible, cells, choose, download, fill, follow, press, rating, see, singleFile, useBrowser } from './support/browser.js';
import { command, repeated, scratch } from './support/files.js';
import { makeKit } from './support/kit.js';

const open = useBrowser();

/** Default rates at three terms, which the model below can follow exactly: each housing has its own spline. */
const DEFAULTS = { locataire: { 12: 20, 24: 60, 36: 50 }, propriétaire: { 12: 30, 24: 10, 36: 40 } };
const loans = repeated('durée,logement,défaut', Object.entries(DEFAULTS).flatMap(([home, terms]) =>
  Object.entries(terms).flatMap(([months, defaults]) => [[`${months},${home},1`, defaults], [`${months},${home},0`, 100 - defaults]])));

const plain = (text) => text.replace(/\s/g, ' ');

// By hand. The model is saturated, so a tenant at 24 months has the cell's own PD, and its log-odds the variance 1/60 + 1/40.
// Tenants' mean log-odds is ln(0.25 × 1.5 × 1) / 3, and ln 1.5 is 0.732 above it. Housing adds (ln 1.5 + ln 9) / 2.
test('an agent scores in French with a spline, an interaction and intervals', async (t) => {
  const path = join(scratch(t), 'model.json');
  const terms = ['--spline', 'durée=3', '--interaction', 'durée:logement', '--intervals'];
  command(['fit', '-', '--target', 'défaut', '--bad', '1', '--no-cv', '--save', path, ...terms], loans);

  const page = await open(`${singleFile}#/score/applicant`, { locale: 'fr-FR' });
  await choose(page, 'Ouvrir un fichier de modèle', readFileSync(path), 'model.json');
  await see(page, JSON.parse(readFileSync(path)).fingerprint);
  assert.deepEqual(await page.locator('form label').allTextContents(), ['Référence', 'durée', 'logement']);
  await fill(page, { durée: '24', logement: 'locataire' });
  await press(page, 'Noter');
  assert.equal(plain((await rating(page)).PD), '60,00 %');
  await see(page, /Intervalle de confiance à 95\s% de la PD\s: de 50,13\s% à 69,12\s%/);
  await see(page, /accroît le plus le risque\s: logement \(locataire\) et durée \(24\)/);
  await page.getByText(/ajoute 1,301 au risque.*ajoute 0,732 au risque/).waitFor({ state: 'attached' });
  await assertAccessible(page);

  await follow(page, 'Un fichier');
  await choose(page, 'Fichier de demandeurs', 'durée;logement\n24;locataire\n24;propriétaire\n24;péniche\n');
  const rows = await cells(page, 'Demandeurs notés');
  const figures = [['60,00 %', '50,13 %', '69,12 %'], ['10,00 %', '5,47 %', '17,60 %'], ['', '', '']];
  assert.deepEqual(rows.map((row) => row.slice(2, 5).map(plain)), figures);
  assert.match((await download(page, 'Télécharger en CSV')).toString(), /score;pd;pd_basse;pd_haute;note/);

  await follow(page, 'Modèles');
  const variables = (await cells(page, 'Fonction de score')).map(([variable]) => variable);
  assert.deepEqual(variables.slice(-3), ['durée′', 'durée × logement', 'durée′ × logement']);

  // A copy may advise on the term, and its kit works alone. The advice is the longest term that is not refused.
  await press(page, 'Concevoir le formulaire');
  await press(page, 'durée');
  await page.getByLabel(/^Modifiable/).check();
  await press(page, 'Garder ce modèle');
  const kitPath = join(scratch(t), 'kit.html');
  writeFileSync(kitPath, await makeKit(page));
  const kit = await open(pathToFileURL(kitPath).href, { locale: 'fr-FR', offline: true });
  await fill(kit, { durée: '24', logement: 'locataire' });
  await press(kit, 'Noter');
  await see(kit, /de 50,13\s% à 69,12\s%/);
  const [advised] = (await kit.getByText(/au lieu de 24/).textContent()).match(/\d+/);
  const decisions = command(['score', path, '-'], `durée,logement\n${advised},locataire\n${+advised + 1},locataire\n`).rows;
  assert.deepEqual(decisions.map(({ decision }) => decision), ['review', 'refuse']);
});
