//! The worker's module. The last crate sets how the whole is optimised at link time, so this one is built for
//! speed, while `ardoise-wasm`, which is mostly message handling, is built for size.

fn main() {
    ardoise_wasm::read_every_format();
    ardoise_wasm::start(ardoise_wasm::any_task);
}
