// The lessons, taken as a student takes them. With SCREENSHOTS=folder, each step is saved there as a picture.

import assert from "node:assert/strict";
import { lessons } from "../../lessons.mjs";
import { assertAccessible, eventually, load, pageTest, pageUrl, press, setProgram, shownProgram } from "./harness.mjs";

const screen = { width: 1366, height: 768 };
const BOXES = { rules: "Token rules", grammar: "Grammar", grouping: "Grammar", ll1: "Grammar" };

const panel = (page) => page.getByRole("complementary", { name: "Lesson" });
const heading = (page) => panel(page).getByRole("heading").textContent();
const verdict = (page) => panel(page).getByRole("status").textContent();
const settled = (page) => page.locator("[role=tabpanel][aria-busy=false]:not([hidden])").waitFor({ state: "attached" });

async function attempt(page, kind, text) {
  const box = page.getByRole("textbox", { name: BOXES[kind] ?? "Your answer", exact: true });
  await box.focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await press(page, "Check");
}

for (const lesson of lessons()) {
  pageTest(`the lesson on ${lesson.id} can be taken to its end`, async (page) => {
    assert.match(await panel(page).textContent(), /Crafting Interpreters.*Writing an Interpreter in Go/);
    for (const [index, { title, workspace, task }] of lesson.steps.entries()) {
      await eventually(() => heading(page), title);
      await settled(page);
      assert.equal(await page.locator("main").getAttribute("data-view"), workspace.view);
      assert.ok(workspace.text.startsWith((await shownProgram(page)).slice(0, 30)), title);
      assert.equal(await page.locator("#view-failure").textContent(), "", title);
      if (task) {
        const { kind } = task.exercise;
        await attempt(page, kind, BOXES[kind] ? (workspace.grammar ?? workspace.rules) : "( x");
        await eventually(() => verdict(page), BOXES[kind] ? /^✗ Try / : /^✗ /);
      }
      if (process.env.SCREENSHOTS) {
        await settled(page);
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/${lesson.id}-${String(index + 1).padStart(2, "0")}.png` });
      }
      if (task) {
        assert.ok(task.hint.length > 0 && task.answer.length > 1, title);
        await panel(page).getByText("Answer", { exact: true }).click();
        await attempt(page, task.exercise.kind, await panel(page).locator("pre").textContent());
        await eventually(() => verdict(page), /^✓ That is right/);
      }
      await panel(page).getByRole("button", { name: /^Next/ }).click();
    }
    await press(page, /^Lessons$/);
    const count = lesson.steps.filter(({ task }) => task).length;
    assert.match(await panel(page).textContent(), new RegExp(`${lesson.title} ${count} of ${count} exercises`));
  }, { screen, fragment: `#lesson/${lesson.id}/${lesson.steps[0].id}` });
}

pageTest("the first screen says what this is, and the keyboard goes through the steps", async (page) => {
  assert.match(await panel(page).textContent(), /teaches how a programming language is built/);
  await assertAccessible(page);
  await page.getByRole("link", { name: "Start the first lesson" }).press("Enter");
  await eventually(() => heading(page), "What a lexer makes");
  await panel(page).getByRole("button", { name: "Next" }).focus();
  for (const title of ["The longest match wins", "Exercise 1. Equal signs"]) {
    await page.keyboard.press("Enter");
    await eventually(() => heading(page), title);
  }
  await page.getByRole("textbox", { name: "Your answer" }).fill("a == == b");
  await page.keyboard.press("Enter");
  await eventually(() => verdict(page), "✗ The first 2 tokens are right. The next token is wrong: you wrote ==.");
  await assertAccessible(page);
  await page.goBack();
  await eventually(() => heading(page), "The longest match wins");
}, { screen });

pageTest("work in a lesson survives a reload, and never touches a draft", async (page) => {
  await setProgram(page, "print \"mine\";");
  const drafts = () => page.evaluate(() => localStorage.getItem("gravlex-playground"));
  const before = await drafts();
  await page.getByRole("link", { name: "Start the first lesson" }).click();
  await eventually(() => heading(page), "What a lexer makes");
  await setProgram(page, "var changed;");
  await load(page, page.url());
  assert.deepEqual([await heading(page), await shownProgram(page)], ["What a lexer makes", "var changed;"]);
  await press(page, "Undo my changes");
  await eventually(() => shownProgram(page), /^var total/);
  await press(page, "Close the lessons");
  assert.deepEqual([await shownProgram(page), await drafts(), page.url()], ["print \"mine\";", before, pageUrl]);
});

pageTest("a teacher's exercise is shared as a link, and its text stays text", async (page) => {
  const task = "<img src=x onerror=alert(1)> What does `<b>it</b>` print?";
  await setProgram(page, "print 6 * 7;");
  await press(page, "Make an exercise for your class");
  await panel(page).getByLabel("Kind").selectOption({ label: "Predict its output" });
  await press(page, "Copy the exercise's link");
  await eventually(() => verdict(page), "Write the task first.");
  await panel(page).getByLabel("Task").fill(task);
  await assertAccessible(page);
  await press(page, "Copy the exercise's link");
  await eventually(() => page.url(), /#exercise1\./);

  await load(page, page.url());
  assert.ok((await panel(page).textContent()).includes(task.replaceAll("`", "")));
  assert.equal(await panel(page).locator("img, b").count(), 0);
  await attempt(page, "output", "41");
  await eventually(() => verdict(page), /^✗/);
  await panel(page).getByText("Answer", { exact: true }).click();
  await eventually(() => panel(page).locator("pre").textContent(), "42");
  await attempt(page, "output", "42");
  await eventually(() => verdict(page), /^✓/);
});

pageTest("a link to a step that does not exist lists the lessons", async (page) => {
  assert.match(await page.getByRole("alert").textContent(), /does not have/);
  assert.equal(await heading(page), "Lessons");
}, { fragment: "#lesson/lexing/<b>gone" });

pageTest("a teacher's grammar exercise starts from the grammar that is on show", async (page) => {
  await press(page, "Make an exercise for your class");
  await panel(page).getByLabel("Kind").selectOption({ label: "Write a grammar for the right inputs" });
  await page.getByRole("textbox", { name: "Grammar", exact: true }).waitFor();
  await panel(page).getByLabel("Task").fill("Allow several numbers.");
  await press(page, "Copy the exercise's link");
  await eventually(() => verdict(page), /same as what students start from/);
  await panel(page).getByLabel("A right answer").fill("start → NUMBER+ ;");
  await press(page, "Copy the exercise's link");
  await eventually(() => page.url(), /#exercise1\./);
  await load(page, page.url());
  await page.keyboard.press("Control+Enter");
  await eventually(() => verdict(page), /^✗ Try 1 1\./);
});

pageTest("a step does not inherit the place or the sections of the one before", async (page) => {
  await press(page, "Step through it");
  await page.getByRole("button", { name: "Step over" }).click();
  await page.evaluate(() => (location.hash = "#lesson/scopes/closures"));
  await page.getByRole("button", { name: "Step through it" }).waitFor();
  await page.evaluate(() => (location.hash = "#lesson/grammars/conflicts"));
  await eventually(() => page.locator("#panel-grammar details[open] h2").allTextContents(), ["Conflicts"]);
}, { fragment: "#lesson/scopes/a-chain-of-environments" });

pageTest("the language's errors do not show under a user's own grammar", async (page) => {
  await setProgram(page, "1 + 2");
  await eventually(() => page.locator("#problems").textContent(), /Missing/);
  await page.getByRole("tab", { name: "Grammar" }).click();
  await eventually(() => page.locator("#problems").textContent(), "");
  await page.getByRole("tab", { name: "Output" }).click();
  await eventually(() => page.locator("#problems").textContent(), /Missing/);
});
