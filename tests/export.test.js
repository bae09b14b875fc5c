// Each export, run by an outside engine, against `ardoise score`. `cargo xtask engines` adds Spark and LibreOffice.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binary, command, root, scratch, seeded } from './support/files.js';

const ENGINES = {
  sqlite: ['--format', 'sql'],
  sqlite_text: ['--format', 'sql'],
  duckdb: ['--format', 'sql'],
  pypmml: ['--format', 'pmml'],
  spark: ['--format', 'sql', '--dialect', 'spark'],
  libreoffice: ['--format', 'xlsx'],
};
const engines = (process.env.ENGINES ?? 'sqlite,sqlite_text,duckdb,pypmml').split(',');

const [HOME, JOB] = ['l\'état "civil"', 'job`; --<&>'];
const HOMES = ['Marié', 'MARIÉ', 'célibataire', 'l\'autre "cas"', 'a  b', 'a b', null];
const JOBS = ['=1+1', 'x\\', '${env:HOME}', '\'); DROP TABLE applicants; --', '</label>]]>', 'a*', 'ab', 'نعم', null];

const quoted = (cell) => (typeof cell === 'string' ? `"${cell.replaceAll('"', '""')}"` : cell);
const csv = (names, rows) => [names, ...rows].map((row) => row.map(quoted).join()).join('\n');

/** Simulated loans with blanks, a code for missing, zeros to divide by, and awkward labels. */
function training() {
  const random = seeded();
  const pick = (values) => Math.floor(random() * values.length);
  const rows = Array.from({ length: 1500 }, () => {
    const [home, job, late] = [pick(HOMES), pick(JOBS), [0, 1, 2, 3, -9][Math.floor(random() * 5)]];
    const [debt, income, age] = [Math.round(random() * 900), Math.round(random() * 40) * 25, Math.round(180 + random() * 500) / 10];
    const odds = -0.5 + debt / 500 - age / 30 + (home % 3) / 2 + (job % 4) / 3 + Math.abs(late) / 5 - income / 900;
    const outcome = +(random() < 1 / (1 + Math.exp(-odds)));
    return [random() < 0.05 ? null : debt, income, random() < 0.04 ? 999 : age, late, HOMES[home], JOBS[job], 1 + pick([1, 2, 3]), outcome];
  });
  return csv(['debt', 'income', 'âge', 'late', HOME, JOB, 'zone', 'default'], rows);
}

const formula = (name, formula) => ({ formula: { name, formula } });
const STEPS = [
  formula('ratio', 'debt / income'),
  formula('picked', `([${JOB}] = 'ab') * late² + (zone <> "2")`),
  { merge: { column: JOB, levels: ['ab', 'نعم'], into: 'other\'s' } },
  { winsorise: { column: 'âge', share: 0.05 } },
  { filter: { condition: 'income < 990' } },
  { filter: { condition: `([${JOB}] = «other's») * late < 3` } },
];
const TERMS = ['--spline', 'âge', '--square', 'debt', '--interaction', `âge:${HOME}`, '--interaction', `${JOB}:zone`, '--interaction', 'late:income'];
const FITS = {
  'a scorecard': ['--scorecard', '--min-iv', '0', '--special', 'late=-9'],
  'a regression that drops blanks': [],
  'a probit with flags and Platt scaling': ['--link', 'probit', '--missing', 'flag', '--calibrate', 'platt'],
  'a probit with isotonic calibration': ['--link', 'probit', '--missing', 'impute', '--calibrate', 'isotonic'],
  'a scorecard moved to another default rate': ['--scorecard', '--calibrate', '0.03'],
  'a regression with interactions and curves': [...TERMS, '--intervals'],
  'the same with flags for blanks': [...TERMS, '--missing', 'flag'],
};

