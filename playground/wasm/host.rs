//! What the module asks of JavaScript.

use std::time::Duration;

mod imports {
    // SAFETY: these are the signatures in `src/engine/module.ts`, which only reads the bytes, and
    // checks their bounds.
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub safe fn now() -> f64;
        pub safe fn print(text: *const u8, length: usize, is_error: bool);
        pub safe fn reply(text: *const u8, length: usize);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

/// The time since 1970.
pub fn now() -> Duration {
    Duration::from_secs_f64(imports::now() / 1000.0)
}

pub fn print(text: &[u8], stream: Stream) {
    imports::print(text.as_ptr(), text.len(), stream == Stream::Stderr);
}

pub fn reply(json: &str) {
    imports::reply(json.as_ptr(), json.len());
}
