// Whatever goes wrong gives a plain message, keeps the text, and leaves a page that works.

import assert from "node:assert/strict";
import { eventually, load, pageTest, pageUrl, setProgram, shownProgram } from "./harness.mjs";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const output = (page) => () => page.getByRole("tabpanel", { name: "Output" }).textContent();
const notice = (page) => () => page.getByRole("alert").textContent();

async function assertStillRuns(page) {
  await setProgram(page, "print 6 * 7;");
  await press(page, "Run");
  await eventually(output(page), "42\nFinished.");
}

pageTest("an endless loop shows its output so far, and stops", async (page) => {
  const text = 'print "before"; while (true) {}';
  await setProgram(page, text);
  await press(page, "Run");
  await eventually(output(page), "before\nRunning…");
  await press(page, "Stop");
  await eventually(output(page), "before\nStopped.");
  assert.equal(await shownProgram(page), text);
  await assertStillRuns(page);
});

const mishaps = [
  ["endless output", 'while (true) print "again";', /^Earlier output is not shown.*again\n[^\n]*(printed|output)/s],
  ["endless allocation", "class A {} var a; while (true) { var b = A(); b.next = a; a = b; }", /memory/i],
  ["endless recursion", "fun f() { f(); } f();", /Stack overflow/i],
  ["deep nesting", `print ${"(".repeat(900)}1${")".repeat(900)};`, /nest/i],
];
for (const [name, text, message] of mishaps) {
  pageTest(`${name} gives a message`, async (page) => {
    await setProgram(page, text);
    await press(page, "Run");
    await eventually(output(page), message);
    assert.equal(await shownProgram(page), text);
    await assertStillRuns(page);
  });
}

pageTest("a long paste is kept but not checked, and a huge one is refused", async (page) => {
  await setProgram(page, `var a = 0;\n${"a = a + 1;\n".repeat(20_000)}print a;`);
  await eventually(() => page.locator("#problems").textContent(), /too long to colour/);
  await setProgram(page, "print 1;\n".repeat(500_000));
  await eventually(notice(page), /too much text/);
  await press(page, "Run");
  await eventually(output(page), "20000\nFinished.");
});

pageTest("a damaged link gives a message, and the draft", async (page) => {
  await setProgram(page, "print 1;");
  await load(page, `${pageUrl}#v1.H4sIAAAA`);
  assert.match(await notice(page)(), /link is damaged/);
  assert.equal(await shownProgram(page), "print 1;");
});

/** Gives the first run a module whose `reserve` is the instruction `unreachable`. */
function trapOnce() {
  const header = [0, 97, 115, 109, 1, 0, 0, 0];
  const declarations = [1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0];
  const exports = [7, 11, 1, 7, ...new TextEncoder().encode("reserve"), 0, 0];
  const code = [10, 5, 1, 3, 0, 0x00, 0x0b];
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (question) {
    if (question.kind !== "run") return postMessage.call(this, question);
    Worker.prototype.postMessage = postMessage;
    this.postMessage({ ...question, bytes: new Uint8Array([...header, ...declarations, ...exports, ...code]) });
  };
}

pageTest("a trap gives a message, and the next run works", async (page) => {
  const text = await shownProgram(page);
  await press(page, "Run");
  await eventually(output(page), /was restarted/);
  assert.equal(await shownProgram(page), text);
  await assertStillRuns(page);
}, { before: trapOnce });

function forbidStorage() {
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("Access is denied.", "SecurityError");
    },
  });
}

pageTest("without storage the page says so, and an example still keeps the draft", async (page) => {
  await assertStillRuns(page);
  assert.match(await notice(page)(), /storage is off/);
  await page.locator("#menu").selectOption({ label: "queens.lox" });
  await page.locator("#menu").selectOption({ label: "Lox: print 6 * 7;" });
  assert.equal(await shownProgram(page), "print 6 * 7;");
}, { before: forbidStorage });

pageTest("the drafts of a newer playground are left alone", async (page) => {
  await page.evaluate(() => localStorage.setItem("gravlex-playground", '{"version":2}'));
  await load(page);
  await assertStillRuns(page);
  assert.match(await notice(page)(), /newer playground/);
  assert.equal(await page.evaluate(() => localStorage.getItem("gravlex-playground")), '{"version":2}');
});
