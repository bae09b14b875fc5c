// Making a kit, sending its decisions, sealing them, and what each Erase may touch.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertAccessible, choose, delsol, download, field, fill, fit, follow, press, see, singleFile, stored, useBrowser,
} from './support/browser.js';
import { scratch, twoByTwo } from './support/files.js';
import { decide, dump, erase, introduce, makeKit, place, references, saveFile, send, tab } from './support/kit.js';

const open = useBrowser();
const phone = { width: 390, height: 844 };
const refusal = (page, text) => page.getByRole('alert').filter({ hasText: text }).waitFor();

/** Head office on its Models screen, at 23:30 on 1 March in UTC, which is the next day where it is. */
async function headOffice() {
  const page = await open(singleFile, { timezoneId: 'Africa/Algiers', prepare: (page) => page.clock.install({ time: '2030-03-01T23:30:00Z' }) });
  await fit(page, twoByTwo);
  await press(page, 'Hand it out');
  return page;
}

/** A new kit in another tab of head office's own browser. */
const kitBeside = async (t, app, fields) => tab(app.context(), place(scratch(t), 'kit.html', await makeKit(app, fields)));

test('a kit is named, checked and remembered, and the next version is proposed', async () => {
  const app = await headOffice();
  await press(app, 'Make a field kit');
  const attempts = [
    [{ 'Kit name': ' ' }, 'Give the kit a name'],
    [{ 'Kit name': 'Home </script> loans', Version: '' }, 'Give the kit a version'],
    [{ Version: '2.9', 'Last day of use (optional)': '2030-03-01' }, 'has passed'],
  ];
  for (const [fields, message] of attempts) {
    await fill(app, fields);
    await press(app, 'Download the kit');
    await refusal(app, message);
  }
  await fill(app, { 'Last day of use (optional)': '2030-06-30' });
  const { name, bytes } = await saveFile(app, 'Download the kit');
  assert.equal(name, 'home-script-loans-v2-9-2030-03-02-until-2030-06-30.html');
  assert.deepEqual(JSON.parse(bytes.toString().match(/id="kit-settings">(.*?)<\/script>/)[1]), {
    name: 'Home </script> loans', version: '2.9', date: '2030-03-02', expiry: '2030-06-30',
  });
  await assertAccessible(app);

  await stored(app, 'drafts');
  await app.reload();
  await press(app, 'Make a field kit');
  const proposed = ['Kit name', 'Version', 'Last day of use (optional)'].map((label) => field(app, label).inputValue());
  assert.deepEqual(await Promise.all(proposed), ['Home </script> loans', '2.10', '2030-06-30']);
});

test('a kit whose settings are damaged refuses to work without them', async (t) => {
  const kit = (await makeKit(await headOffice())).toString().replace('id="kit-settings">{', 'id="kit-settings">');
  await refusal(await open(place(scratch(t), 'kit.html', kit)), 'This kit is damaged');
});

