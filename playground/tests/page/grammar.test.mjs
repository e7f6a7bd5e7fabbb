// The Grammar tab, and the editor that it shares with the token rules.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { assertAccessible, copyLink, eventually, litSource, load, openView, pageTest, screens, setProgram } from "./harness.mjs";

const examples = new URL("../../../examples/grammars/", import.meta.url);
const HEADINGS = ["The input", "FIRST and FOLLOW", "LL(1) table", "Conflicts", "Ambiguity", "Combinator parsers", "Diagrams"];

const box = (page, name = "Grammar") => page.getByRole("textbox", { name, exact: true });
const shownGrammar = async (page) => (await box(page).locator(".cm-line").allTextContents()).join("\n");
const menu = (page) => page.getByRole("combobox", { name: "Example grammars" });
const verdict = (page) => () => page.locator(".grammar-verdict").textContent();
const settled = (page) => page.locator("#panel-grammar[aria-busy=false]").waitFor();
const section = (page, name) => page.locator("details", { has: page.getByRole("heading", { name, exact: true }) });
const pictures = (part) => () => part.getByRole("img").evaluateAll((all) => all.map((it) => it.ariaLabel));

async function setGrammar(page, text) {
  await box(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await eventually(() => shownGrammar(page), text);
  await settled(page);
}

async function start(page, input, example) {
  await setProgram(page, input);
  const panel = await openView(page, "Grammar");
  if (example) await menu(page).selectOption(example);
  await settled(page);
  return panel;
}

async function unfold(page, heading) {
  const part = section(page, heading);
  await part.locator("summary").click();
  await part.locator("p").first().waitFor();
  return part;
}

pageTest("the tab opens on an example, which is no draft until it is edited", async (page) => {
  await openView(page, "Grammar");
  assert.equal(await shownGrammar(page), readFileSync(new URL("arithmetic.ebnf", examples), "utf8"));
  assert.match(await verdict(page)(), /Not LL\(1\): 2 conflicts/);
  assert.deepEqual(await page.locator(".grammar h2").allTextContents(), HEADINGS);
  assert.equal(await page.evaluate(() => localStorage.length), 0);

  await setGrammar(page, 's → "x" ;');
  await load(page, await copyLink(page));
  await eventually(verdict(page), /is LL\(1\)/);
  assert.equal(await shownGrammar(page), 's → "x" ;');
  await openView(page, "Output");
  assert.equal(await box(page).isVisible(), false);
});

pageTest("a node or an error of the input lights its text", async (page) => {
  await start(page, "1 + 2 * 3");
  const input = section(page, "The input");
  await input.locator("g.rule", { hasText: "product" }).nth(1).click();
  assert.equal(await litSource(page), "2 * 3");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await litSource(page), "+");

  await setProgram(page, "1 + ) 3");
  await input.getByRole("button", { name: "Line 1" }).click();
  assert.equal(await litSource(page), ")");
});

pageTest("two trees of an ambiguous input stand side by side", async (page) => {
  await start(page, "1 + 2 * 3", "Ambiguous");
  assert.match(await verdict(page)(), /It is ambiguous/);
  for (const part of [section(page, "The input"), await unfold(page, "Ambiguity")]) {
    const [left, right] = await part.locator(".grammar-tree").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    assert.ok(left.right <= right.left && left.top === right.top);
    assert.equal(await part.locator(".differs").count(), 2);
  }
  assert.match(await section(page, "Ambiguity").textContent(), /1 \+ 1 \+ 1.*every input of up to \d+ tokens/);
});

pageTest("the report follows the grammar", async (page) => {
  const panel = await start(page, "x");
  await setGrammar(page, 'a → "x" | "x" b? ;\nb → "y"+ ;\nlost → "z" lost ;');
  const sets = await unfold(page, "FIRST and FOLLOW");
  assert.deepEqual(await sets.locator("tbody tr").first().locator("th, code").allTextContents(), ["a", "x", "EOF"]);
  assert.match(await (await unfold(page, "LL(1) table")).locator(".grammar-conflict").textContent(), /Conflict.*"x""x" b\?/);
  assert.match(await (await unfold(page, "Combinator parsers")).textContent(), /refuse a valid input.*x y/);
  assert.match((await pictures(await unfold(page, "Diagrams"))())[0], /^a is \(either x, or x then \(perhaps b\)\)$/);
  assert.match(await panel.textContent(), /Unused rules: lost.*never end: lost/);
  const conflicts = await unfold(page, "Conflicts");
  assert.match(await conflicts.textContent(), /FIRST\/FIRST.*• x.*Fix/);
  await conflicts.getByRole("button", { name: "Line 1" }).first().click();
  assert.equal(await page.evaluate(() => getSelection().toString()), "a");

  await setGrammar(page, 'a → "<img src=x>" ;');
  assert.match(await conflicts.textContent(), /no conflicts/);
  assert.equal(await page.locator("img[src]").count(), 0);
});

