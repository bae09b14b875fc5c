// A browser profile in which the first release (build 8b78b6e), and a kit made with it, have recorded decisions.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { delsol, download, fit, press, stored } from './browser.js';
import { root, twoByTwo } from './files.js';
import { decide, place, tab } from './kit.js';

/** Uses the real build, on simulated clients. `database-1.json` is what `dump` gave after this. */
export async function useRelease(context, singleFile, folder) {
  const address = pathToFileURL(singleFile).href;
  const app = await tab(context, `${address}#/score/applicant`);
  await decide(app, { ...delsol, Reference: 'APP-1' });
  await decide(app, { ...delsol, Reference: 'APP-2' });
  await app.goto(`${address}#/build/data`);
  await fit(app, twoByTwo);
  await press(app, 'Hand it out');
  const kit = await tab(context, place(folder, 'released-kit.html', await download(app, 'Make a field kit')));
  await decide(kit, { home: 'own', Reference: 'KIT-1' });
  await decide(kit, { home: 'rent', Reference: 'KIT-2' });
  await stored(kit, 'decisions');
  await Promise.all([app.close(), kit.close()]);
}

/** Writes what the real build wrote, without it. */
export async function replayRelease(context, folder) {
  const page = await tab(context, place(folder, 'blank.html', '<!doctype html>'));
  await page.evaluate(({ version, ...shelves }) => new Promise((done) => {
    const request = indexedDB.open('ardoise', version);
    request.onupgradeneeded = () => {
      for (const [name, documents] of Object.entries({ portfolios: {}, ...shelves })) {
        const shelf = request.result.createObjectStore(name);
        Object.entries(documents).forEach(([key, text]) => shelf.put(text, key));
      }
    };
    request.onsuccess = () => done(request.result.close());
  }), JSON.parse(readFileSync(join(root, 'tests/fixtures/database-1.json'))));
  await page.close();
}
