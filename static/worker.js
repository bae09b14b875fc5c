// Runs in the worker, after the engine's generated bindings. The first message is the compiled engine.

/** @typedef {{ name: string, request: unknown, files: [number, Blob][] }} Job */

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ first) => {
  const ready = wasm_bindgen({ module_or_path: first.data });
  /** @type {Set<number>} */
  const known = new Set();

  self.onmessage = async (/** @type {MessageEvent<Job>} */ { data: job }) => {
    try {
      await ready;
      for (const [number, file] of job.files.filter(([number]) => !known.has(number))) {
        known.add(number);
        wasm_bindgen.add_file(number, file);
      }
      const result = wasm_bindgen.run(job.name, job.request, (progress) => postMessage({ progress }));
      postMessage({ result });
    } catch (error) {
      postMessage({ crash: String(error) });
    }
  };
};
