//! Names that other languages define, and these do not.

use super::advice::Advice;
use super::audience::Audience;
use crate::diagnostic::{Setting, Topic};

/// Some names, parted by spaces, and the advice for any of them.
struct Absent {
    names: &'static str,
    /// What such a name is elsewhere, to follow "Lox has no".
    kind: &'static str,
    help: &'static str,
    /// The word that does the same here.
    instead: Option<&'static str>,
    setting: Option<Setting>,
}

const fn word(names: &'static str, help: &'static str) -> Absent {
    Absent { names, kind: "", help, instead: None, setting: None }
}

const fn builtin(names: &'static str, help: &'static str) -> Absent {
    Absent { kind: "built-in ", ..word(names, help) }
}

impl Absent {
    const fn pointing_to(self, setting: Setting) -> Absent {
        Absent { setting: Some(setting), ..self }
    }

    const fn called(self, instead: &'static str) -> Absent {
        Absent { instead: Some(instead), ..self }
    }
}

const NULLS: &str = "null NULL None none undefined nullptr Nil";
const PRINTERS: &str =
    "println printf puts echo console System fmt cout Console write writeln alert log";
const LENGTHS: &str = "length size strlen count sizeof";
const TO_STRING: &str = "String string toString to_s to_string tostring repr itoa format sprintf";
const TO_NUMBER: &str = "int float parseInt parseFloat Number Integer Double atoi tonumber strconv";
const READERS: &str = "readLine readline read gets scanf prompt Scanner raw_input cin getchar";
const MATHS: &str =
    "Math math abs sqrt pow min max round ceil sin cos tan exp random rand Random PI pi sum mod";
const COLLECTIONS: &str =
    "list dict set tuple Array ArrayList List Map HashMap Set Vec vec make Object";
const ITERATORS: &str = "range map filter reduce fold each forEach sorted sort reverse reversed enumerate zip join split contains keys values";
const FAILURES: &str = "throw raise panic error Error Exception assert try catch";
const IMPORTS: &str = "import require include use using package from load";

#[rustfmt::skip]
const PLAIN_LOX: &[Absent] = &[
    word("self", "Lox calls it `this` (Lox+ accepts `self` too)").called("this"),
    word("break continue", "end the loop with its condition, a Boolean variable or `return`; Lox+ has `break;` and `continue;`").pointing_to(Setting::LoxPlus),
    builtin("len push pop str number floor input type", "plain Lox has no such native function; Lox+ has").pointing_to(Setting::LoxPlusOrItsFiles),
    builtin(LENGTHS, "plain Lox cannot tell the length of a string; Lox+ has `len`").pointing_to(Setting::LoxPlus),
    builtin(TO_STRING, "plain Lox cannot convert a value to a string, so print each value on its own; Lox+ has `str`").pointing_to(Setting::LoxPlus),
    builtin(TO_NUMBER, "plain Lox cannot convert or round; Lox+ has `number` and `floor`").pointing_to(Setting::LoxPlus),
    builtin(READERS, "`getc()` reads a character's code; Lox+ has `input()`").pointing_to(Setting::LoxPlus),
    builtin(COLLECTIONS, "plain Lox has no lists or maps, so use the fields of instances; Lox+ has lists").pointing_to(Setting::LoxPlus),
    builtin("typeof isinstance", "plain Lox cannot ask for a value's type; Lox+ has `type`").pointing_to(Setting::LoxPlus),
];

#[rustfmt::skip]
const LOX_PLUS: &[Absent] = &[
    builtin(LENGTHS, "Lox+ calls it `len`").called("len"),
    builtin("append add", "Lox+ adds an item with `push(list, value)`"),
    builtin(TO_STRING, "convert with `str(value)`, or interpolate: \"n is ${n}\""),
    builtin(TO_NUMBER, "`number(text)` reads a number, and `floor(n)` rounds one down"),
    builtin(READERS, "`input()` reads a line"),
    builtin(COLLECTIONS, "a list is written `[1, 2]`; in place of a map, use the fields of an instance"),
    builtin("typeof isinstance", "`type(value)` names the type"),
];

