//! No text makes a front end or a report panic, and every span is valid.

mod length;

use gravlex::{ErrorFormat, Language, Options, Reporter, Session, Source, TreeFormat};
use length::short_or_long;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn survives(bytes: &[u8]) {
    for language in [Language::Lox, Language::LoxPlus, Language::Monkey] {
        let mut options = Options::new(language);
        options.max_depth = 20;
        let mut session = Session::with_options(options);
        let source = Source::decode("any", bytes.to_vec(), None);
        session.is_unfinished(source.text());
        let Err(error) = session.check(source.clone()) else {
            session.write_tree(source, TreeFormat::Json, &mut Vec::new()).unwrap();
            continue;
        };
        for label in error.diagnostics().iter().flat_map(|it| it.labels()) {
            // This slices the source, so it fails on a reversed or mid-character span.
            let place = session.sources().locate(label.span);
            assert!((place.line, place.column) <= (place.end_line, place.end_column));
        }
        for format in [ErrorFormat::Pretty, ErrorFormat::Book, ErrorFormat::Json] {
            let report = Reporter::new(format).render(error.diagnostics(), session.sources());
            let is_raw = |c: char| (c.is_control() && c != '\n' && c != '\t') || c == '\u{202E}';
            assert!(!report.is_empty() && !report.contains(is_raw), "{report:?}");
        }
    }
}

fn token_like() -> impl Strategy<Value = String> {
    let pieces = "class else for fun if print return super this var while fn let macro quote unquote elif \
        a b 0 09 \"s\" \" ' ${ { } ( ) [ ] /* */ // ; ; , . : + - ++ = == < ! && ? # é 猴 “ ” ； \x1b \x0c \u{200B} \u{202E}";
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", " ", " ", "\n", "\n  ", "\t"]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..14).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: short_or_long(30, 150),
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn token_like_text(text in token_like()) {
        survives(text.as_bytes());
    }

    #[test]
    fn arbitrary_text(text in "\\PC{0,24}") {
        survives(text.as_bytes());
    }

    #[test]
    fn arbitrary_bytes(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
        survives(&bytes);
    }
}
