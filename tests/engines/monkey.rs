//! Random valid Monkey. Each name has a usual type, so most programs get somewhere before they fail.

use fastrand::Rng;

use crate::pick;

const NAMES: &[&str] = &["a", "b", "c"];
const EDGES: &[&str] = &[
    "140737488355327",
    "(-140737488355328)",
    "9223372036854775807",
    "(-9223372036854775807 - 1)",
    "4294967296",
    "(-1)",
];

const PRELUDE: &str = "
let a = 1; let b = 2; let c = 3; let xs = [4, 5]; let f = fn(a) { a + b }; let g = f;
let twice = macro(x) { quote(unquote(x) + unquote(x)) };";

pub fn program(rng: &mut Rng) -> Vec<String> {
    let entries =
        (0..6).map(|_| format!("{} {} puts(a, b, xs); c", statement(rng, 3), statement(rng, 3)));
    [PRELUDE.to_string()].into_iter().chain(entries).collect()
}

fn integer(rng: &mut Rng, depth: u8) -> String {
    let less = depth.saturating_sub(1);
    match rng.u8(..if depth == 0 { 12 } else { 36 }) {
        0..=7 => pick(rng, NAMES).into(),
        8..=10 => rng.u8(..9).to_string(),
        11 => pick(rng, EDGES).into(),
        12..=20 => format!(
            "({} {} {})",
            integer(rng, less),
            pick(rng, &["+", "-", "*", "+", "-", "*", "/"]),
            integer(rng, less)
        ),
        21 => format!("-{}", integer(rng, less)),
        22..=25 => format!(
            "if ({}) {{ {} }} else {{ {} }}",
            condition(rng, less),
            block(rng, less),
            block(rng, less)
        ),
        26..=28 => format!("{}({})", function(rng, less), integer(rng, less)),
        29 => format!("{}({}, {})", function(rng, less), integer(rng, less), anything(rng, less)),
        30 => format!("{}({})", pick(rng, &["len", "first", "last"]), array(rng, less)),
        31 => format!("{}[0]", array(rng, less)),
        32 => format!(
            "{{{}: 0, \"k\": {}, a: b}}[{}]",
            integer(rng, less),
            integer(rng, less),
            pick(rng, &["\"k\"", "\"\" + \"k\"", "a"])
        ),
        33 => format!("twice({})", integer(rng, less)),
        _ if rng.u8(..6) == 0 => anything(rng, less),
        _ => format!("len({})", string(rng, less)),
    }
}

fn function(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 1 } else { 3 }) {
        0 => pick(rng, &["f", "g"]).into(),
        1 => format!("fn({}) {{ {} }}", pick(rng, NAMES), block(rng, depth - 1)),
        _ => format!(
            "fn() {{ {} let h = {}; {} h }}()",
            statement(rng, 0),
            function(rng, depth - 1),
            statement(rng, 0)
        ),
    }
}

fn array(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 1 } else { 4 }) {
        0 => "xs".into(),
        1 => format!("[{}, {}]", integer(rng, depth - 1), integer(rng, depth - 1)),
        2 => format!("push({}, {})", array(rng, depth - 1), integer(rng, depth - 1)),
        _ => format!("rest(push({}, a))", array(rng, depth - 1)),
    }
}

fn string(rng: &mut Rng, depth: u8) -> String {
    let piece = format!("\"{}\"", "é".repeat([0, 1, 40][rng.usize(..3)]));
    if depth == 0 { piece } else { format!("({} + {piece})", string(rng, depth - 1)) }
}

fn condition(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..6) {
        0 => format!("!{}", anything(rng, depth)),
        1 => format!("({} == {})", anything(rng, depth), anything(rng, depth)),
        _ => format!(
            "({} {} {})",
            integer(rng, depth),
            pick(rng, &["<", ">", "==", "!="]),
            integer(rng, depth)
        ),
    }
}

fn anything(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..14) {
        0..=3 => integer(rng, depth),
        4 | 5 => array(rng, depth),
        6 | 7 => string(rng, depth),
        8 => function(rng, depth),
        9 => format!("quote(a + unquote({}))", integer(rng, depth)),
        10..=12 => {
            pick(rng, &["true", "false", "len", "if (false) { 1 }", "{a: b}", "(a < b)"]).into()
        }
        _ => pick(
            rng,
            &[
                "missing",
                "missing(-true)",
                "f()",
                "1(a)",
                "{xs: 1}",
                "a[0]",
                "len(a)",
                "(true > false)",
            ],
        )
        .into(),
    }
}

fn block(rng: &mut Rng, depth: u8) -> String {
    (0..rng.u8(..3)).map(|_| statement(rng, depth) + " ").collect::<String>() + &integer(rng, depth)
}

fn statement(rng: &mut Rng, depth: u8) -> String {
    let less = depth.saturating_sub(1);
    match rng.u8(..12) {
        0..=3 => format!("let {} = {};", pick(rng, NAMES), integer(rng, depth)),
        4 | 5 => format!(
            "if ({}) {{ let {} = {} }};",
            condition(rng, less),
            pick(rng, NAMES),
            integer(rng, less)
        ),
        6 => format!("let xs = {};", array(rng, depth)),
        7 | 8 => format!("let {} = {};", pick(rng, &["f", "g"]), function(rng, depth)),
        9 if depth < 2 => format!("if ({}) {{ return {} }};", condition(rng, 0), integer(rng, 0)),
        _ => format!("puts({});", anything(rng, depth)),
    }
}
