//! Reads a program without running it: its tokens, its calls, and its syntax errors.
//!
//!     cargo run --example tree

use gravlex::{ErrorFormat, Language, Lexer, Reporter, Source, SyntaxTree, tokens};

const PROGRAM: &str = "fun twice(n) { return n * 2; }\nprint twice(clock())\n";

fn summary(text: &str) -> String {
    let source = Source::new("demo.lox", text);
    let mut lines = format!("{} tokens\n", tokens(Language::Lox, Lexer::Hand, &source).count());

    // A broken program has a tree too.
    let tree = SyntaxTree::parse(Language::Lox, source);
    for call in tree.root().descendants().filter(|node| node.kind() == "Call") {
        let place = tree.sources().locate(call.span());
        let arguments = call.children().filter(|child| child.role() == Some("argument")).count();
        lines +=
            &format!("line {}: {} has {arguments} in its parentheses\n", place.line, place.text);
    }
    lines + &Reporter::new(ErrorFormat::Book).render(tree.errors(), tree.sources())
}

fn main() {
    print!("{}", summary(PROGRAM));
}

#[test]
fn it_finds_the_calls_and_the_error() {
    assert_eq!(
        summary(PROGRAM),
        "19 tokens
line 2: twice(clock()) has 1 in its parentheses
line 2: clock() has 0 in its parentheses
[line 3] Error at end: Expect ';' after value.
"
    );
}