/** Every operation, with arguments that leave each undefined. Its input is named like a result. */
function everyOperation() {
  const formulas = ['score / b', 'score ^ b', 'score ^ 2', 'ln(score)', 'log10(b)', 'exp(score * 100) > 1', 'sqrt(b)', 'abs(score - b)',
    'min(score, b)', 'max(score, b)', 'if(b, 1 / b, score)', 'blank(1 / score)', 'score < b', 'score <= b', 'score >= b', 'score = b', 'score <> -b'];
  const bands = [{ grade: 'l\'A "1"', to: 0.3, decision: 'accept', rate: 0.05 }, { grade: '=B', from: 0.3, decision: 'refuse' }];
  const terms = formulas.map((_, place) => ({ variable: `f${place}`, effect: { coefficient: 0.01 * (place - 7.5) }, missing: 0.013 * (place + 1) }));
  return {
    name: { en: 'x\n"; DROP TABLE applicants; </Header>', fr: 'x' },
    origin: { kind: 'typed' },
    inputs: [{ name: 'score', range: [-2, 0] }, { name: 'b', range: [-2, 0] }],
    steps: formulas.map((text, place) => formula(`f${place}`, text)),
    score: { intercept: 0, terms, safer: 'higher', link: 'logit' },
    scale: { on: 'score', closed: 'high', bands },
  };
}

/** By hand, 0.1 + 0.2 reaches an edge at 0.3, though it is just over it in binary. */
const onAnEdge = (closed) => ({
  ...everyOperation(),
  inputs: [{ name: 'a', range: [0.2, 0.2] }],
  steps: [],
  score: { intercept: 0.1, terms: [{ variable: 'a', effect: { coefficient: 1 } }], safer: 'lower' },
  scale: { ...everyOperation().scale, closed },
});

/** Applicants who between them take every label, bin edge, code and blank. */
function applicants(model) {
  const values = model.inputs.map(({ name, levels, range = [2, 30], missing = [] }) => {
    if (levels) return levels.flatMap((level) => [level.name, ` ${level.name} `, ...(level.spellings ?? [])]);
    const { edges = [], special = [] } = model.score.terms.find(({ variable }) => variable === name)?.effect.bins ?? {};
    return [...edges, ...edges.map((edge) => edge - 1e-6), ...special.map(([code]) => code), ...missing.map(Number), ...range, 0.5, 1, 8];
  });
  const random = seeded();
  const usual = () => values.map((own) => own[Math.floor(random() * own.length)]);
  const odd = (place) => [...values[place], null, ...(model.inputs[place].levels ? ['never seen', 'NA'] : [0, -1])];
  const rows = values.flatMap((_, place) => odd(place).map((value) => usual().with(place, value)));
  // The table has a `pd` of its own, which must not be graded in place of ours.
  const all = [...rows, ...Array.from({ length: 60 }, usual)].map((row) => [...row, 0.999]);
  const [names, numeric] = [model.inputs.map(({ name }) => name), model.inputs.map(({ levels }) => !levels)];
  return { names: [...names, 'pd'], numeric: [...numeric, true], inputs: names.length, rows: all };
}

function outside(engine, path, table) {
  const [python, script] = engine === 'libreoffice' ? [process.env.UNO_PYTHON ?? '/usr/bin/python3', 'libreoffice.py'] : [process.env.PYTHON, 'run.py'];
  // Spark stops at a repeated name instead.
  const own = engine === 'spark' ? { ...table, names: table.names.with(-1, 'old_pd') } : table;
  const printed = execFileSync(python, [join(root, 'tests/engines', script), engine, path], { input: JSON.stringify(own), stdio: 'pipe', maxBuffer: 1e8 });
  return JSON.parse(printed.toString().trim().split('\n').at(-1));
}

