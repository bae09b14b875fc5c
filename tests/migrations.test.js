import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, download, enter, field, fill, follow, press, see, singleFile, useBrowser,
} from './support/browser.js';
import { command } from './support/files.js';

const open = useBrowser();
const screen = `${singleFile}#/portfolio/migrations`;
const french = { locale: 'fr-FR', viewport: { width: 390, height: 800 } };

// Simulated. By hand, at the ends of 2019, 2020 and 2021, the firms are A A A, A B B, B D, A NR B, and – B A.
// From A: 2 stay, 1 goes to B and 1 is withdrawn. From B: 1 each to A, B and D.
const actions = `firm,date,rating
F1,2019-02-14,A
F1,2022-03-15,B
F2,2019-12-31,A
F2,2020-06-20,B
F3,2019-05-17,B
F3,2020-04-13,D
F4,2019-07-19,A
F4,2020-01-21,NR
F4,2021-09-23,B
F5,2020-08-18,B
F5,2021-10-27,A
`;
const counted = [['A', '66.67%', '33.33%', '0.00%', '3'], ['B', '33.33%', '33.33%', '33.33%', '3']];

// Simulated. Without its withdrawals, A is 90, 8, 2 and B is 10, 70, 20: 0.02 + 0.9 × 0.02 + 0.08 × 0.2 is 5.4 %.
const published = Buffer.from('Taux de passage simulés\nDe;A;B;Défaut;NR\nA;81;7,2;1,8;10\nB;8;56;16;20\n', 'latin1');

test('rating actions are refused, mended by two clicks, and kept in a draft and a study', async () => {
  const page = await open(screen);
  await choose(page, 'History file', actions, 'actions.csv');
  await fill(page, { 'Default is': 'D' });
  await see(page, /looks like a list of rating actions/);
  await press(page, 'Count by cohorts of 12 months');
  await press(page, 'Treat “NR” as withdrawn');
  await see(page, /Moves to “NR” are withdrawals/);
  assert.deepEqual((await cells(page, 'Migration matrix')).slice(0, 2), counted);
  await page.getByText('Rating actions and withdrawn ratings').click();
  assert.equal(await field(page, 'Cohorts, in months').inputValue(), '12');
  await assertAccessible(page);

  await page.reload();
  await choose(page, 'History file', actions, 'actions.csv');
  assert.deepEqual((await cells(page, 'Migration matrix')).slice(0, 2), counted);

  await page.goto(`${singleFile}#/build/report`);
  const { migration } = JSON.parse(await download(page, 'Save the study')).study.plan;
  assert.deepEqual([migration.cohorts, migration.withdrawn], [12, ['NR']]);
});

test('in French, a survival curve sends rating actions to cohorts, which can be set by hand', async () => {
  const page = await open(`${singleFile}#/portfolio/survival`, french);
  await choose(page, 'Fichier d’historique', actions);
  await fill(page, { 'Colonne à expliquer': 'rating' });
  await fill(page, { 'Valeur du défaut': 'D' });
  await press(page, 'Compter les migrations par cohortes annuelles');
  await see(page, /Calcul sur 2.cohortes de 12.mois/);
  await page.getByText('Décisions de notation et notes retirées').click();
  await fill(page, { 'État de retrait': 'NR' });
  await see(page, /sont des retraits de note/);
  assert.match((await cells(page, 'Matrice de migration'))[0][1], /^66,67/);
  await enter(page, { 'Cohortes, en mois': '5' });
  await see(page, /pas de période de 5.mois/);
  await assertAccessible(page);
});

test('in French, a matrix file in a code page has its withdrawn column spread', async () => {
  const page = await open(screen, french);
  await press(page, 'Ouvrir ou coller une matrice');
  await choose(page, 'Fichier de matrice', published, 'matrice.csv');
  await page.getByRole('button', { name: /NR.*comme un retrait de note/ }).click();
  assert.match((await cells(page, 'PD cumulée'))[1][1], /^5,40/);
  assert.match(await field(page, 'Matrice').inputValue(), /Défaut/);
  await assertAccessible(page);

  const { states } = command(['migrate', '-', '--matrix', '--withdrawn', 'NR'], published);
  assert.ok(Math.abs(states[0].cumulative_pd[1] - 0.054) < 1e-12);
});

// By hand: 4 of 200 moves from A end in default, and 45 % of 2 % of 1,000 is 9.
test('counts without row labels are rescaled by a click, and give a loan its loss', async () => {
  const page = await open(screen);
  await press(page, 'Open or paste a matrix');
  await choose(page, 'Matrix file', 'A,B,D\n180,16,4\n10,70,20\n');
  await press(page, 'Rescale the rows');
  assert.equal((await cells(page, 'Cumulative PD'))[1][1], '5.40%');
  await see(page, /The rows have no labels/);

  await follow(page, 'IFRS 9');
  await choose(page, 'Loans file', 'grade,ead,rate,months\nA,1000,0,12\n');
  await fill(page, { 'Lifetime PDs from': 'Migration matrix' });
  await see(page, /\b9\.00\b/);
});
