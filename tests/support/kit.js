// Making a field kit, and what an agent does with one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fill, press } from './browser.js';

const button = (page, name) => page.getByRole('button', { name });

/** Presses a button, and gives the name and the bytes of the file that comes. */
export async function saveFile(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name, exact: true }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** From the Models screen, in either language: the bytes of a kit, with these fields changed. */
export async function makeKit(page, fields = {}) {
  await button(page, /^(Make a field kit|Créer un kit de terrain)$/).click();
  await fill(page, fields);
  return (await saveFile(page, /^(Download the kit|Télécharger le kit)$/)).bytes;
}

/** Writes a page in a folder, and gives its address. */
export function place(folder, name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return pathToFileURL(join(folder, name)).href;
}

/** Opens another tab of the same browser profile. */
export async function tab(context, address) {
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

/** Answers a kit's question of who uses it, in either language. */
export async function introduce(page, name = 'Agent 7', branch = 'North') {
  await page.getByLabel('Agent', { exact: true }).fill(name);
  await page.getByLabel(/^(Branch|Agence)$/).fill(branch);
  await button(page, /^(Save the agent|Enregistrer l’agent)$/).click();
}

/** Scores and records one client, in English. */
export async function decide(page, values) {
  await fill(page, values);
  await press(page, 'Score');
  await press(page, 'Record, then next');
  await page.locator('.rating').waitFor({ state: 'detached' });
}

/** The file for head office, if it is not sealed. */
export const send = async (page) => JSON.parse((await saveFile(page, 'Send to head office')).bytes);

/** Those of a dispatch or a backup, in order. */
export const references = ({ decisions }) => Object.values(decisions).map(({ reference }) => reference).sort();

/** From the History screen, in English: erases, and gives the question that was asked. */
export async function erase(page, name) {
  await page.getByText('Erase data', { exact: true }).click();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.message()));
  await Promise.all([page.waitForEvent('load'), press(page, name)]);
  return asked;
}

/** Every document of the app's database, as it is written there. */
export function dump(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const db = await result(indexedDB.open('ardoise'));
    const shelves = { version: db.version };
    for (const name of ['models', 'decisions', 'drafts']) {
      const shelf = db.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([result(shelf.getAllKeys()), result(shelf.getAll())]);
      shelves[name] = Object.fromEntries(keys.map((key, at) => [key, values[at]]));
    }
    db.close();
    return shelves;
  });
}
