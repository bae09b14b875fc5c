import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, cells, choose, click, coefficients, cutPower, delsol, dist, download, field, figures, fill, fit, follow,
  openProfile, press, rating, saved, see, singleFile, stored, useBrowser,
} from './support/browser.js';
import { root, scratch, twoByTwo } from './support/files.js';
import { erase } from './support/kit.js';
import { serve } from './support/server.js';

const open = useBrowser();
const desk = `${singleFile}#/score/applicant`;

async function decide(page, reference) {
  await fill(page, { ...delsol, Reference: reference });
  await press(page, 'Score');
  await press(page, 'Record the decision');
}

async function references(page) {
  await follow(page, 'History');
  return (await cells(page, 'Decisions')).map((row) => row[1]).sort();
}

test('decisions and a half-filled form survive a killed browser', async (t) => {
  const profile = scratch(t);
  const first = await openProfile(profile, desk);
  await decide(first, 'D-1');
  await press(first, 'Record, then next');
  await fill(first, { Reference: 'half done' });
  await stored(first, 'drafts');
  await cutPower(first);

  const second = await openProfile(profile, desk);
  try {
    assert.equal(await field(second, 'Reference').inputValue(), 'half done');
    assert.deepEqual(await references(second), ['D-1']);
  } finally {
    await second.context().close();
  }
});

test('two tabs keep their own forms and share their decisions', async (t) => {
  const address = `${(await serve(t, dist)).address}#/score/applicant`;
  const [one, two] = await open(address).then(async (page) => [page, await page.context().newPage()]);
  await two.goto(address);
  await decide(one, 'one');
  await decide(two, 'two');
  await stored(two, 'drafts');
  await one.reload();
  assert.equal(await field(one, 'Reference').inputValue(), 'one');
  assert.deepEqual([await references(one), await references(two)], [['one', 'two'], ['one', 'two']]);
});

