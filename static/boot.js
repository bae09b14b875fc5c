// Starts the app, after its generated bindings. The same script serves the hosted page, whose parts
// are files, and the single file, whose parts are inside it. `crates/pack` packs those, and the hosted app.

/**
 * @param {string} address
 * @returns {Promise<Response>}
 */
async function get(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response;
}

/**
 * Downloads a part. While the page still waits for the app, it shows how much has come.
 * @param {HTMLLinkElement} link
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
async function download(link) {
  const response = await get(link.href);
  const waiting = link.id === 'app-wasm' && document.getElementById('waiting');
  if (!waiting || !response.body) return new Uint8Array(await response.arrayBuffer());
  const ariaLabel = navigator.language.startsWith('fr') ? 'Téléchargement' : 'Downloading';
  const bar = Object.assign(document.createElement('progress'), { max: Number(link.dataset.size), value: 0, ariaLabel });
  waiting.append(bar);
  const counted = new TransformStream({
    transform(chunk, stream) {
      bar.value += chunk.length;
      stream.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counted)).arrayBuffer());
}

/**
 * @param {string} name
 * @returns {string}
 */
function held(name) {
  return document.getElementById(name)?.textContent ?? '';
}

/** @type {Promise<unknown> | undefined} */
let unpackerReady;

/** @returns {Promise<unknown>} */
async function startUnpacker() {
  const holder = document.getElementById('unpack-wasm');
  const decoded = () => Uint8Array.from(atob(held('unpack-wasm')), (byte) => byte.charCodeAt(0));
  return unpacker({ module_or_path: holder instanceof HTMLLinkElement ? await download(holder) : decoded() });
}

/**
 * @param {string} name
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
async function part(name) {
  const holder = document.getElementById(name);
  if (!holder) return new Uint8Array();
  const isFile = holder instanceof HTMLLinkElement;
  // Of the hosted page's files, only the app is packed.
  if (isFile && name !== 'app-wasm') return download(holder);
  unpackerReady ??= startUnpacker();
  const packed = isFile ? download(holder).then((bytes) => new TextDecoder().decode(bytes)) : held(name);
  const [text] = await Promise.all([packed, unpackerReady]);
  // The single file packs each module against the field kit's.
  const base = await part(`kit-${name}`);
  // One part a task, so that the page stays responsive.
  await new Promise((resolve) => setTimeout(resolve));
  const bytes = unpacker.unpack(text, base);
  if (!bytes) throw new Error(`${name} is damaged`);
  return bytes;
}

/**
 * @param {string} name
 * @returns {Promise<WebAssembly.Module>}
 */
async function compiled(name) {
  return WebAssembly.compile(await part(name));
}

/** @returns {Promise<string>} */
async function unpackKit() {
  const page = new TextDecoder().decode(await part('kit-page'));
  return page.replace(/<(\w+-wasm)>/g, (_, name) => held(`kit-${name}`));
}

/**
 * Installs the offline copy. Where service workers are not allowed, the app simply needs its server.
 * @param {() => void} onUpdate Called once a newer version is waiting.
 * @returns {Promise<void>}
 */
async function workOffline(onUpdate) {
  const registration = await navigator.serviceWorker.register('offline.js');
  const check = () => registration.waiting && navigator.serviceWorker.controller && onUpdate();
  const follow = () => registration.installing?.addEventListener('statechange', check);
  registration.addEventListener('updatefound', follow);
  follow();
  check();
}

/**
 * @param {unknown} error
 * @returns {void}
 */
function crashed(error) {
  console.error(error);
  const textContent = navigator.language.startsWith('fr')
    ? 'Ardoise s’est arrêté. Rechargez la page : votre travail enregistré est intact. Un navigateur récent est nécessaire.'
    : 'Ardoise has stopped. Reload the page: your stored work is intact. It needs a recent browser.';
  document.getElementById('waiting')?.remove();
  document.body.prepend(Object.assign(document.createElement('p'), { className: 'notice bad banner', role: 'alert', textContent }));
}

/** @returns {Promise<void>} */
async function boot() {
  const hosted = document.getElementById('app-wasm') instanceof HTMLLinkElement;
  // A local file cannot fetch itself, so it is copied before the app adds anything to it.
  const pristine = `<!doctype html>\n${document.documentElement.outerHTML}`;
  const app = compiled('app-wasm');
  // Loaded now, so that the page needs nothing more once it is open.
  const engine = app.then(() => Promise.all([part('engine-js'), compiled('engine-wasm')]));
  // A worker made from a blob inherits the page's security policy; one loaded from an address would not.
  const address = engine.then(([script]) => URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));

  window.ardoiseHost = {
    ready: () => document.getElementById('waiting')?.remove(),
    crashed,
    isHosted: () => hosted,
    async startWorker() {
      const worker = new Worker(await address);
      worker.postMessage((await engine)[1]);
      return worker;
    },
    singleFile: async () => (hosted ? (await get('ardoise.html')).text() : pristine),
    emptyKit: async () => (hosted ? (await get('kit.html')).text() : unpackKit()),
    updated: () => new Promise((resolve) => hosted && workOffline(resolve).catch(console.info)),
  };
  await wasm_bindgen({ module_or_path: await app });
}

boot().catch(crashed);
