// Random sequences of choices. After each one, the screen and the report must be those of the saved study, replayed afresh.
// The command is the reference for all that it prints. A second page, which has only ever had that study, is for the rest.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { choose, download, field, openTab, press, saved, useBrowser } from './support/browser.js';
import { command, scratch, seeded } from './support/files.js';
import { assertReplayed, settled } from './support/replay.js';

const open = useBrowser();
const SEEDS = (process.env.WALK_SEEDS ?? '1,2,3').split(',').map(Number);
const SCREENS = ['build/model', 'build/validation', 'build/grades', 'portfolio/capital', 'portfolio/ecl'];
const VARIABLES = ['income', 'debt', 'home'];
const FRENCH = {
  'Portfolio file': 'Fichier du portefeuille',
  'Method and options': 'Méthode et options',
  'Kind of model': 'Type de modèle',
  'Test sample': 'Échantillon test',
  Calibration: 'Calibrage',
  'Grades, at most': 'Notes, au plus',
  'Build the scale': 'Construire la grille',
  'Use this cut-off': 'Appliquer ce seuil',
  'Use the portfolio from Build': 'Utiliser le portefeuille modélisé',
  'Save the study': 'Enregistrer l’étude',
  'Download the report': 'Télécharger le rapport',
  'Open a study': 'Ouvrir une étude',
  'The study’s file': 'Fichier de l’étude',
  Undo: 'Annuler le dernier choix',
  Redo: 'Rétablir',
};

/** Simulated loans, with what Portfolio needs. */
function simulatedLoans(seed, rows) {
  const random = seeded(seed);
  const line = () => {
    const [income, debt, home] = [random(), random(), Math.floor(random() * 3)];
    const pd = 1 / (1 + Math.exp(1 + 3 * income - 2.5 * debt - 0.4 * home));
    const amount = 1000 + 100 * Math.floor(random() * 50);
    return [income.toFixed(3), debt.toFixed(3), ['own', 'rent', 'shared'][home], amount, `${(4 + random() * 6).toFixed(1)}%`, `${random() < 0.5 ? 36 : 60} months`, +(random() < pd)];
  };
  return ['income,debt,home,loan_amnt,int_rate,term,default', ...Array.from({ length: rows }, line)].join('\n');
}

const FILES = { 'north.csv': simulatedLoans(11, 500), 'south.csv': simulatedLoans(12, 400) };

/** A user who keeps their own account of what each study should hold. */
class Walker {
  lang = 'en';
  file = 'north.csv';
  /** The choices of each file, as last seen. */
  left = {};
  past = [];
  future = [];

  constructor(page, random) {
    this.page = page;
    this.pick = (items) => items[Math.floor(random() * items.length)];
  }

  word = (english) => (this.lang === 'fr' ? FRENCH[english] : english);
  give = () => choose(this.page, this.word('Portfolio file'), FILES[this.file], this.file);

  async go(address, page = this.page) {
    await page.evaluate((address) => { location.hash = address; }, `#/${address}`);
    if (address === 'build/model') await openTab(page, 'Tests');
  }

  async changeList(label, places) {
    const list = field(this.page, this.word(label)).and(this.page.locator('select'));
    const now = await list.evaluate((list) => list.selectedIndex);
    return (await list.selectOption({ index: this.pick(places.filter((place) => place !== now)) }))[0];
  }

  /** Each action returns the choices that it must lead to, if it leads to known ones. */
  actions = {
    file: async () => {
      this.file = Object.keys(FILES).find((name) => name !== this.file);
      await this.go('build/data');
      await this.give();
      await this.page.getByRole('heading', { name: this.file }).waitFor();
      return this.reopened();
    },
    variables: async () => {
      await this.go('build/variables');
      await field(this.page, this.pick(VARIABLES.slice(1))).click();
    },
    method: async () => {
      await this.go('build/model');
      await settled(this.page);
      if (!(await field(this.page, this.word('Kind of model')).isVisible())) await this.page.getByText(this.word('Method and options')).click();
      await this.changeList(...this.pick([['Kind of model', [0, 1, 2]], ['Test sample', [0, 2, 3]], ['Calibration', [0, 1, 2]]]));
    },
    scale: async () => {
      await this.go('build/grades');
      await settled(this.page);
      this.grades = await this.changeList('Grades, at most', [0, 1, 2, 3]);
      await settled(this.page);
      await press(this.page, this.word('Build the scale'));
    },
    'cut-off': async () => {
      await this.go('build/validation');
      await settled(this.page);
      await this.page.getByRole('button', { name: this.word('Use this cut-off') }).first().click();
    },
    portfolio: async () => {
      await this.go('portfolio/capital');
      await press(this.page, this.word('Use the portfolio from Build'));
    },
    language: async () => {
      this.lang = this.lang === 'en' ? 'fr' : 'en';
      await press(this.page, this.lang.toUpperCase());
      return this.left[this.file];
    },
    undo: () => this.travel('Undo', this.past, this.future),
    redo: () => this.travel('Redo', this.future, this.past),
    reload: async () => {
      await saved(this.page);
      const address = await this.page.evaluate('location.hash');
      await this.go('build/data');
      await this.page.reload();
      await this.give();
      await this.page.getByRole('heading', { name: this.file }).waitFor();
      await this.go(address.slice(2));
      return this.reopened();
    },
  };

