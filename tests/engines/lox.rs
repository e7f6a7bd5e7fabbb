//! Random valid Lox. Each name has a usual type, so most programs get somewhere before they fail.

use fastrand::Rng;

use crate::pick;

const NUMBERS: &[&str] = &["a", "b", "c"];
const OBJECTS: &[&str] = &["o", "p"];
const FUNCTIONS: &[&str] = &["f", "g"];
const FIELDS: &[&str] = &["x", "y", "z"];

const PRELUDE: &str = "
var a = 1; var b = 2; var c = -0.5; var s = \"s\"; var fuel = 150;
fun f(a) { return a + 1; } var g = f;
class A { init(a) { this.x = a; this.y = 2; this.z = 3; } m(b) { return this.x + b; } n() { return this.y; } me() { return this; } }
class B < A { init(a) { this.z = 4; super.init(a); } m(b) { return super.m(b) * 2; } }
class C { m(b) { return b; } n() {} me() { return this; } }
class D < A { m(b) { return 7; } n() { return this.w; } me() { return this; } }
fun eight() { return 8; }
fun shaped(o, n) {
  if (n >= 32) { n = n - 32; o.n = eight; } if (n >= 16) { n = n - 16; o.w = 16; }
  if (n >= 8) { n = n - 8; o.m = f; } if (n >= 4) { n = n - 4; o.u = 4; }
  if (n >= 2) { n = n - 2; o.v = 2; } if (n >= 1) o.w = 1;
  return o;
}
var o = A(1); var p = C(); p.y = 5; p.x = 6; p.z = 7;";

struct Generator<'a> {
    rng: &'a mut Rng,
    is_plus: bool,
    in_function: bool,
    in_method: bool,
    /// A local whose initializer is being written, and so cannot be used.
    pending: &'static str,
}

pub fn program(rng: &mut Rng, is_plus: bool) -> Vec<String> {
    let mut generator =
        Generator { rng, is_plus, in_function: false, in_method: false, pending: "" };
    let entries = (0..6).map(|_| generator.statements(3, &mut None) + "print a; print o.x; b");
    [PRELUDE.to_string()].into_iter().chain(entries).collect()
}