pageTest("the editor underlines an error, mends it, undoes, and lets Tab out", async (page) => {
  const panel = await start(page, "1");
  const broken = 'list → "[" itme "]" ;\nitem → NUMBER ;';
  await setGrammar(page, broken);
  assert.match(await verdict(page)(), /has errors/);
  assert.equal(await box(page).locator(".cm-lintRange-error").textContent(), "itme");
  assert.deepEqual(await box(page).locator('[style*="--string"]').allTextContents(), ['"["', '"]"']);
  await assertAccessible(page);
  await panel.getByRole("button", { name: /^Fix/ }).click();
  await eventually(verdict(page), /is LL\(1\)/);
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await shownGrammar(page), broken);
  await page.keyboard.press("Tab");
  assert.equal(await box(page).evaluate((it) => it === document.activeElement), false);
});

pageTest("each example has an input that fits, and the user's grammar is kept", async (page) => {
  const panel = await start(page, "");
  const titles = await menu(page).locator("option").allTextContents();
  assert.equal(titles.length, readdirSync(examples).length);
  await setGrammar(page, 's → "mine" ;');
  for (const title of [...titles, "Your own"]) {
    await menu(page).selectOption(title);
    await settled(page);
    await panel.getByRole("button", { name: "Example input" }).click();
    await setProgram(page, await panel.locator(".grammar-sample code").textContent());
    assert.match(await section(page, "The input").textContent(), /editor fits the grammar/, title);
  }
  assert.equal(await shownGrammar(page), 's → "mine" ;');
});

pageTest("the tokens come from the language or from the user's rules", async (page) => {
  await start(page, "1 // one");
  const input = section(page, "The input");
  const tokens = page.getByRole("combobox", { name: "Tokens" });
  assert.match(await input.textContent(), /does not fit/);
  await tokens.selectOption("language");
  await eventually(() => input.textContent(), /editor fits/);

  await tokens.selectOption("rules");
  await setProgram(page, "one + two");
  await openView(page, "Lexers");
  await page.getByText("Edit the token rules").click();
  await box(page, "Token rules").fill('#[derive(Logos)] #[logos(skip " ")] enum Token { #[regex("one|two")] Number }');
  await openView(page, "Grammar");
  assert.match((await pictures(input)())[0], /NUMBER one.*NUMBER two/);
});

function recordQuestions() {
  const { postMessage } = Worker.prototype;
  window.asked = [];
  Worker.prototype.postMessage = function (question) {
    window.asked.push(question.kind);
    postMessage.call(this, question);
  };
}

pageTest("a long input is drawn in part, and does not repeat the analysis", async (page) => {
  await start(page, "print 1;", "Lox");
  await page.evaluate(() => (window.asked = []));
  await setProgram(page, "print 1 + 2;\n".repeat(1900));
  assert.match(await section(page, "The input").textContent(), /Only the first 300 nodes/);
  assert.equal(await page.evaluate(() => window.asked.includes("grammar")), false);
  assert.equal(await page.locator(".grammar table").count(), 0);
}, { before: recordQuestions });

pageTest("sections keep their scroll, also across an error", async (page) => {
  await start(page, "print 1;", "Lox");
  const grid = (await unfold(page, "LL(1) table")).locator(".grammar-box");
  const scrolls = () => Promise.all([grid, page.locator(".grammar-sections")].map((it) => it.evaluate((box) => [box.scrollLeft, box.scrollTop])));
  await grid.evaluate((it) => it.scrollTo(300, 200));
  const before = await scrolls();
  await box(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText('more → "x" atmo ;');
  await eventually(verdict(page), /has errors/);
  await page.keyboard.insertText('\natmo → "y" ;');
  await eventually(() => grid.textContent(), /atmo/);
  // The remark on unused rules is new, and the browser scrolls by as much to keep the table in place.
  const [inner, [, outer]] = await scrolls();
  assert.deepEqual(inner, before[0]);
  assert.ok(outer >= before[1][1] && outer > 0);
});

for (const [screen, colorScheme] of [["laptop", "light"], ["phone", "dark"]]) {
  pageTest(`the tab is accessible, and fits, on a ${screen} in the ${colorScheme} theme`, async (page) => {
    const panel = await start(page, "1 + 2 * 3", "Ambiguous");
    for (const heading of HEADINGS.slice(1)) await unfold(page, heading);
    await assertAccessible(page);
    for (const it of [panel, page.locator(".grammar-sections"), page.locator("html")]) {
      assert.equal(await it.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth), 0);
    }
  }, { screen: screens[screen], colorScheme });
}