async function compare(t, folder, path) {
  const { model } = JSON.parse(readFileSync(path));
  const table = applicants(model);
  const { rows } = command(['score', path, '-'], csv(table.names, table.rows));
  assert.ok(rows.filter(({ score }) => score !== null).length > 20, 'too few applicants are scored to show anything');
  for (const engine of engines) {
    await t.test(engine, () => {
      const exported = join(folder, `model.${ENGINES[engine][1]}`);
      execFileSync(binary, ['export', path, ...ENGINES[engine], '--output', exported], { stdio: 'pipe' });
      const found = outside(engine, exported, table);
      assert.equal(found.length, rows.length);
      rows.forEach((expected, place) => {
        const [own, who] = [found[place], JSON.stringify([table.rows[place], expected, found[place]])];
        const figures = { score: 'ardoise_score' in own ? own.ardoise_score : own.score, pd: model.score.link && own.pd, rate: own.rate };
        for (const [name, figure = null] of Object.entries(figures)) {
          assert.equal(figure === null, expected[name] === null, who);
          assert.ok(Math.abs(figure - expected[name]) <= 1e-9, who);
        }
        assert.deepEqual([own.grade, own.decision], [expected.grade, expected.decision], who);
        if (expected.score !== null) assert.equal(own.in_scope === 0, /fitted only on/.test(expected.warning), who);
      });
    });
  }
}

for (const [name, options] of Object.entries(FITS)) {
  test(`${name} scores alike elsewhere`, async (t) => {
    const folder = scratch(t);
    const [path, steps] = [join(folder, 'model.json'), join(folder, 'steps.json')];
    writeFileSync(steps, JSON.stringify(STEPS));
    const reading = ['--prepare', steps, '--na-in', 'âge=999', '--categorical', 'zone'];
    command(['fit', '-', '--target', 'default', '--bad', '1', '--no-cv', '--save', path, ...reading, ...options], training());
    const level = JSON.parse(readFileSync(path)).model.inputs.find((input) => input.name === HOME).levels.find((own) => own.spellings);
    assert.deepEqual([level.name, ...level.spellings].sort(), ['MARIÉ', 'Marié']);
    await compare(t, folder, path);
  });
}

const typed = { 'every operation': everyOperation(), 'an edge closed below': onAnEdge('low'), 'an edge closed above': onAnEdge('high') };
for (const [name, model] of Object.entries(typed)) {
  test(`${name} scores alike elsewhere`, async (t) => {
    const folder = scratch(t);
    writeFileSync(join(folder, 'model.json'), JSON.stringify({ format: 'ardoise-model', version: 1, model }));
    await compare(t, folder, join(folder, 'model.json'));
  });
}

for (const path of ['course', 'microcredit', 'sme', 'altman'].map((name) => `static/models/${name}.json`).concat('tests/fixtures/model-1.json', 'tests/fixtures/model-2.json')) {
  test(`${path} scores alike elsewhere`, (t) => compare(t, scratch(t), join(root, path)));
}

test('what a format cannot express is refused by name', (t) => {
  const refusal = (path, ...options) => {
    const { status, stdout, stderr } = spawnSync(binary, ['export', path, ...options], { encoding: 'utf8' });
    assert.deepEqual([status, stdout], [1, '']);
    return stderr;
  };
  assert.match(refusal(join(root, 'tests/fixtures/trees-1.json')), /A tree or a forest cannot be exported/);
  assert.match(refusal(join(root, 'tests/fixtures/network-1.json'), '--format', 'pmml'), /A neural network cannot/);
  const path = join(scratch(t), 'model.json');
  const changed = (change) => {
    writeFileSync(path, JSON.stringify({ format: 'ardoise-model', version: 1, model: { ...onAnEdge('low'), ...change } }));
    return path;
  };
  assert.match(refusal(changed({ inputs: [{ name: 'a' }, { name: 'A' }] })), /“a” and “A” differ only by case/);
  assert.match(refusal(changed({ inputs: [{ name: 'a' }, { name: 'b\u0001c' }] }), '--format', 'pmml'), /“b c” contains U\+0001/);
  assert.match(refusal(changed({ inputs: [{ name: 'a' }, { name: '${b}' }] }), '--dialect', 'spark'), /“\$\{b\}” contains/);
  assert.match(refusal(changed({ steps: [formula('deep', `${'ln('.repeat(14)}a${')'.repeat(14)}`)] })), /formula of “deep” is too long/);
});
