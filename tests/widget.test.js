import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { assertAccessible, delsol, dist, field, fill, fit, press, rating, useBrowser } from './support/browser.js';
import { command, root, scratch, twoByTwo } from './support/files.js';
import { serve } from './support/server.js';

const open = useBrowser();
const policy = { 'content-security-policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
const applicant = { AF: 14.6, TIF: 0.03, CAF: 0.38, P: 6.66, RN: 4.31, PS: 66.75 };
const folder = mkdtempSync(join(tmpdir(), 'ardoise-'));
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
const write = (name, text) => writeFileSync(join(folder, name), text);

before(() => {
  write('package.json', '{ "type": "module" }');
  run('npm', 'install', '--offline', '--no-audit', '--no-fund', `./${run('npm', 'pack', '--offline', join(dist, 'widget')).trim()}`);
  write('altman.json', readFileSync(join(root, 'static/models/altman.json')));
  write('invalid.json', '{ "format": "ardoise-model", "version": 1 }');
  write('hostile.css', 'ardoise-scorer, form, input, label, button, .field { color: white !important; font-size: 60px !important } input { display: none }');
  write('index.html', `<!doctype html><html lang="en"><title>Intranet</title><link rel="stylesheet" href="hostile.css">
    <script type="module" src="node_modules/ardoise-widget/ardoise-widget.js"></script>
    <ardoise-scorer id="a" model="course"></ardoise-scorer><ardoise-scorer id="b" model="altman.json" lang="fr"></ardoise-scorer>`);
});
after(() => rmSync(folder, { recursive: true }));

const intranet = async (t) => open((await serve(t, folder, policy)).address, { expectedError: /404/ });

test('two widgets score apart, under a strict policy and hostile styles, and store nothing', async (t) => {
  const page = await intranet(t);
  const [a, b] = [page.locator('#a'), page.locator('#b')];
  await page.evaluate(() => document.addEventListener('ardoise-score', ({ detail }) => (window.heard = detail)));
  await fill(a, delsol);
  await press(a, 'Score');
  assert.equal((await rating(a)).PD, '21.47%');
  const [row] = command(['score', 'course', '-'], `${Object.keys(applicant)}\n${Object.values(applicant)}\n`).rows;
  assert.deepEqual(await page.evaluate(() => window.heard), row);
  assert.deepEqual(await a.evaluate((element, applicant) => element.score(applicant), applicant), row);

  await press(b, 'Noter');
  assert.match(await b.getByRole('alert').textContent(), /Il manque/);
  await a.evaluate((element) => element.style.setProperty('--ardoise-text', 'rgb(1, 2, 3)'));
  const looks = await a.locator('label').first().evaluate((label) => [getComputedStyle(label).color, getComputedStyle(label).fontSize]);
  assert.deepEqual(looks, ['rgb(1, 2, 3)', '14px']);
  await assertAccessible(page);
  assert.deepEqual(await page.evaluate(async () => [localStorage.length, sessionStorage.length, await indexedDB.databases()]), [0, 0, []]);
});

test('a widget scores a model with products, and gives its interval', async (t) => {
  const path = join(root, 'tests/fixtures/model-2.json');
  const a = (await intranet(t)).locator('#a');
  await a.evaluate((element, model) => (element.model = model), JSON.parse(readFileSync(path)));
  const answers = { months: '4', home: 'rent', job: 'trader', zone: '2' };
  await fill(a, answers);
  await press(a, 'Score');
  // By hand, in formats.test.js: a score of 3.75, with a standard error of 1.
  await a.getByText('95% confidence interval of the PD: 85.69% to 99.67%.').waitFor();
  const [row] = command(['score', path, '-'], `${Object.keys(answers)}\n${Object.values(answers)}\n`).rows;
  assert.deepEqual(await a.evaluate((element, answers) => element.score(answers), answers), row);
});

test('a widget survives being moved, follows its attributes, and explains a bad model', async (t) => {
  const a = (await intranet(t)).locator('#a');
  await fill(a, delsol);
  await a.evaluate((element) => {
    element.remove();
    document.body.append(element);
    element.lang = 'fr';
  });
  await press(a, 'Noter');
  assert.equal((await rating(a)).Décision, 'Accepter');
  for (const [model, message] of [['absent.json', /n’a pas pu être chargé/], ['invalid.json', /endommagé/], ['', /Aucun modèle/]]) {
    await a.evaluate((element, model) => element.setAttribute('model', model), model);
    await a.getByRole('alert').filter({ hasText: message }).waitFor();
  }
  await a.evaluate(async (element) => (element.model = await (await fetch('altman.json')).json()));
  await field(a, 'Réserves (montant)').waitFor();
});

test('the snippet that the app writes, in French, runs the model that it saves', async (t) => {
  const [app, site] = [await open(), scratch(t)];
  await fit(app, twoByTwo);
  await press(app, 'Hand it out');
  await app.locator('[name="Français"]').click();
  const [model] = await Promise.all([app.waitForEvent('download'), press(app, 'Enregistrer le modèle')]);
  await model.saveAs(join(site, model.suggestedFilename()));
  await app.getByText('Intégrer à une page d’intranet').click();
  const snippet = await app.getByText('<ardoise-scorer').textContent();
  writeFileSync(join(site, 'index.html'), `<!doctype html><meta charset="utf-8"><title>Intranet</title>${snippet}`);
  cpSync(join(dist, 'widget'), site, { recursive: true });

  const page = await open((await serve(t, site, policy)).address, { expectedError: /404/ });
  await fill(page, { home: 'rent' });
  await press(page, 'Noter');
  assert.match((await rating(page)).PD, /^60,00\s%$/);
});

test('the package scores without a form, and its types hold', () => {
  write('use.js', `import { score } from 'ardoise-widget/scoring'; console.log((await score('course', ${JSON.stringify(applicant)})).grade);`);
  assert.equal(run('node', 'use.js').trim(), 'B');
  write('use.ts', `import 'ardoise-widget';
    const row = await document.querySelector('ardoise-scorer')!.score({ AF: 1 });
    export const pd: number | null = row.pd;
    // @ts-expect-error A PD is not text.
    export const wrong: string = row.pd;`);
  assert.equal(run(join(root, 'node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts'), '');
});
