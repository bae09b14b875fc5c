import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml', '.wasm': 'application/wasm' };

/** Serves a folder on the loopback address, under a sub-path, until the test ends. `redirects` maps names to addresses. */
export async function serve(test, folder, headers = {}, redirects = {}) {
  const server = createServer(async (request, response) => {
    const name = new URL(request.url, 'http://localhost').pathname.match(/^\/some\/path\/(.*)$/)?.[1];
    if (Object.hasOwn(redirects, name)) return response.writeHead(308, { location: redirects[name] }).end();
    const body = name !== undefined && (await readFile(join(folder, name || 'index.html')).catch(() => null));
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(name || 'index.html')] ?? 'application/json', ...headers });
    response.end(body || '');
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const stop = () => server.close().closeAllConnections();
  test.after(stop);
  return { address: `http://127.0.0.1:${server.address().port}/some/path/`, stop };
}
