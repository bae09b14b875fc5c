import assert from 'node:assert/strict';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Ajv from 'ajv/dist/2020.js';
import { command, root, scratch, simulated } from './support/browser.js';

const read = (...path) => JSON.parse(readFileSync(join(root, ...path)));
const conforms = new Ajv().compile(read('docs/model.schema.json'));
const check = (document) => assert.ok(conforms(document), JSON.stringify(conforms.errors));

// By hand, from the fixture's card. The constant is 500, and 600 points stand for odds of 50 to 1, doubling every 20.
test('a model file of version 1 still opens and gives the same scores', () => {
  const applicants = 'debt,income,home,late\n30,100,own,0\n900,100,barge,-9\n,100,rent,2\n10,0,,99\n';
  const { fingerprint, rows } = command(['score', join(root, 'tests/fixtures/model-1.json'), '-'], applicants);
  assert.equal(fingerprint, read('tests/fixtures/model-1.json').fingerprint);
  assert.deepEqual(rows.map(({ score }) => score), [500 + 10 + 60 + 30, 500 - 20 + 0 - 5, 500 + 40 + 0 - 10, 500 + 40 + 60 + 15]);
  assert.deepEqual(rows.map(({ grade }) => grade), ['A', 'B', 'B', 'A']);
  assert.ok(Math.abs(rows[0].pd - 1 / 51) < 1e-15);
});

test('the schema accepts presets, fixtures, the manual’s example and fresh fits, and not a stray field', (t) => {
  readdirSync(join(root, 'static/models')).forEach((name) => check(read('static/models', name)));
  check(read('tests/fixtures/model-1.json'));
  const path = join(scratch(t), 'model.json');
  writeFileSync(path, readFileSync(join(root, 'docs/model-file.md'), 'utf8').match(/```json(.*?)```/s)[1]);
  assert.equal(command(['score', path, '-'], 'debt,equity\n200,100\n').rows[0].score, 1);
  for (const options of [[], ['--scorecard'], ['--link', 'probit', '--missing', 'impute']]) {
    command(['fit', '-', '--target', 'default', '--bad', '1', '--save', path, ...options], simulated(500, 3));
    check(JSON.parse(readFileSync(path)));
  }
  assert.equal(conforms({ ...read('static/models/course.json'), stray: 1 }), false);
});