impl Generator<'_> {
    fn name(&mut self, names: &[&'static str]) -> &'static str {
        std::iter::repeat_with(|| pick(self.rng, names)).find(|name| *name != self.pending).unwrap()
    }

    fn number(&mut self, depth: u8) -> String {
        let less = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 12 } else { 44 }) {
            0..=7 => self.name(NUMBERS).into(),
            8..=11 => pick(
                self.rng,
                &["0", "1", "2", "3", "0.25", "(0 / 0)", "-0", "9007199254740993", "7", "5"],
            )
            .into(),
            12..=21 => {
                let operators: &[_] = if self.is_plus {
                    &["+", "-", "*", "+", "-", "*", "/", "%"]
                } else {
                    &["+", "-", "*", "/"]
                };
                format!(
                    "({} {} {})",
                    self.number(less),
                    pick(self.rng, operators),
                    self.number(less)
                )
            }
            22 => format!("-{}", self.number(less)),
            23..=26 => format!("({} = {})", self.name(NUMBERS), self.number(less)),
            27..=29 => format!("{}.{}", self.object(less), pick(self.rng, FIELDS)),
            30 | 31 => format!(
                "({}.{} = {})",
                self.object(less),
                pick(self.rng, FIELDS),
                self.number(less)
            ),
            32..=35 => format!("{}({})", self.function(less), self.number(less)),
            36..=38 => format!("{}.m({})", self.object(less), self.number(less)),
            39 => format!("({}.n() or 0)", self.object(less)),
            40 | 41 => format!(
                "({} and {} or {})",
                self.condition(less),
                self.number(less),
                self.number(less)
            ),
            42 if self.in_method => format!("super.m({})", self.number(less)),
            _ if self.rng.u8(..8) == 0 => self.anything(less),
            _ => format!("({} or {})", self.number(less), self.number(less)),
        }
    }

    fn object(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 5 } else { 12 }) {
            0 | 1 if self.in_method => "this".into(),
            0..=4 => self.name(OBJECTS).into(),
            5 | 6 => format!("{}({})", pick(self.rng, &["A", "B", "D"]), self.number(depth - 1)),
            9 => format!("{}.me()", self.object(depth - 1)),
            10 | 11 => format!("shaped({}, {})", self.object(depth - 1), self.rng.u8(..64)),
            7 => format!("({} = {})", self.name(OBJECTS), self.object(depth - 1)),
            _ => format!(
                "({} and {} or {})",
                self.condition(depth - 1),
                self.object(0),
                self.object(0)
            ),
        }
    }

    fn function(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 5 } else { 9 }) {
            0..=4 => self.name(FUNCTIONS).into(),
            5 => format!("({}.m)", self.object(depth - 1)),
            6 if self.in_method => "(super.m)".into(),
            6 | 7 => format!("({} = {})", self.name(FUNCTIONS), self.function(depth - 1)),
            _ => format!("({}.m = {})", self.object(0), self.function(depth - 1)),
        }
    }

    fn string(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 2 } else { 5 }) {
            0 => "s".into(),
            1 => format!("\"{}\"", "s".repeat([0, 1, 2, 70][self.rng.usize(..4)])),
            2 if self.is_plus => format!("\"<${{{}}}>\"", self.anything(depth - 1)),
            _ => format!("({} + {})", self.string(depth - 1), self.string(0)),
        }
    }

    fn condition(&mut self, depth: u8) -> String {
        let less = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 4 } else { 9 }) {
            0..=3 => {
                let operator = pick(self.rng, &["<", "<=", ">", ">=", "==", "!="]);
                format!("({} {operator} {})", self.number(less), self.number(less))
            }
            4 => format!("!{}", self.condition(less)),
            5 | 6 => format!(
                "({} {} {})",
                self.condition(less),
                pick(self.rng, &["and", "or"]),
                self.condition(less)
            ),
            7 => format!(
                "({} {} {})",
                self.string(less),
                pick(self.rng, &["==", "!=", "==", "!=", "<"]),
                self.string(less)
            ),
            _ => format!(
                "({} {} {})",
                self.anything(less),
                pick(self.rng, &["==", "!="]),
                self.anything(less)
            ),
        }
    }

    fn anything(&mut self, depth: u8) -> String {
        match self.rng.u8(..12) {
            0..=2 => self.number(depth),
            3 | 4 => self.object(depth),
            5 => self.function(depth),
            6 | 7 => self.string(depth),
            8 => self.condition(depth),
            9 | 10 => pick(self.rng, &["nil", "true", "false", "A", "chr(65)", "C()"]).into(),
            _ => pick(
                self.rng,
                &[
                    "missing",
                    "missing(-nil)",
                    "A(1).w",
                    "A()",
                    "C(1)",
                    "A(1).w(-nil)",
                    "A(1).m()",
                    "nil.x(1)",
                    "(late = 1)",
                    "chr(nil)",
                ],
            )
            .into(),
        }
    }

    /// `declared` is the names in this local scope; `None` at the top level.
    fn statements(&mut self, depth: u8, declared: &mut Option<Vec<&'static str>>) -> String {
        (0..self.rng.u8(1..4)).map(|_| self.statement(depth, declared) + "\n").collect()
    }

    fn block(&mut self, depth: u8) -> String {
        format!("{{ {} }}", self.statements(depth, &mut Some(Vec::new())))
    }

    fn body(&mut self, depth: u8, parameter: &'static str, in_method: bool) -> String {
        let outer = (self.in_function, self.in_method);
        (self.in_function, self.in_method) = (true, in_method);
        let statements = self.statements(depth, &mut Some(vec![parameter]));
        let body = format!(
            "({parameter}) {{ if ((fuel = fuel - 1) < 0) return 0; {statements} return {}; }}",
            self.number(2)
        );
        (self.in_function, self.in_method) = outer;
        body
    }

    fn statement(&mut self, depth: u8, declared: &mut Option<Vec<&'static str>>) -> String {
        let less = depth.saturating_sub(1);
        let choice = self.rng.u8(..if depth == 0 { 10 } else { 20 });
        let name = pick(
            self.rng,
            match choice {
                0 | 1 => NUMBERS,
                2 => OBJECTS,
                10..=12 => FUNCTIONS,
                _ => &["B"],
            },
        );
        let declares = matches!(choice, 0..=2 | 10..=13);
        if let Some(declared) = declared.as_mut().filter(|_| declares) {
            if declared.contains(&name) {
                return format!("{};", self.anything(2));
            }
            declared.push(name);
        }
        match choice {
            0..=2 => {
                self.pending = name;
                let value = if choice == 2 { self.object(2) } else { self.number(3) };
                self.pending = "";
                format!("var {name} = {value};")
            }
            3 | 4 => format!("print {};", self.anything(3)),
            5 | 6 => format!("{} = {};", pick(self.rng, NUMBERS), self.number(3)),
            7 => format!("{};", self.function(2)),
            8 if self.in_function => {
                format!("if ({}) return {};", self.condition(1), self.number(1))
            }
            8 | 9 => format!("print {};", self.number(3)),
            10..=12 => {
                let parameter = pick(self.rng, NUMBERS);
                format!("fun {name}{}", self.body(less, parameter, self.in_method))
            }
            13 => format!("class B < A {{ m{} }}", self.body(less, "b", true)),
            14 | 15 => {
                format!("if ({}) {} else {}", self.condition(2), self.block(less), self.block(less))
            }
            16 | 17 => {
                format!("for (var i = 0; i < 3 and fuel > 0; i = i + 1) {}", self.block(less))
            }
            // One site meets many shapes, and then instances that have become dictionaries.
            18 => format!(
                "for (var i = {}; i < 64; i = i + 1) {{ var q = shaped({}(i), i); print q.m(i) + q.me().x + q.n(); }}",
                self.rng.u8(..60),
                pick(self.rng, &["A", "B", "D"])
            ),
            _ => self.block(less),
        }
    }
}
