// The service worker. The build puts VERSION and FILES in front of this script.
//
// A version is cached whole or not at all, and only takes over once every tab of the old one has closed.
// So a page never gets a mix of versions, and never loses work to an update.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of Ardoise may share one origin, under different paths.
const prefix = `ardoise ${worker.registration.scope} `;

/**
 * A browser refuses to open a page from a response that was redirected, as `index.html` is on many hosts.
 * Older versions' copies are mended too: their worker may stay in charge for as long as one tab is open.
 * @returns {Promise<void>}
 */
async function forgetRedirects() {
  for (const name of (await caches.keys()).filter((name) => name.startsWith(prefix))) {
    const cache = await caches.open(name);
    for (const request of await cache.keys()) {
      const response = await cache.match(request);
      if (response?.redirected) await cache.put(request, new Response(await response.blob(), response));
    }
  }
}

/** @returns {Promise<void>} */
async function install() {
  const requests = Object.entries(FILES).map(([name, integrity]) => new Request(name, { integrity, cache: 'no-cache' }));
  const cache = await caches.open(prefix + VERSION);
  await cache.addAll(requests).finally(forgetRedirects);
}

/** @returns {Promise<void>} */
async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + VERSION);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('fetch', (event) => {
  const { scope } = worker.registration;
  const name = event.request.url.slice(scope.length).replace(/[?#].*/, '') || 'index.html';
  if (event.request.url.startsWith(scope) && Object.hasOwn(FILES, name)) {
    event.respondWith(caches.match(name, { cacheName: prefix + VERSION }).then((found) => found ?? fetch(event.request)));
  }
});
