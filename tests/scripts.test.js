// The R and Python scripts, run where those are installed: each must give the command's estimates and errors.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binary, command, scratch, seeded } from './support/files.js';

/** `probe` fails without the packages. `report` prints a line for each term that was estimated. */
const languages = {
  r: {
    program: 'Rscript',
    probe: ['-e', 'library(sandwich); library(lmtest)'],
    report: (script) => `${script.replace(/(.*)\n$/, 'found <- $1')}
      if (!is.matrix(found)) found <- coef(found)
      cat(sprintf("term %.15g %.15g\\n", found[, 1], found[, 2]), sep = "")`,
  },
  python: {
    program: process.env.PYTHON ?? 'python3',
    probe: ['-c', 'import statsmodels'],
    report: (script) => `${script}for pair in zip(m.params, m.bse): print("term", *pair)`,
  },
};

/** One name would end a quotation in either language, no tenant has the third job, and some ages and branches are blank. */
const awkward = 'net `in"come` \\ €';
function loans() {
  const random = seeded(7);
  const pick = (levels) => levels[Math.floor(random() * levels.length)];
  const lines = Array.from({ length: 900 }, (_, row) => {
    const [age, income] = [20 + Math.floor(50 * random()), (10 * random()).toFixed(2)];
    const home = pick(['own', 'rent', 'free']);
    const job = pick(home === 'rent' ? ['a', 'b'] : ['a', 'b', 'c']);
    const odds = ((age - 45) / 20) ** 2 - 0.1 * income * (home === 'rent' ? 3 : 1);
    return [row % 97 ? age : '', income, home, job, row % 50 ? `b${row % 40}` : '', 1 + (row % 3), +(random() < 1 / (1 + Math.exp(-odds)))].join();
  });
  return [`age,"${awkward.replaceAll('"', '""')}",home,job,branch,n,default`, ...lines].join('\n');
}

const terms = ['--spline', 'age', '--square', awkward, '--interaction', `home:${awkward}`];
const cases = {
  'a spline, a square and an interaction': terms,
  'a spline crossed with a category': ['--spline', 'age=25,40.5,60', '--interaction', 'age:home', '--reference', 'home=rent'],
  'two categories with an empty cell': ['--interaction', 'home:job'],
  'a selection among terms': [...terms, '--interaction', 'age:job', '--select', 'aic'],
  'clustered errors': [...terms, '--cluster', 'branch'],
  'clustered errors with weights': [...terms, '--cluster', 'branch', '--weight', 'n'],
  'robust errors with weights': [...terms, '--robust', '--weight', 'n'],
  'a probit with robust errors': [...terms, '--robust', '--link', 'probit'],
  'a probit with clustered errors': [...terms, '--cluster', 'branch', '--link', 'probit'],
};

for (const [language, { program, probe, report }] of Object.entries(languages)) {
  const skip = spawnSync(program, probe).status !== 0 && `${program} or its packages are not installed`;
  for (const [name, options] of Object.entries(cases)) {
    test(`the ${language} script reproduces ${name}`, { skip }, (t) => {
      const folder = scratch(t);
      const [file, script] = ['loans.csv', 'script'].map((name) => join(folder, name));
      writeFileSync(file, loans());
      const args = ['fit', file, '--target', 'default', '--bad', '1', '--predictors', `age,${awkward},home,job`, '--no-cv', ...options];
      const run = (program, args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', env: { ...process.env, LC_ALL: 'C.UTF-8' } });
      writeFileSync(script, report(run(binary, [...args, '--code', language])));
      const lines = run(program, [script]).split('\n').filter((line) => line.startsWith('term '));
      // Each program orders and names terms in its own way.
      const rising = (pairs) => pairs.sort(([a], [b]) => a - b).flat();
      const theirs = rising(lines.map((line) => line.split(' ').slice(1).map(Number)));
      const ours = rising(command(args).coefficients.map((term) => [term.estimate, term.std_error]));
      assert.equal(theirs.length, ours.length);
      ours.forEach((figure, place) => assert.ok(Math.abs(theirs[place] / figure - 1) < 1e-5, `${theirs[place]} is not ${figure}`));
    });
  }
}
