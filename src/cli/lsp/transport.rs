//! Reading messages. lsp-server's own reader gives up at the first bad one; this one goes on.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

use lsp_server::{ErrorCode, Message, ResponseError};
use serde::Serialize;
use serde_json::Value as Json;

const LONGEST_HEADER: u64 = 4096;
/// How many messages may wait, so that a fast writer cannot fill the memory.
const MOST_WAITING: usize = 64;

pub(super) enum Incoming {
    Message(Message),
    /// No message of the protocol. `id` is null if none could be found.
    Malformed {
        id: Json,
        code: ErrorCode,
        reason: String,
    },
}

/// The messages on standard input, until it ends.
pub(super) fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = sync_channel(MOST_WAITING);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(body)) = read_body(&mut input)
            && sender.send(decode(&String::from_utf8_lossy(&body))).is_ok()
        {}
    });
    receiver
}

fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        // After a wrong length, the rest of that message comes before this header.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            return Ok(Some(body));
        }
    }
}

fn decode(body: &str) -> Incoming {
    let json = serde_json::from_str::<Json>(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)));
    let json = match json {
        Ok(json) => json,
        Err(error) => {
            return Incoming::Malformed {
                id: Json::Null,
                code: ErrorCode::ParseError,
                reason: error.to_string(),
            };
        }
    };
    let id = json.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(json) {
        // A request with an odd id reads as a notification, which would get no reply.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => {
            Incoming::Message(message)
        }
        _ => Incoming::Malformed {
            id,
            code: ErrorCode::InvalidRequest,
            reason: "not a request, a response or a notification".into(),
        },
    }
}

/// An editor's text may hold half of a UTF-16 pair, which Rust's cannot. U+FFFD is as long as that half.
fn without_lone_surrogates(body: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), body);
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        let (len, is_lone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, false),
            (Some(0xD800..0xE000), _) => (6, true),
            _ => (escape.ceil_char_boundary(2), false),
        };
        mended.extend([before, if is_lone { "\\ufffd" } else { &escape[..len] }]);
        rest = &escape[len..];
    }
    mended + rest
}

#[derive(Serialize)]
struct Refusal<'a> {
    jsonrpc: &'static str,
    id: &'a Json,
    error: ResponseError,
}

/// Answers a message that has no id which lsp-server could hold.
pub(super) fn write_refusal(
    id: &Json,
    code: ErrorCode,
    reason: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    let error = ResponseError { code: code as i32, message: reason.into(), data: None };
    let body = serde_json::to_string(&Refusal { jsonrpc: "2.0", id, error })?;
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
