// The Word report as LibreOffice prints it, read back with Poppler. `cargo xtask engines` runs it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { command, scratch, simulated } from '../support/files.js';

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 });

// A4 is 595.3 points wide, and the margins are 54.65.
const RIGHT_EDGE = 541;
const WORDS = {
  en: { heading: '2. The model', table: 'Table', term: 'Term', part: 'part 2 of 2' },
  fr: { heading: '2. Le modèle', table: 'Tableau', term: 'Terme', part: 'partie 2 sur 2' },
};

for (const [lang, words] of Object.entries(WORDS)) {
  test(`LibreOffice prints the Word report whole, in ${lang}`, (t) => {
    const folder = scratch(t);
    const [study, report, pdf] = ['study.json', 'report.docx', 'report.pdf'].map((name) => join(folder, name));
    // Sixty coefficients need more than a page.
    const loans = simulated(900, 60).replace('x0', '<i>&\u001bx0');
    command(['fit', '-', '--target', 'default', '--bad', '1', '--save-study', study, '--with-data'], loans);
    const saved = JSON.parse(readFileSync(study));
    saved.study.write_up = { title: 'Prêts & défauts', author: 'Cellule études' };
    writeFileSync(study, JSON.stringify(saved));
    command(['run', study, '--lang', lang, '--report', report]);
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    run(process.env.SOFFICE ?? 'soffice', profile, '--headless', '--convert-to', 'pdf', '--outdir', folder, report);

    assert.match(run('pdfinfo', pdf), /Title: +Prêts & défauts\n.*Author: +Cellule études.*\(A4\)/s);
    const pages = run('pdftotext', '-layout', pdf, '-').replace(/[ \u00a0]+/g, ' ').split('\f').slice(0, -1);
    const text = pages.join('');
    pages.forEach((page, place) => assert.equal(page.trim().split('\n').at(-1).trim(), String(place + 1)));
    // Once in the contents, and once numbered by LibreOffice itself.
    assert.equal(text.split(`${words.heading}\n`).length, 3);
    const [, number] = text.match(new RegExp(`${words.table} (\\d)\\. Coefficients`));
    assert.ok(text.includes('<i>&␛x0'));
    assert.match(text, new RegExp(`${words.table} 2\\. \\S+ \\(${words.part}\\)`));
    assert.match(text, new RegExp(`(Table|tableau) ${number} (gives the|donne les) estim`));
    // Headings may take two lines.
    const opensWithHeadings = (page) => page.trim().split('\n', 2).some((line) => line.trim().startsWith(`${words.term} Estim`));
    assert.ok(pages.some(opensWithHeadings), 'no page repeats the header row');

    const pictures = run('pdfimages', '-list', pdf).split('\n').filter((line) => /^ *\d+ +\d+ image /.test(line));
    assert.ok(pictures.length >= 6);
    assert.equal(text.match(/Figure \d+\. /g).length, pictures.length);
    const ends = [...run('pdftotext', '-bbox', pdf, '-').matchAll(/xMax="([\d.]+)"/g)].map(([, end]) => Number(end));
    assert.ok(ends.length > 1000 && Math.max(...ends) <= RIGHT_EDGE, `a word ends at ${Math.max(...ends)}`);
  });
}
