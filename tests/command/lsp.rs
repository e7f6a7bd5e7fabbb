//! The language server, spoken to by hand. `editors/tests` drives it with real clients.

use serde_json::{Value, json};

use crate::piped;

const URI: &str = "untitled:1";

fn request(id: i64, method: &str, params: Value) -> String {
    json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string()
}

fn notice(method: &str, params: Value) -> String {
    json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string()
}

fn open(text: &str) -> String {
    notice(
        "textDocument/didOpen",
        json!({"textDocument": {"uri": URI, "languageId": "lox", "version": 1, "text": text}}),
    )
}

fn at(line: u32, character: u32) -> Value {
    json!({"textDocument": {"uri": URI}, "position": {"line": line, "character": character}})
}

/// What the server says to `bodies`, between its greeting and its farewell.
fn replies(bodies: &[String]) -> Vec<Value> {
    replies_to(json!({}), bodies).split_off(1)
}

/// As `replies`, to an editor with these capabilities for documents, and with the greeting.
fn replies_to(capabilities: Value, bodies: &[String]) -> Vec<Value> {
    let first =
        [request(-1, "initialize", json!({"capabilities": {"textDocument": capabilities}}))];
    let last = [request(0, "shutdown", Value::Null), notice("exit", Value::Null)];
    let framed = first
        .iter()
        .chain(bodies)
        .chain(&last)
        .map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len()));
    let run = piped(&["lsp"], framed.collect::<String>());
    assert_eq!((run.code, &*run.err), (0, ""));
    let messages = run
        .out
        .split("Content-Length: ")
        .skip(1)
        .map(|it| serde_json::from_str(it.split_once("\r\n\r\n").unwrap().1).unwrap());
    messages.filter(|it: &Value| it["id"] != 0).collect()
}

#[test]
fn a_bad_request_gets_an_error_and_the_server_goes_on() {
    let replies = replies(&[
        "{not json".into(),
        "[1]".into(),
        request(1, "textDocument/nothing", json!({})),
        request(2, "textDocument/hover", json!({"position": 1})),
        request(3, "textDocument/hover", at(0, 0)),
        request(1 << 40, "shutdown", Value::Null),
        notice("textDocument/didChange", json!(7)),
    ]);
    let codes: Vec<_> = replies.iter().map(|it| it["error"]["code"].as_i64().unwrap()).collect();
    assert_eq!(codes, [-32700, -32600, -32601, -32602, -32602, -32600]);
}

#[test]
fn positions_hold_past_a_mark_a_lone_surrogate_and_any_line_ending() {
    let text = "\u{FEFF}var a = \"🐒HALF\"; a\rprint a;\r\nprint a;";
    let replies = replies(&[
        open(text).replace("HALF", "\\ud83d"),
        request(1, "textDocument/documentHighlight", at(2, 6)),
    ]);
    let starts = replies[1]["result"].as_array().unwrap().iter().map(|it| &it["range"]["start"]);
    let starts: Vec<_> = starts
        .map(|it| (it["line"].as_u64().unwrap(), it["character"].as_u64().unwrap()))
        .collect();
    assert_eq!(starts, [(0, 5), (0, 16), (1, 6), (2, 6)]);
}

#[test]
fn no_document_ends_the_server() {
    for text in [
        "(".repeat(50_000),
        "fun f() {".repeat(1900) + &"}".repeat(1900),
        "1 + ".repeat(50_000) + "1;",
        "\0\"${".into(),
    ] {
        let asked = [
            "documentSymbol",
            "foldingRange",
            "semanticTokens/full",
            "completion",
            "signatureHelp",
        ];
        let requests = asked.map(|it| request(1, &format!("textDocument/{it}"), at(0, 1000)));
        let replies = replies(&[&[open(&text)], &requests[..]].concat());
        assert_eq!(replies.iter().filter(|it| it.get("result").is_some()).count(), asked.len());
    }
}

#[test]
fn leaving_without_a_shutdown_is_a_failure() {
    assert_eq!(piped(&["lsp", "--stdio"], "Content-Length: 99999999999\r\n\r\n{").code, 1);
}

#[test]
fn an_editor_gets_only_what_it_says_that_it_can_take() {
    let text =
        "// a\n// b\nclass A {\n  m() {\n    var b; var b;\n  }\n}\nfun f() { var u; }\nprint 1";
    let start = json!({"line": 8, "character": 0});
    let mut asked = at(2, 6);
    asked["range"] = json!({"start": start, "end": start});
    asked["context"] = json!({"diagnostics": []});
    let mut bodies = vec![open(text)];
    let methods = ["codeAction", "documentSymbol", "foldingRange", "hover", "semanticTokens/full"];
    bodies.extend(methods.map(|it| request(1, &format!("textDocument/{it}"), asked.clone())));
    bodies.push(open("fun f() { var u; } f();"));
    let said = |capabilities| replies_to(capabilities, &bodies);
    let literals = json!({"codeActionKind": {"valueSet": ["quickfix"]}});
    let plain = said(json!({}));
    for (word, capabilities) in [
        ("\"edit\"", json!({"codeAction": {"codeActionLiteralSupport": literals}})),
        ("codeActionKinds", json!({"codeAction": {"codeActionLiteralSupport": literals}})),
        (
            "isPreferred",
            json!({"codeAction": {"codeActionLiteralSupport": literals, "isPreferredSupport": true}}),
        ),
        ("selectionRange", json!({"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}})),
        ("prepareProvider", json!({"rename": {"prepareSupport": true}})),
        ("relatedInformation", json!({"publishDiagnostics": {"relatedInformation": true}})),
        ("\"tags\"", json!({"publishDiagnostics": {"tagSupport": {"valueSet": [1]}}})),
        ("\"version\":1", json!({"publishDiagnostics": {"versionSupport": true}})),
        ("markdown", json!({"hover": {"contentFormat": ["markdown", "plaintext"]}})),
    ] {
        assert!(!json!(plain).to_string().contains(word), "{word}");
        assert!(json!(said(capabilities)).to_string().contains(word), "{word}");
    }
    assert_eq!(plain[3]["result"][1]["containerName"], "A");

    let choosy = said(json!({
        "codeAction": {"codeActionLiteralSupport": literals},
        "documentSymbol": {"symbolKind": {"valueSet": [5, 12]}},
        "foldingRange": {"rangeLimit": 1, "foldingRangeKind": {"valueSet": ["region"]}},
        "hover": {"contentFormat": ["plaintext", "markdown"]},
        "semanticTokens": {"tokenTypes": ["class"], "tokenModifiers": ["static"]},
    }));
    let legend = &choosy[0]["result"]["capabilities"]["semanticTokensProvider"]["legend"];
    assert_eq!(*legend, json!({"tokenTypes": ["class"], "tokenModifiers": []}));
    assert_eq!(choosy[2]["result"][0].get("isPreferred"), None);
    assert_eq!(choosy[3]["result"][1]["kind"], 12);
    assert_eq!(choosy[4]["result"], json!([{"startLine": 0, "endLine": 1}]));
    assert_eq!(choosy[5]["result"]["contents"]["kind"], "plaintext");
    assert_eq!(choosy[6]["result"]["data"], json!([2, 6, 1, 0, 0]));
}
