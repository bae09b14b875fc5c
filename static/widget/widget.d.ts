// The bindings that wasm-bindgen generates from web/src/bin/widget.rs.

export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
export function preset(name: string): string | undefined;
export function score(model: string, names: string[], texts: string[], lang: string): string;
export function mount(parent: HTMLElement, model: string, texts: string[], typedIn: string, lang: string, onScore: (row: string) => void): { free(): void };
