// Each request, and each limit, on the real module in real workers.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { launch } from "./chromium.mjs";
import { addEngine } from "./engine/open.mjs";

let browser, page;
before(async () => {
  browser = await launch();
  page = await browser.newPage();
  await addEngine(page);
});
after(() => browser.close());

const lox = (text, more) => ({ language: "lox", text, input: "", ...more });
const monkey = (text, more) => lox(text, { language: "monkey", ...more });
// As text, because Playwright is slow to carry large objects.
const ask = async (kind, params) =>
  JSON.parse(await page.evaluate(async (it) => JSON.stringify(await window.engine.ask(...it)), [kind, params]));
const run = (params) => page.evaluate((it) => window.run(it), params);
const slice = (text, { start, end }) => text.slice(start, end);

test("a run reads input, and prints to both streams", async () => {
  const result = await run(lox('print chr(getc()); print_error("é"); print clock() > 0; exit(3);', { input: "x" }));
  assert.deepEqual(result, { end: "exit", code: 3, report: "", failure: null, value: null, stdout: "x\ntrue\n", stderr: "é\n" });
});

test("a report has the terminal's colours", async () => {
  const { end, report } = await run(lox('print -"a";'));
  assert.equal(end, "runtime-error");
  assert.notEqual(report, stripVTControlCharacters(report));
  assert.match(stripVTControlCharacters(report), /main\.lox:1/);
});

test("output comes while the program runs, and Stop ends it", async () => {
  const end = await page.evaluate(
    async (params) => (await window.engine.run(params, () => window.engine.stop())).end,
    lox("print 1; while (true) {}"),
  );
  assert.equal(end, "stopped");
  assert.equal((await run(lox("print 2;"))).stdout, "2\n");
});

test("a run can be stopped before it has begun", async () => {
  const { end } = await page.evaluate((params) => {
    const result = window.run(params);
    window.engine.stop();
    return result;
  }, lox("while (true) {}"));
  assert.equal(end, "stopped");
});

test("endless output, allocation and recursion each end in a report", async () => {
  for (const [text, expected] of [
    ["while (true) print 1;", /more than 20000 lines/],
    [`while (true) print "${"a".repeat(5000)}";`, /more than 1000000 bytes/],
    ["class A {} var a; while (true) { var b = A(); b.next = a; a = b; }", /memory/i],
    ['var s = "a"; while (true) { s = s + s; s == s + ""; }', /memory|too long/i],
    ["fun f() { f(); } f();", /Stack overflow/],
  ]) {
    assert.match((await run(lox(text))).report, expected);
  }
  assert.match((await ask("trace", lox("fun f() { f(); } f();"))).report, /Stack overflow/);
});

test("no nesting overflows the worker's stack, just inside the limits or far beyond", async () => {
  const nested = (open, middle, close, depth) => open.repeat(depth) + middle + close.repeat(depth);
  const programs = (depth, links) => [
    lox(`print ${nested("(", "1", ")", depth)};`),
    lox(nested("fun f() {", "", "}", depth)),
    lox(`print 1${" + 1".repeat(links)};`),
    lox(`${"if (false) 1; else ".repeat(links)}2;`),
    monkey(nested("[", "1", "]", depth)),
    monkey(nested("if (true) {", "1", "}", depth >> 1)),
    monkey(`1${" + 1".repeat(links)}`),
  ];
  for (const program of programs(115, 590)) {
    for (const kind of ["analyse", "format", "parse", "tree", "bytecode", "trace"]) {
      await page.evaluate((it) => window.engine.ask(...it).then(() => null), [kind, program]);
    }
    assert.equal((await run(program)).report, "", program.text.slice(0, 30));
  }
  for (const program of programs(5000, 5000)) {
    assert.match((await run(program)).report, /Too much nesting|Chain is too long/);
  }
});

test("a trap is a plain message, and the next question is answered", async () => {
  await assert.rejects(ask("analyse", lox("", { language: "none" })), /was restarted/);
  assert.deepEqual(await ask("format", lox("print  1 ;")), { text: "print 1;\n", report: "" });
});

test("offsets count UTF-16 units", async () => {
  const text = '\ufeff// é😀\ud800\r\nvar name = "😀"; print name; let b = 1;';
  const { colours, diagnostics } = await ask("analyse", lox(text));
  assert.equal(slice(text, colours.find((it) => it.colour === "string")), '"😀"');
  const [edit] = diagnostics[0].fix.edits;
  assert.deepEqual([slice(text, edit), edit.replacement], ["let", "var"]);

  const offset = text.lastIndexOf("name");
  assert.equal((await ask("hover", lox(text, { offset }))).start, offset);
  const completions = await ask("complete", lox(text, { offset: offset + 2 }));
  assert.ok(completions.some((it) => it.label === "name" && it.kind === "variable"));
});

test("the lab takes each language's own rules, and points into broken ones", async () => {
  for (const language of ["lox", "lox-plus", "monkey"]) {
    const { text: rules } = await ask("rules", { language });
    const { recording } = await ask("lab", { language, text: "1", rules });
    assert.equal(recording.tokens.length, 1);
  }
  const rules = '// é\n#[derive(Logos)] enum T { #[token("a")] A, #[token("a")] B }';
  const { recording, diagnostics } = await ask("lab", lox("a", { rules }));
  assert.deepEqual([recording, slice(rules, diagnostics[0])], [null, '"a"']);
});

test("the parser's steps and trees", async () => {
  const { steps } = await ask("parse", lox("print 1 + 2;"));
  assert.ok(steps.some((it) => it.event === "token" && it.caption === "take `+`" && it.start === 8));
  const text = "let m = macro() { quote(7) }; m();";
  const tree = async (expanded) => JSON.stringify(await ask("tree", monkey(text, { expanded })));
  assert.match(await tree(false), /Macro/);
  assert.doesNotMatch(await tree(true), /Macro/);
});

test("each instruction is explained, and has its place in the source", async () => {
  const text = "// é\nfun f(n) {\n  return n + 1;\n}";
  const { functions } = await ask("bytecode", lox(text));
  const [{ line, instructions: [add] }] = functions[1].lines;
  assert.deepEqual([line, add.name, slice(text, add)], [3, "AddConst", "n + 1"]);
  assert.match(add.explanation, /^Puts r1 \+ 1 in r\d\.$/);
});

test("a trace has pictures, and stops at its limit", async () => {
  const { steps } = await ask("trace", lox("var a = 1; while (true) a = a + 1;", { maxSteps: 50 }));
  const picture = steps.findLast((it) => it.event === "scopes");
  assert.equal(picture.environments[0].variables[0].name, "a");
  assert.equal(steps.at(-1).caption, "stopped after 50 steps");
});

test("Monkey's last value is given, and cut if it is long", async () => {
  const valueOf = async (text) => (await run({ language: "monkey", text })).value;
  assert.equal(await valueOf('["a", 1 + 2]'), '["a", 3]');
  assert.equal(await valueOf("puts(1)"), null);
  assert.equal(await valueOf("let a = 1;"), null);
  assert.match(await valueOf("let f = fn(a, n) { if (n < 1) { a } else { f([a, a], n - 1) } }; f(1, 15)"), /^\[.{1999}…$/);
});

test("no advice names an option of the command", async () => {
  const programs = ["print 5 % 2;", "print len(1);", "fun f() { f(); } f();", "/* a */", "print [1]; print 1 % 2;", "@\n;".repeat(300)];
  for (const text of programs) {
    const { report } = await run(lox(text));
    assert.match(report, /Error/);
    assert.doesNotMatch(report, /--[a-z]/);
  }
});
