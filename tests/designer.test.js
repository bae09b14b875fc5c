import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Ajv from 'ajv/dist/2020.js';
import { assertAccessible, cells, choose, dist, download, field, fill, fit, follow, openTab, press, rating, see, singleFile, useBrowser } from './support/browser.js';
import { repeated, root, scratch } from './support/files.js';
import { serve } from './support/server.js';

const open = useBrowser();
const policy = () => JSON.parse(readFileSync(join(root, 'tests/fixtures/policy-2.json')));
const plain = (text) => text.replace(/\s/g, ' ');
const openField = (page, name) => page.getByRole('button', { name: new RegExp(`(^| )${name}$`), expanded: false }).click();
const described = (control) => control.evaluate((one) => one.getRootNode().getElementById(one.getAttribute('aria-describedby')).innerText);

/** Made by formula. Ages run from 19 to 68, amounts from 256 to 9,156, and `Home` is a code from 0 to 2. */
function loans(withTerm) {
  const line = (row) => {
    const cells = [19 + ((row * 7) % 50), 256 + ((row * 13) % 90) * 100, row % 3, row % 4 < 2 ? 'A11' : 'A12'];
    return [...cells, ...(withTerm ? [6 + (row % 31)] : []), +((row * 11) % 17 < 3 + 2 * (row % 3))].join(',');
  };
  return `age,amount,Home,checking,${withTerm ? 'term,' : ''}default\n${Array.from({ length: 300 }, (_, row) => line(row)).join('\n')}\n`;
}

test('head office words a fitted model’s form, tries it, and carries it over to the next fit', async () => {
  const page = await open();
  await fit(page, loans(false));
  await press(page, 'Hand it out');
  await press(page, 'Design the form');
  const preview = page.getByRole('region', { name: 'Preview' });
  await fill(preview, { age: '40', amount: '3000', Home: '1', checking: 'A11' });
  await press(preview, 'Score');
  const before = await rating(preview);

  await press(page, 'Mark as protected');
  await see(page, 'The score uses protected data: “age”.');
  await press(page, 'Propose limits from training');
  await see(preview, 'From 250 to 9,200.');
  await fill(preview, { age: '12', amount: '-5000' });
  await see(preview, '“age” must be between 19 and 68. “amount” must be between 250 and 9,200.');
  assert.match(await described(field(preview, 'age')), /^Outside the limits\.\s+From 19 to 68\.$/);
  await fill(preview, { age: '40', amount: '3000' });

  await openField(page, 'checking');
  await fill(page, { 'Label, English': 'Account', 'Label, French': 'Compte', 'Answer A11, English': 'Overdrawn', 'Answer A11, French': 'À découvert' });
  await openField(page, 'Home');
  await press(page, 'Name its values');
  await fill(page, { 'Answer 1, English': 'Tenant', 'Answer 1, French': 'Locataire', 'Help, English': 'Ask for a receipt' });
  await fill(page, { 'New section': 'Client' });
  await press(page, 'Add the section');
  await fill(page, { Section: 'Client' });
  await fill(page, { 'New open question, such as a name or a village': 'AGE' });
  await press(page, 'Add the question');
  await see(page, 'The name “AGE” is used twice.');
  await fill(page, { 'New open question, such as a name or a village': 'Village' });
  await press(page, 'Add the question');
  await field(page, 'Required').check();
  // The keyboard stays on the button as its field climbs into the section, then to its top.
  await page.getByRole('button', { name: 'Move up, Village' }).focus();
  for (const above of ['Account', 'amount', 'age']) {
    await page.keyboard.press('Enter');
    await preview.locator(`.field:has(label:text-is("Village")) + .field label:text-is("${above}")`).waitFor();
    await page.locator('[name="Move up, Village"]:focus').waitFor();
  }
  await page.keyboard.press('Enter');
  await field(preview.getByRole('group', { name: 'Client' }), 'Village').waitFor();
  assert.deepEqual(await preview.locator('label').allTextContents(), ['Home', 'Village', 'age', 'amount', 'Account']);
  await press(preview, 'Score');
  await see(preview, '“Village” is missing.');
  assert.equal(await preview.locator('.rating').count(), 0);
  await fill(preview, { Village: 'Tizi' });
  await press(preview, 'Score');
  assert.deepEqual(await rating(preview), before);
  await assertAccessible(page);

  await press(page, 'In French');
  await fill(preview, { Compte: 'À découvert', Home: 'Locataire' });
  await preview.getByRole('button', { name: 'Noter' }).waitFor();
  assert.equal(await described(field(preview, 'Home')), 'Ask for a receipt');
  await press(page, 'Keep this model');
  const saved = JSON.parse(await download(page, 'Save model'));
  const conforms = new Ajv().compile(JSON.parse(readFileSync(join(root, 'docs/model.schema.json'))));
  assert.ok(conforms(saved), JSON.stringify(conforms.errors));
  assert.deepEqual(saved.model.form.sections, [{ title: { en: 'Client', fr: 'Client' }, fields: ['Home', 'Village'] }]);

  const next = await open();
  await follow(next, 'Score');
  await choose(next, 'Open a model file', JSON.stringify(saved), 'model.json');
  await field(next, 'Village').waitFor();
  await follow(next, 'Build');
  await fit(next, loans(true));
  await press(next, 'Hand it out');
  await press(next, 'Design the form');
  await next.getByText('Take over the form of another model').click();
  await press(next, 'Take it over');
  await see(next, 'New, and still to be worded: “term”.');
  await next.getByText('Effect of the limits on past loans').click();
  await see(next, 'The limits would reject none of the 300 past loans.');
  await next.reload();
  await field(next, 'Account').waitFor();
  assert.deepEqual(await next.getByRole('region', { name: 'Preview' }).locator('label').allTextContents(), ['Home', 'Village', 'age', 'amount', 'Account', 'term']);
});