  reopened() {
    this.past = [];
    this.future = [];
    return this.left[this.file];
  }

  async travel(button, from, to) {
    if (from.length === 0) return this.left[this.file];
    await press(this.page, this.word(button));
    to.push(this.left[this.file]);
    return from.pop();
  }

  note(action, choices) {
    const before = this.left[this.file];
    if (!['undo', 'redo'].includes(action) && before !== undefined && before !== choices) {
      this.past.push(before);
      this.future = [];
    }
    this.left[this.file] = choices;
  }
}

/** What undo and a reload must bring back exactly. */
async function storedChoices(page) {
  await saved(page);
  return page.evaluate(() => new Promise((done) => {
    indexedDB.open('ardoise').onsuccess = ({ target: { result: db } }) => {
      db.transaction('drafts').objectStore('drafts').get(`study-${sessionStorage['ardoise.study']}/saved`).onsuccess = ({ target }) => {
        db.close();
        const { recipe, scale, judging, plan } = JSON.parse(target.result).value.choices;
        done(JSON.stringify({ recipe, scale, judging, tie: plan.tie }));
      };
    };
  }));
}

async function freshPage(walker, study) {
  const page = await open(undefined, { locale: walker.lang === 'fr' ? 'fr-FR' : 'en-GB' });
  await choose(page, walker.word('Open a study'), study, 'study.json');
  await choose(page, walker.word('The study’s file'), FILES[walker.file], walker.file);
  await page.getByRole('button', { name: walker.word('Download the report') }).waitFor();
  return page;
}

for (const seed of SEEDS) {
  test(`walk ${seed}: every figure is that of the saved study`, async (t) => {
    const [path, report] = ['study.json', 'report.html'].map((name) => join(scratch(t), name));
    const random = seeded(seed * 7919 + 104729);
    const walker = new Walker(await open(), random);
    const { page } = walker;
    await walker.give();
    await page.getByRole('heading', { name: walker.file }).waitFor();
    walker.note('file', await storedChoices(page));
    // Every action comes at least once, and those that others build on twice.
    const names = [...Object.keys(walker.actions), 'variables', 'method', 'undo', 'file'];
    const steps = ['portfolio', ...names.map((name) => [random(), name]).sort(([a], [b]) => a - b).map(([, name]) => name)];
    const compared = new Set();

    for (const [place, action] of steps.entries()) {
      const context = `seed ${seed}, after ${steps.slice(0, place + 1).join(', ')}`;
      const expected = await walker.actions[action]();
      // First the screen that was up during the change, where a stale figure would be.
      const screens = new Map([[(await page.evaluate('location.hash')).slice(2), await settled(page)]]);
      const choices = await storedChoices(page);
      if (expected !== undefined) assert.equal(choices, expected, context);
      walker.note(action, choices);
      for (const address of [walker.pick(SCREENS), walker.pick(SCREENS)].filter((address) => !screens.has(address))) {
        await walker.go(address);
        screens.set(address, await settled(page));
      }

      await walker.go('build/report');
      const html = String(await download(page, walker.word('Download the report')));
      const study = await download(page, walker.word('Save the study'));
      writeFileSync(path, study);
      const replay = command(['run', path, '-', '--report', report, '--lang', walker.lang], FILES[walker.file]);
      const written = readFileSync(report, 'utf8');
      assert.ok(written === html, `${context}: the report differs`);
      replay.sentences = written.match(/<p>.*<\/p>/g);
      // Score only follows a study that has gone as far as a model.
      await walker.go('build/model');
      await settled(page);
      await walker.go('score/models');
      await settled(page);
      assert.ok((await page.locator('main').textContent()).includes(replay.fingerprint), `${context}: Score has another model`);
      const fresh = await freshPage(walker, study);
      for (const [address, screen] of [...screens].filter(([address]) => SCREENS.includes(address))) {
        assertReplayed(screen, replay, walker.lang, `${context}, at ${address}`).forEach((title) => compared.add(title));
        await walker.go(address, fresh);
        // How many grades to propose is asked on that screen, and is no part of the study.
        if (action === 'scale' && address === 'build/grades') await field(fresh, walker.word('Grades, at most')).selectOption(walker.grades);
        assert.deepEqual(screen, await settled(fresh), `${context}, at ${address}`);
      }
      await fresh.context().close();
      await walker.go(walker.pick(SCREENS));
      await settled(page);
    }
    t.diagnostic(`tables compared with the command: ${[...compared].join('; ')}`);
    assert.ok(compared.has('Coefficients') && compared.size >= 12, [...compared].join());
  });
}