test('in French, on a phone, a sealed file opens with the age command and a private key never enters a kit', async (t) => {
  const folder = scratch(t);
  const app = await headOffice();
  await app.locator('[name="Français"]').click();
  await press(app, 'Créer un kit de terrain');
  await field(app, 'Sceller les fichiers envoyés par les agents').check();
  const identity = (await saveFile(app, 'Créer une paire de clés')).bytes.toString();
  await refusal(app, 'personne ne pourra plus ouvrir');
  const [, publicKey, privateKey] = identity.match(/^# public key: (age1\w+)\n(AGE-SECRET-KEY-1\w+)\n$/);
  assert.equal(await field(app, 'Clé publique du siège').inputValue(), publicKey);
  for (const [key, message] of [[privateKey, 'Ceci est une clé privée'], [publicKey.slice(0, -1), 'pas une clé publique intacte']]) {
    await fill(app, { 'Clé publique du siège': key });
    await press(app, 'Télécharger le kit');
    await refusal(app, message);
  }
  const file = await makeKit(app, { 'Clé publique du siège': ` ${publicKey} ` });
  assert.ok(!`${file}${await stored(app, 'drafts')}`.includes(privateKey));

  const kit = await open(place(folder, 'kit.html', file), { locale: 'fr-FR', viewport: phone, offline: true });
  await introduce(kit, 'Agent n° 7', 'Béjaïa');
  await fill(kit, { home: 'rent', Référence: 'SECRET-1' });
  await press(kit, 'Noter');
  await press(kit, 'Inscrire la décision');
  await see(kit, '1 décision non envoyée depuis le');
  const { name, bytes } = await saveFile(kit, 'Envoyer au siège');
  await see(kit, 'fichier scellé');
  await assertAccessible(kit);
  assert.match(name, /^decisions-agent-n-7-béjaïa-\d{4}-\d\d-\d\d\.json\.age$/);
  assert.ok(!bytes.includes('SECRET-1'));
  writeFileSync(join(folder, 'key.txt'), identity);
  const opened = execFileSync(process.env.AGE ?? 'age', ['--decrypt', '--identity', join(folder, 'key.txt')], { input: bytes });
  assert.deepEqual(references(JSON.parse(opened)), ['SECRET-1']);
  await follow(kit, 'Historique');
  await see(kit, 'Elle n’est pas scellée');
});

test('every file holds every decision and no draft; two tabs and a reload agree on what is unsent', async (t) => {
  const app = await headOffice();
  const one = await kitBeside(t, app, { 'Kit name': 'Homes' });
  const two = await tab(app.context(), one.url());
  await see(one, 'No decision to send yet');
  await introduce(one);
  await decide(one, { home: 'own', Reference: 'A' });
  await app.clock.setSystemTime('2030-03-04T09:00:00Z');
  await decide(two, { home: 'rent', Reference: 'B' });
  for (const page of [one, two]) await see(page, '2 decisions not sent since 2030-03-02');
  await fill(one, { home: 'rent', Reference: 'half done' });
  const records = await stored(one, 'decisions');

  const { name, bytes } = await saveFile(one, 'Send to head office');
  const { format, agent, kit, models, decisions, ...rest } = JSON.parse(bytes);
  assert.equal(name, 'decisions-agent-7-north-2030-03-04.json');
  assert.deepEqual([format, agent, kit.name], ['ardoise-decisions', { name: 'Agent 7', branch: 'North' }, 'Homes']);
  assert.deepEqual([references({ decisions }), Object.keys(rest)], [['A', 'B'], ['version', 'time']]);
  assert.deepEqual(Object.keys(models), [Object.values(decisions)[0].fingerprint]);
  assert.ok(!bytes.includes('half done'));
  for (const page of [one, two]) await see(page, 'Every decision is in the last file');
  assert.deepEqual(await stored(one, 'decisions'), records);

  await decide(two, { home: 'own', Reference: 'C' });
  await stored(two, 'decisions');
  await one.reload();
  await see(one, '1 decision not sent since 2030-03-04');
  assert.equal(await field(one, 'Reference').inputValue(), 'half done');
  assert.deepEqual(references(await send(one)), ['A', 'B', 'C']);
});

test('a kit sees, backs up and erases only its own, and its next version keeps its decisions', async (t) => {
  const app = await headOffice();
  await app.locator('[name="English"]').click();
  const homes = await kitBeside(t, app, { 'Kit name': 'Home loans' });
  const next = await kitBeside(t, app, { 'Kit name': 'home-loans', Version: '2' });
  const cars = await kitBeside(t, app, { 'Kit name': 'Cars' });
  await follow(app, 'One applicant');
  await decide(app, { home: 'own', Reference: 'APP' });
  for (const [kit, Reference] of [[homes, 'HOME'], [cars, 'CAR']]) {
    await introduce(kit);
    await decide(kit, { home: 'own', Reference });
    await stored(kit, 'decisions');
  }
  await next.reload();
  await follow(next, 'History');
  const backup = await download(next, 'Download a backup');
  assert.deepEqual(references(JSON.parse(backup)), ['HOME']);
  assert.ok(!backup.includes('study-'));

  const before = await dump(app);
  assert.match(await erase(next, 'Erase this kit’s data'), /1 decision not sent since 2030-03-02/);
  await see(homes, 'No decision to send yet');
  assert.deepEqual(await dump(app), before);
  assert.equal(await app.evaluate(() => localStorage.getItem('ardoise.lang')), 'en');

  await follow(app, 'History');
  assert.deepEqual(references(await send(app)), ['APP']);
  await choose(next, 'Restore a backup', await download(app, 'Download a backup'), 'app.json');
  await see(next, 'Left out: 1 decision');
  await choose(next, 'Restore a backup', backup, 'kit.json');
  await see(next, '1 decision not sent');
  assert.doesNotMatch(await erase(app, 'Erase everything on this device'), /not sent/);
  for (const [kit, expected] of [[next, 'HOME'], [cars, 'CAR']]) {
    await kit.reload();
    assert.deepEqual(references(await send(kit)), [expected]);
  }

  // A kit's backup gives the app its decisions, and does not make head office that agent.
  await choose(app, 'Restore a backup', backup, 'kit.json');
  await see(app, '1 decision not sent');
  const restored = await send(app);
  assert.deepEqual([references(restored), restored.agent], [['HOME'], null]);
});

test('erasing is folded away, and can be declined', async () => {
  const app = await open(`${singleFile}#/score/applicant`);
  await decide(app, { ...delsol, Reference: 'KEPT' });
  await follow(app, 'History');
  await see(app, 'Erase data');
  assert.equal(await app.getByRole('button', { name: /^Erase/ }).count(), 0);
  await app.getByText('Erase data').click();
  await see(app, 'Warning: 1 decision not sent');
  await Promise.all([app.waitForEvent('dialog').then((dialog) => dialog.dismiss()), press(app, 'Erase everything on this device')]);
  assert.equal((await stored(app, 'decisions')).length, 1);
});