test('an override needs a reason, and the history is searched and exported', async () => {
  const page = await open(desk);
  await decide(page, 'plain');
  await fill(page, { Reference: '=Émile', Override: 'Refuse' });
  await press(page, 'Record the decision');
  await page.getByRole('alert').waitFor();
  await fill(page, { Reason: 'forged accounts' });
  await press(page, 'Record the decision');
  assert.deepEqual(await references(page), ['=Émile', 'plain']);
  await assertAccessible(page);
  await fill(page, { Search: 'FORGED' });
  const lines = (await download(page, 'CSV, Decisions')).toString().trim().split('\r\n');
  assert.equal(lines.length, 2);
  assert.match(lines[1], /,'=Émile,Refuse,Accept,forged accounts,B,0\.2146.*,14\.6,0\.03,/);
});

test('a portfolio is stored only on request; a backup restores all that was erased, once', async () => {
  const page = await open();
  await fit(page, twoByTwo);
  await press(page, 'Score applicants');
  await fill(page, { home: 'own', Reference: 'R-7' });
  await press(page, 'Score');
  await press(page, 'Record the decision');
  assert.deepEqual(await stored(page, 'portfolios'), []);
  await follow(page, 'Build');
  await field(page, 'Keep this portfolio on this device').check();
  await follow(page, 'Score');
  await follow(page, 'History');
  const backup = await download(page, 'Download a backup');

  await erase(page, 'Erase everything on this device');
  await see(page, 'No decision has been recorded');
  for (const shelf of ['models', 'decisions', 'drafts', 'portfolios']) assert.deepEqual(await stored(page, shelf), []);

  await choose(page, 'Restore a backup', backup.subarray(0, 900), 'cut.json');
  await page.getByRole('alert').filter({ hasText: 'Nothing was restored' }).waitFor();
  for (const news of ['1 model and 1 decision', '0 models and 0 decisions']) {
    await choose(page, 'Restore a backup', backup, 'backup.json');
    await see(page, news);
  }
  await stored(page, 'drafts');
  await page.reload();
  assert.deepEqual(await references(page), ['R-7']);
  await follow(page, 'One applicant');
  assert.equal((await rating(page)).PD, '20.00%');
  await follow(page, 'Build');
  await see(page, '40 defaults among 100 loans');
});

const sabotage = {
  refused: () => { IDBFactory.prototype.open = () => { throw new DOMException('denied', 'SecurityError'); }; },
  // A full disk aborts the transaction after its writes were accepted.
  full: () => { IDBTransaction.prototype.commit = IDBTransaction.prototype.abort; },
};

for (const [state, script] of Object.entries(sabotage)) {
  test(`when storage is ${state}, the user is told and can download the work`, async () => {
    const page = await open(desk, { prepare: (page) => page.addInitScript(script) });
    await decide(page, 'unsaved');
    await page.getByRole('alert').filter({ hasText: 'cannot store your work' }).waitFor();
    const { decisions } = JSON.parse(await download(page, 'Download a backup'));
    assert.deepEqual(Object.values(decisions).map(({ reference }) => reference), ['unsaved']);
  });
}

/** Opens the app on a database that was written without it, as another release would have left it. */
async function withDatabase(t, version, shelves) {
  const { address } = await serve(t, dist);
  const page = await open(`${address}manifest.json`, { expectedError: /404/ });
  await page.evaluate(([version, shelves]) => new Promise((done) => {
    const request = indexedDB.open('ardoise', version);
    request.onupgradeneeded = () => {
      for (const name of ['models', 'decisions', 'drafts', 'portfolios']) {
        const shelf = request.result.createObjectStore(name);
        Object.entries(shelves[name] ?? {}).forEach(([key, document]) => shelf.put(JSON.stringify(document), key));
      }
    };
    request.onsuccess = () => done(request.result.close());
  }), [version, shelves]);
  await page.goto(`${address}#/score/applicant`);
  return page;
}

const version1 = readFileSync(join(root, 'tests/fixtures/backup-1.json'));

test('a store and a backup of version 1 open whole', async (t) => {
  const restored = await open(`${singleFile}#/score/history`);
  await choose(restored, 'Restore a backup', version1, 'backup.json');
  await see(restored, '1 model and 1 decision');
  for (const page of [restored, await withDatabase(t, 1, JSON.parse(version1))]) {
    assert.deepEqual(await references(page), ['R-7']);
    await follow(page, 'One applicant');
    assert.equal((await rating(page)).PD, '20.00%');
    await follow(page, 'Editor');
    assert.equal(await field(page, 'Name, variable 1').inputValue(), 'half typed');
    await follow(page, 'Learn');
    assert.equal(await field(page, 'Score S').inputValue(), '1,297');
  }
});

// By hand: without `other`, tenants have 6 times the odds of owners. The loan expects to lose 1,000 × 2 % × 45 %.
test('the drafts and the kept file of version 1 become studies, once', async () => {
  const backup = JSON.parse(version1);
  const source = Object.entries(backup.drafts).find(([key]) => key.startsWith('source/'))[1].value;
  const outcome = { column: 'default', bad: ['yes'], good: [] };
  const draft = (day, value) => ({ time: `2026-12-${day}T10:00:00.000Z`, value });
  const bands = [{ grade: 'low', from: 0, to: 0.5, decision: 'accept' }, { grade: 'high', from: 0.5, to: 1, decision: 'refuse' }];
  Object.assign(backup.drafts, {
    'source/newer': draft(22, { ...source, name: 'homes.csv' }),
    'kept/newer': draft(22, { ...source, name: 'homes.csv' }),
    'recipe/newer': draft(22, { outcome, predictors: ['home'] }),
    'scale/newer': draft(22, { scale: { on: 'pd', closed: 'low', bands } }),
    'portfolio/later': draft(23, { loans: { typed: [['drawn', '1000'], ['pd', '0.02'], ['lgd', '0.45']] }, topics: ['capital'] }),
  });
  const homes = twoByTwo.trim().split('\n').map((line, row) => `${row ? row % 3 : 'other'},${line}`).join('\n');
  backup.portfolio = Buffer.from(homes).toString('base64');
  const page = await open();
  await choose(page, 'Portfolio file', JSON.stringify(backup), 'backup.json');
  await see(page, 'Backup restored');
  await saved(page);
  await page.reload();
  await follow(page, 'Model');
  assert.deepEqual(Object.entries(await coefficients(page)).slice(1).map(([term, { odds }]) => [term, odds]), [['home=rent', '6.000']]);
  await follow(page, 'Grades');
  assert.deepEqual((await cells(page, 'Rating scale')).map(([grade]) => grade), ['low', 'high']);
  await follow(page, 'Portfolio');
  assert.equal((await figures(page))['Expected loss'], '9.00');
  await click(page.getByRole('link', { name: /Studies$/ }));
  assert.deepEqual(await page.locator('.studies .name').allTextContents(), ['homes', 'loans']);
  await press(page, 'Open, loans');
  await choose(page, 'Portfolio file', twoByTwo);
  await see(page, 'study is open again');
  await click(page.getByRole('link', { name: /Studies$/ }));
  const { drafts } = JSON.parse(await download(page, 'Download a backup'));
  assert.deepEqual(Object.keys(drafts).filter((key) => /^(source|kept|recipe|scale|portfolio)\//.test(key)), []);
});

test('damaged records of a backup are named, and the rest is restored', async () => {
  const backup = JSON.parse(version1);
  const [[model], [decision]] = [backup.models, backup.decisions].map(Object.values);
  backup.models.altered = { ...model, model: { ...model.model, name: { en: 'Altered', fr: 'Altered' } } };
  backup.decisions.broken = { ...decision, reference: 'R-8', result: 'lost' };
  backup.drafts['model/broken'] = null;
  backup.portfolio = 'not base 64';
  const page = await open(`${singleFile}#/score/history`);
  await choose(page, 'Restore a backup', JSON.stringify(backup), 'backup.json');
  await see(page, '1 model and 1 decision');
  const skipped = await page.getByRole('alert').getByRole('listitem').allTextContents();
  assert.deepEqual(skipped.map((text) => text.split(' — ')[0]), [
    'Model “Altered” (altered)', 'Decision “R-8” (broken)', 'Draft “model/broken”', 'The kept portfolio is damaged.',
  ]);
  assert.deepEqual(await references(page), ['R-7']);
});

test('a store from a newer release is left untouched', async (t) => {
  const page = await withDatabase(t, 99, JSON.parse(version1));
  await decide(page, 'later');
  await page.getByRole('alert').filter({ hasText: 'newer Ardoise' }).waitFor();
  assert.equal((await stored(page, 'decisions')).length, 1);
});
