import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import { contributes, tokenize } from "./tokenize.mjs";

/** Each key of `expected` is a scope, and its value is all the text in it, joined by spaces. */
function check(language, name, source, expected) {
  test(`${language}: ${name}`, async () => {
    const { tokens, closed } = await tokenize(language, source);
    for (const [scope, text] of Object.entries(expected)) {
      const found = tokens.filter((it) => it.scope.startsWith(scope));
      assert.equal(found.map((it) => it.text).join(" "), text, scope);
    }
    assert.ok(closed);
  });
}

for (const language of ["lox", "lox-plus", "monkey"]) {
  check(language, "a backslash escapes nothing", String.raw`"a\n\" + b`, {
    string: String.raw`" a\n\ "`,
    "variable.other": "b",
  });
  check(language, "a string spans lines", '"a\n// b\n" c', { string: '" a // b "', comment: "" });
  check(language, "a comment ends with its line", 'a / b // "c\nd', {
    comment: '// "c',
    "variable.other": "a b d",
  });
  check(language, "only the first line may start with #!", "#!/bin/a\n#!b", {
    comment: "#!/bin/a",
  });
  check(language, "a keyword inside a name is none", "iffy elif _if true_", {
    "variable.other": "iffy elif _if true_",
  });
}

for (const language of ["lox", "lox-plus"]) {
  check(language, "a class", "class B < A { init(x) { this.x = super.f(nil); } }", {
    storage: "class",
    "entity.name.type": "B",
    "entity.other.inherited-class": "A",
    "entity.name.function": "init f",
    "variable.language": "this super",
    "constant.language": "nil",
  });
  check(language, "statements", "fun f() { for (var i;;) if (i or true) print (i); else return; }", {
    storage: "fun var",
    keyword: "for if or print else return",
    "entity.name.function": "f",
  });
  check(language, "numbers", "x1 <= 2.5 + 3. - .4", {
    "constant.numeric": "2.5 3 4",
    "variable.other": "x1",
    "keyword.operator": "<= + -",
  });
}

check("lox", "has nothing of Lox+", 'break; fn self /* a */ "${b}"', {
  "variable.other": "break fn self a",
  comment: "",
  string: '" ${b} "',
});

check("lox-plus", "fn and self", "fn f() { myfn(self % itself ? 1 : 2); }", {
  storage: "fn",
  "variable.language": "self",
  "keyword.operator": "% ? :",
});
check("lox-plus", "comments nest", 'a /* b /* "c */\n// d */ e // /*', {
  "variable.other": "a e",
  string: "",
});
check("lox-plus", "interpolation nests", '"a ${b + "c ${d} e"} $f {g}" h', {
  "variable.other": "b d h",
  string: '" a " c e " $f {g} "',
  "punctuation.definition": "${ ${ } }",
});
check("lox-plus", "other braces do not end an interpolation", '"${fun () { {} a; } /* } */ b} c"', {
  "variable.other": "a b",
  string: '" c "',
});
check("lox-plus", "break as a statement", "if (a) break; else continue;\n  break ;", {
  "keyword.control": "if break else continue break",
});
check("lox-plus", "break as a name", "var break = 1; print break; a.continue;", {
  "keyword.control": "",
});
check("lox-plus", "a method of the class itself", "class A { class make() {} }", {
  "entity.name.type": "A",
  "entity.name.function": "make",
});

check("monkey", "a name has no digits", "row2 if1 1.5", {
  "variable.other": "row",
  "keyword.control": "if",
  "constant.numeric": "2 1 1 5",
});
check("monkey", "functions", "let f = fn(x) { puts(g(x), length(x)) }; let first = 1", {
  storage: "let fn let",
  "entity.name.function": "f g length",
  "support.function": "puts",
});
check("monkey", "macros", "let m = macro(a) { quote(unquote(a) != false) }", {
  storage: "let macro",
  "keyword.other": "quote unquote",
  "constant.language": "false",
});
check("monkey", "has nothing of Lox", "var class nil while", {
  "variable.other": "var class nil while",
});

const examples = join(import.meta.dirname, "../../../examples");
for (const { id, extensions } of contributes.languages) {
  test(`${id}: only brackets lack a scope in the examples`, async () => {
    const names = readdirSync(examples).filter(
      // The tricky ones hold lexical errors on purpose.
      (name) => extensions.includes(extname(name)) && !name.startsWith("tricky"),
    );
    assert.notEqual(names.length, 0);
    for (const name of names) {
      const { tokens, closed } = await tokenize(id, readFileSync(join(examples, name), "utf8"));
      assert.ok(closed, name);
      for (const { text } of tokens.filter((it) => it.scope.startsWith("source"))) {
        assert.match(text, /^[()[\]{}\s]+$/, name);
      }
    }
  });
}
