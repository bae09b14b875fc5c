// What the generated bindings and the boot script put in scope.

declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  add_file(number: number, file: Blob): void;
  run(name: string, request: unknown, onProgress: (progress: unknown) => void): unknown;
};

declare const unpacker: {
  (options: { module_or_path: Uint8Array }): Promise<unknown>;
  unpack(text: string, base: Uint8Array): Uint8Array<ArrayBuffer> | undefined;
};

interface Window {
  /** Called by `web/src/platform/host.rs`. */
  ardoiseHost: {
    ready(): void;
    crashed(detail: string): void;
    isHosted(): boolean;
    startWorker(): Promise<Worker>;
    singleFile(): Promise<string>;
    emptyKit(): Promise<string>;
    updated(): Promise<void>;
  };
}
