// Loads the wasm module, once, and models.
import init, { preset } from './widget.js';

/** @type {Promise<unknown> | undefined} */
let started;

/**
 * @param {string | URL} address
 * @returns {Promise<Response>}
 */
async function get(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response;
}

/** @returns {Promise<unknown>} */
async function start() {
  const address = new URL('widget_bg.wasm', import.meta.url);
  // Node cannot fetch a file. Asking for its module this way leaves nothing for a bundler to resolve.
  const files = Reflect.get(globalThis, 'process')?.getBuiltinModule?.('node:fs');
  return init({ module_or_path: files ? files.readFileSync(address) : await (await get(address)).arrayBuffer() });
}

/**
 * The text of a model file, once the module that can read it is ready.
 * @param {string | object | null} model A preset's name, a URL or a parsed model file.
 * @param {string} lang
 * @returns {Promise<string>}
 */
export async function load(model, lang) {
  const french = /^fr\b/i.test(lang);
  if (!model) throw new Error(french ? 'Aucun modèle n’est indiqué.' : 'No model is given.');
  try {
    await (started ??= start());
  } catch (cause) {
    started = undefined;
    throw new Error(french ? 'Le module de notation n’a pas pu être chargé.' : 'The scoring module could not be loaded.', { cause });
  }
  if (typeof model !== 'string') return JSON.stringify(model);
  try {
    return preset(model) ?? (await (await get(model)).text());
  } catch (cause) {
    throw new Error(french ? `Le modèle « ${model} » n’a pas pu être chargé.` : `The model “${model}” could not be loaded.`, { cause });
  }
}
