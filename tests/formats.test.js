import assert from 'node:assert/strict';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Ajv from 'ajv/dist/2020.js';
import { command, root, scratch, simulated } from './support/files.js';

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

// By hand. The trees' leaves are 0.1 and 0.3 for x = 1, and 0.5 and 0.3 for x = 3; the curve then halves their mean.
// The network's score is −1 + 2 max(0, x − 2), and its calibration adds 1.
test('trees and networks of version 1 still give the same PDs', () => {
  const pds = (name) => command(['score', join(root, 'tests/fixtures', name), '-'], 'x,name\n1,a\n3,b\n').rows.map(({ pd }) => pd.toFixed(10));
  assert.deepEqual(pds('trees-1.json'), ['0.1000000000', '0.2000000000']);
  assert.deepEqual(pds('network-1.json'), [0, 2].map((score) => (1 / (1 + Math.exp(-score))).toFixed(10)));
});

// By hand, at 4 months. The line adds 1 and the square takes it back. The bend is 1.5 × 4 − 1.5, of which a tenant gets half.
// Zone 2 adds 16 / 8. The variance is 1 − 2 × 4 / 8 + 16 / 16.
test('a model file of version 2 gives its products, comparisons and intervals', () => {
  const applicants = 'months,home,job,zone\n4,own,clerk,1\n4,rent,trader,2\n4,own,trader,\n4,own,clerk,3\n';
  const { fingerprint, rows } = command(['score', join(root, 'tests/fixtures/model-2.json'), '-'], applicants);
  assert.equal(fingerprint, read('tests/fixtures/model-2.json').fingerprint);
  assert.deepEqual(rows.map(({ score }) => score), [-2, -2 + 1 + 0.5 + 2.25 + 2, -2 + 0.5 + 0.75, null]);
  assert.deepEqual(rows[0].pd_interval.map((pd) => Math.log(pd / (1 - pd)).toFixed(6)), ['-3.959964', '-0.040036']);
  assert.match(rows[2].warning, /no loan with this combination of “home” and “job”/);
});

test('the schema accepts presets, fixtures, the manual’s example and fresh fits, and not a stray field', (t) => {
  readdirSync(join(root, 'static/models')).forEach((name) => check(read('static/models', name)));
  ['model', 'trees', 'network'].forEach((name) => check(read(`tests/fixtures/${name}-1.json`)));
  ['model', 'policy'].forEach((name) => check(read(`tests/fixtures/${name}-2.json`)));
  const path = join(scratch(t), 'model.json');
  writeFileSync(path, readFileSync(join(root, 'docs/model-file.md'), 'utf8').match(/```json(.*?)```/s)[1]);
  assert.equal(command(['score', path, '-'], 'debt,equity\n200,100\n').rows[0].score, 1);
  const newer = [['--spline', 'x0', '--square', 'x1', '--interaction', 'x0:x2', '--intervals'], ['--model', 'network', '--activation', 'tanh']];
  for (const options of [...newer, [], ['--scorecard'], ['--link', 'probit', '--missing', 'impute'], ['--model', 'network', '--calibrate', 'isotonic']]) {
    command(['fit', '-', '--target', 'default', '--bad', '1', '--save', path, ...options], simulated(500, 3));
    const document = JSON.parse(readFileSync(path));
    check(document);
    assert.equal(document.version, newer.includes(options) ? 2 : 1);
  }
  assert.equal(conforms({ ...read('static/models/course.json'), stray: 1 }), false);
});
