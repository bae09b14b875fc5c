//! Serves `dist` to this machine alone.

use std::path::Path;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

/// Stored work belongs to an address, so the port stays the same from one run to the next.
const USUAL_PORT: u16 = 8080;

/// Takes the port before any build, so that a busy one is known at once.
pub fn listen(port: Option<u16>) -> Result<Server> {
    let port = port.unwrap_or(USUAL_PORT);
    Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("port {port}: {error}. Try `cargo xtask serve {}`.", port.wrapping_add(1)))
}

pub fn answer(server: &Server) {
    for request in server.incoming_requests() {
        let name = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let name = if name.is_empty() { "index.html" } else { name };
        let inside = !name.contains("..") && !name.contains([':', '\\']);
        let response = match inside.then(|| std::fs::read(Path::new("dist").join(name))) {
            Some(Ok(bytes)) => Response::from_data(bytes).with_header(content_type(name)),
            _ => Response::from_string("Not found").with_status_code(404),
        };
        // A browser may hang up at any time.
        request.respond(response).ok();
    }
}

fn content_type(name: &str) -> Header {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css",
        Some("txt") => "text/plain",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("json" | "webmanifest") => "application/json",
        _ => "application/octet-stream",
    };
    Header::from_bytes("Content-Type", kind).expect("the header is ASCII")
}
