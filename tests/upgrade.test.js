// Set ARDOISE_RELEASED to the first release's `ardoise.html` to start from the build itself, in place of its fixture.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { choose, download, field, follow, launchOptions, press, see, singleFile } from './support/browser.js';
import { scratch } from './support/files.js';
import { decide, dump, erase, introduce, makeKit, place, references, send, tab } from './support/kit.js';
import { replayRelease, useRelease } from './support/released.js';

const released = process.env.ARDOISE_RELEASED;

async function listed(page, expected) {
  await follow(page, 'History');
  for (const reference of expected) await see(page, reference);
}

test('decisions of the first release and of its kit are all there after an upgrade, whatever a new kit erases', async (t) => {
  const folder = scratch(t);
  const start = () => chromium.launchPersistentContext(join(folder, 'profile'), { ...launchOptions, locale: 'en-GB' });
  let context = await start();
  try {
    await (released ? useRelease(context, released, folder) : replayRelease(context, folder));
    await context.close();
    context = await start();

    const app = await tab(context, `${singleFile}#/score/history`);
    const everything = ['APP-1', 'APP-2', 'KIT-1', 'KIT-2'];
    await listed(app, everything);
    const before = await dump(app);
    const original = Object.values(before.decisions).map(JSON.parse).find(({ reference }) => reference === 'KIT-1');

    // Head office rewords the form and renames the model, which changes its fingerprint.
    const file = JSON.parse(before.models[original.fingerprint]);
    delete file.fingerprint;
    file.model.name = { en: 'Home loans', fr: 'Prêts habitat' };
    file.model.inputs[0].label = { en: 'Housing', fr: 'Logement' };
    await follow(app, 'Models');
    await choose(app, 'Open a model file', JSON.stringify(file), 'reworded.json');
    await app.getByRole('heading', { name: 'Home loans' }).waitFor();
    const kit = await tab(context, place(folder, 'kit.html', await makeKit(app)));

    await see(kit, '2 decisions not sent');
    await introduce(kit);
    await decide(kit, { Housing: 'own', Reference: 'NEW-1' });
    await listed(kit, ['KIT-1', 'KIT-2', 'NEW-1']);
    const dispatch = await send(kit);
    assert.deepEqual(references(dispatch), ['KIT-1', 'KIT-2', 'NEW-1']);
    assert.deepEqual(dispatch.decisions[original.id], original);
    assert.deepEqual(dispatch.models[original.fingerprint], JSON.parse(before.models[original.fingerprint]));
    assert.equal(Object.keys(dispatch.models).length, 2);

    // Those of another model are only offered.
    await kit.getByText('2 earlier decisions are not in this kit').click();
    await press(kit, 'Add to this kit');
    await see(kit, '2 decisions not sent');
    assert.deepEqual(references(await send(kit)), [...everything, 'NEW-1']);

    await erase(kit, 'Erase this kit’s data');
    await see(kit, '2 earlier decisions are not in this kit');
    await press(kit, 'Send to head office');
    await see(kit, 'Head office must know who sends this file');
    await follow(kit, 'One applicant');
    await introduce(kit);
    assert.deepEqual(references(await send(kit)), ['KIT-1', 'KIT-2']);
    await app.reload();
    await listed(app, everything);
    const after = await dump(app);
    assert.deepEqual([after.version, after.decisions], [1, before.decisions]);
    assert.deepEqual(after.models, { ...after.models, ...before.models });
    assert.deepEqual(references(JSON.parse(await download(app, 'Download a backup'))), everything);

    if (released) {
      const old = await tab(context, new URL('released-kit.html', kit.url()).href);
      await field(old, 'home').waitFor();
      await listed(old, ['KIT-1', 'KIT-2']);
    }

    // The app cannot tell an old kit's decisions from its own, so it counts them all; the new kit has its copy.
    assert.match(await erase(app, 'Erase everything on this device'), /4 decisions not sent/);
    await kit.reload();
    await listed(kit, ['KIT-1', 'KIT-2']);
  } finally {
    await context.close();
  }
});