// By hand: 40 of the 100 loans defaulted. The rule catches 20, of which 16 defaulted, against 24 of the other 80.
// S = −2 − 0.03 × 40 + 0.0002 × amount refuses the 6 of 20,000 anyway, so 14 decisions change.
test('a rule on a column outside the score shows its effect on a file of past loans, in French', async () => {
  const file = policy();
  file.model.inputs.length = 2;
  delete file.model.rules;
  delete file.model.judgement;
  const page = await open(`${singleFile}#/score/models`, { locale: 'fr-FR' });
  await choose(page, 'Ouvrir un fichier de modèle', JSON.stringify(file), 'model.json');
  await page.getByRole('heading', { name: 'Politique', exact: true }).waitFor();
  await press(page, 'Concevoir le formulaire');
  await openTab(page, 'Règles');
  await press(page, 'Ajouter une règle');
  await fill(page, { 'Nom, règle 1': 'Impayés', 'Condition, règle 1': 'retard > 30' });
  await see(page, /Le formulaire ne demande pas «\sretard\s»/);
  await press(page, 'L’ajouter au formulaire');
  await see(page, /Données\s: age, amount, retard\./);
  const past = [['40;1000;45;1', 10], ['40;1000;45;0', 4], ['40;20000;60;1', 6], ['40;1000;0;1', 21], ['17;1000;0;1', 3], ['40;1000;0;0', 56]];
  await choose(page, 'Choisir un fichier de prêts passés', repeated('age;amount;retard;défaut', past));
  assert.deepEqual((await cells(page, 'Effet de chaque règle'))[0].map(plain), ['Impayés', 'Refuser', '20', '20,0 %', '80,0 %', '30,0 %', '14']);
  await see(page, 'Les limites rejetteraient 3 des 100 prêts passés.');
  await assertAccessible(page);
  await choose(page, 'Choisir un fichier de prêts passés', repeated('age;amount;autre;défaut', past), 'autre.csv');
  await see(page, /La règle «\sImpayés\s» n’a pas été testée\s: il manque «\sretard\s»/);
});

function designed() {
  const file = policy();
  file.model.inputs[0] = { ...file.model.inputs[0], whole: true, help: { en: 'In full years', fr: 'En années révolues' } };
  file.model.form = {
    questions: [{ name: 'village', required: true }],
    sections: [{ title: { en: 'Loan', fr: 'Prêt' }, fields: ['books', 'amount', 'village'] }],
  };
  return JSON.stringify(file);
}

test('on a phone the form has keypads, a key for the sign, and large targets', async () => {
  const page = await open(`${singleFile}#/score/applicant`, { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  await choose(page, 'Open a model file', designed(), 'model.json');
  await fill(page, { village: 'Tizi', arrears: '5' });
  const keypads = await Promise.all(['age', 'amount', 'village'].map((name) => field(page, name).getAttribute('inputmode')));
  assert.deepEqual(keypads, ['numeric', 'decimal', null]);
  // Of the three numbers, only `arrears` is not known to be positive.
  await press(page, 'Change the sign');
  assert.equal(await field(page, 'arrears').inputValue(), '-5');
  await press(page, 'Score');
  await page.locator('select[aria-invalid]:focus').waitFor();
  assert.ok((await field(page, 'age').boundingBox()).height >= 44);
  await assertAccessible(page);
});

test('the widget shows the designed form, keeps its answers through a change of language, and announces them', async (t) => {
  const site = scratch(t);
  cpSync(join(dist, 'widget'), site, { recursive: true });
  writeFileSync(join(site, 'model.json'), designed());
  writeFileSync(join(site, 'index.html'), `<!doctype html><html lang="en"><title>Intranet</title>
    <script type="module" src="ardoise-widget.js"></script><ardoise-scorer model="model.json"></ardoise-scorer>`);
  const page = await open((await serve(t, site, {})).address, { expectedError: /404/ });
  await page.evaluate(() => document.addEventListener('ardoise-score', ({ detail }) => (window.heard = detail)));
  await fill(page, { age: '40', amount: '8,000', arrears: '0', books: 'informal', village: 'Tizi' });
  await page.locator('ardoise-scorer').evaluate((element) => (element.lang = 'fr'));
  await page.getByRole('group', { name: 'Prêt' }).waitFor();
  assert.match(await described(field(page, 'age')), /^De 18 à 90\.\s+En années révolues$/);
  await press(page, 'Noter');
  // By hand: S = −2 − 0.03 × 40 + 0.0002 × 8,000 = −1.6.
  assert.equal(plain((await rating(page)).PD), '16,80 %');
  assert.deepEqual(await page.evaluate(() => [window.heard.grade, window.heard.answers]), ['B', { village: 'Tizi' }]);
  await assertAccessible(page);
  await fill(page, { village: '' });
  await page.locator('.rating').waitFor({ state: 'detached' });
});