#[rustfmt::skip]
const LOX: &[Absent] = &[
    word(NULLS, "Lox calls it `nil`").called("nil"),
    word("True TRUE", "Lox writes it in lower case").called("true"),
    word("False FALSE", "Lox writes it in lower case").called("false"),
    word("base parent", "a method reaches its superclass through `super`").called("super"),
    word("next", "to skip to the next iteration of a loop, Lox+ has `continue;`"),
    word("not", "the opposite of a condition is written with `!`"),
    word("global nonlocal", "a function can assign to any variable around it that was declared with `var`"),
    word("Infinity NaN inf", "there is no name for this value: start from a large number, or from the first value"),
    word("pass", "a block may be empty: `{}`"),
    word("arguments args argv", "a function sees only its parameters, and a program has no arguments"),
    builtin(PRINTERS, "Lox prints with the statement `print value;`"),
    builtin("time now Date datetime performance", "`clock()` gives the time in seconds"),
    builtin("quit sys os process", "`exit(code)` ends the program"),
    builtin(MATHS, "there is no maths library: write the function yourself"),
    builtin(ITERATORS, "there is no library: write a `for` loop, or the function yourself"),
    word(FAILURES, "there are no exceptions: return a value such as `nil` for the caller to test, or call `exit(70)`"),
    word(IMPORTS, "there are no imports or modules: a program is one file"),
];

#[rustfmt::skip]
const MONKEY: &[Absent] = &[
    word("nil", "Monkey has no literal for null; `if (false) { 0 }` gives null, which counts as false"),
    word(NULLS, "Monkey has no literal for null; `if (false) { 0 }` gives null, which counts as false"),
    word("True TRUE", "Monkey writes it in lower case").called("true"),
    word("False FALSE", "Monkey writes it in lower case").called("false"),
    word("var const", "Monkey binds a name with `let name = value;`").called("let"),
    word("while for loop do break continue", "Monkey has no loops: write a function that calls itself"),
    word("not", "the opposite of a condition is written with `!`, as in `!done`"),
    word("and or", "the only logical operator is `!`: nest two `if`s"),
    word("mod div", "`/` drops the fraction, and the remainder is `a - a / b * b`"),
    builtin("eval", "a quote runs only when a macro returns it"),
    word("elif elsif then end", "a branch is `if (…) { … } else { … }`"),
    word("this self class struct enum new", "there are no classes or methods: keep fields in a hash, and pass it to a function"),
    builtin("print println printf echo", "Monkey prints with `puts(value)`").called("puts"),
    word("print println echo", "Monkey prints with `puts(value)`"),
    builtin(LENGTHS, "Monkey calls it `len`").called("len"),
    builtin("append add", "Monkey calls it `push`, which gives a new array").called("push"),
    builtin("head car", "Monkey calls it `first`").called("first"),
    builtin("tail cdr", "Monkey calls it `rest`").called("rest"),
    word(FAILURES, "there are no exceptions: return a value such as `false` for the caller to test"),
    word(IMPORTS, "there are no imports or modules: a program is one file"),
    word("in", "a `let` has no `in`: end it with `;`, and the name can be used in the rest of the function"),
    builtin("delete remove insert set", "arrays and hashes never change: build a new one"),
    builtin("str input type pop exit clock time", ONLY_SIX),
    builtin(TO_STRING, "nothing converts a value to a string; `puts` takes several arguments of any type"),
    builtin(TO_NUMBER, ONLY_SIX),
    builtin(READERS, ONLY_SIX),
    builtin(MATHS, ONLY_SIX),
    builtin(COLLECTIONS, "an array is written `[1, 2]`, and a hash `{\"key\": 1}`"),
    builtin(ITERATORS, ONLY_SIX),
];

const ONLY_SIX: &str = "the only builtins are `len`, `first`, `last`, `rest`, `push` and `puts`: write the function yourself";

/// Advice for an undefined name that means something elsewhere. A builtin's name is too ordinary a
/// word to say anything of unless it `is_applied`: called, or followed by a dot.
pub(crate) fn absent_name(audience: Audience, name: &str, is_applied: bool) -> Option<Advice> {
    let (own, shared) = match (audience, name) {
        (Audience::LoxPlus, "break" | "continue") => {
            let help = "`break;` and `continue;` are whole statements in a loop of the same function, \
                and only if no variable has that name";
            return Some(Advice::on(
                Topic::READ_AS_NAME,
                format!("This `{name}` is not in a loop."),
                help,
            ));
        }
        (Audience::Monkey, "quote") => {
            return Some("`quote` is not a value; it only works when called directly".into());
        }
        (Audience::Monkey, "unquote") => {
            return Some("`unquote` takes one argument, and only works inside `quote`".into());
        }
        (Audience::Lox, _) => (PLAIN_LOX, LOX),
        (Audience::LoxPlus, _) => (LOX_PLUS, LOX),
        (Audience::Monkey, _) => (MONKEY, &[][..]),
    };
    let entry = own
        .iter()
        .chain(shared)
        .filter(|it| is_applied || it.kind.is_empty())
        .find(|it| it.names.split(' ').any(|it| it == name))?;
    let advice =
        Advice::new(format!("{} has no {}`{name}`.", audience.name(), entry.kind), entry.help);
    Some(Advice { replacement: entry.instead.map(String::from), setting: entry.setting, ..advice })
}
