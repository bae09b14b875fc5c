// Sets what a screen shows against what the command computes from a saved study.
import assert from 'node:assert/strict';

/** The numbers in a text, each with half a unit of its last digit. A percentage is given as a share. */
function numbersIn(text, lang) {
  const plain = lang === 'fr' ? text.replace(/(?<=\d)\s(?=\d{3}|%)/g, '').replace(/(?<=\d),(?=\d)/g, '.') : text.replace(/(?<=\d),(?=\d{3})/g, '');
  return [...plain.replaceAll('−', '-').matchAll(/(-?\d+(?:\.(\d+))?)(?:e(-?\d+))?(%?)/gi)].map(([, digits, decimals = '', power = 0, percent]) => {
    const unit = 10 ** Number(power) / (percent ? 100 : 1);
    return { value: Number(digits) * unit, tolerance: 0.500001 * 10 ** -decimals.length * unit };
  });
}

const rounds = (exact, { value, tolerance }) => Math.abs(exact - value) <= tolerance;

function showsCell(shown, exact, lang) {
  if (typeof exact !== 'number') return shown === (exact ?? '') || (exact === null && shown === '—');
  const [number] = numbersIn(shown, lang);
  return number !== undefined && (shown.startsWith('<') ? exact < number.value : rounds(exact, number));
}

/** Waits until the engine is idle and the screen has stopped changing, then reads it. */
export function settled(page) {
  return page.evaluate(async () => {
    const main = document.querySelector('main');
    for (let still = 0, last; still < 4; ) {
      await new Promise((done) => setTimeout(done, 40));
      still = !document.querySelector('.progress') && main.textContent === last ? still + 1 : 0;
      last = main.textContent;
    }
    const texts = (cells) => [...cells].map((cell) => cell.textContent);
    return {
      tables: [...main.querySelectorAll('table:not(.editable)')].map((table) => ({
        title: table.getAttribute('aria-label'),
        isGrouped: table.matches('.coefficients'),
        rows: [...table.tBodies[0].rows].filter((row) => !row.matches('.whole')).map((row) => texts(row.cells)),
      })),
      tiles: texts(main.querySelectorAll('.tile .figure')),
      sentences: texts(main.querySelectorAll('.lead')),
    };
  });
}

/**
 * Asserts that each table that the command also has is equal to it, cell by cell, and that each headline figure is one of the command's.
 * Returns the titles of those tables.
 */
export function assertReplayed(screen, replay, lang, context) {
  const compared = [];
  for (const { title, isGrouped, rows: shown } of screen.tables) {
    // The screen names coefficients in its own way, so only their estimates and tests are compared.
    const rows = isGrouped ? shown.map((row) => row.slice(1, 5)) : shown;
    const comparable = (row) => (isGrouped ? row.filter((cell) => typeof cell === 'number').slice(0, 4) : row);
    const namesakes = replay.tables.filter((table) => table.title === title).map((table) => ({ rows: table.rows.map(comparable) }));
    const isEqual = (table) => table.rows.length === rows.length
      && table.rows.every((row, at) => row.length === rows[at].length && row.every((cell, column) => showsCell(rows[at][column], cell, lang)));
    if (namesakes.length === 0) continue;
    assert.ok(namesakes.some(isEqual), `${context}: “${title}” shows ${JSON.stringify(rows)}, not ${JSON.stringify(namesakes.map((table) => table.rows))}`);
    compared.push(title);
  }
  const figures = [];
  JSON.stringify(replay, (_, value) => {
    if (typeof value === 'number') figures.push(value);
    if (typeof value === 'string') figures.push(...numbersIn(value, lang).map((number) => number.value));
    return value;
  });
  for (const tile of screen.tiles.filter((text) => !text.includes('<'))) {
    for (const number of numbersIn(tile, lang)) assert.ok(figures.some((exact) => rounds(exact, number)), `${context}: the figure ${tile}`);
  }
  return compared;
}
