// packaging/check runs this on a copy of the page, which GRAVLEX_PAGE names.

import { eventually, pageTest, press, setProgram } from "../playground/tests/page/harness.mjs";

pageTest("the page runs a program from disk, with no network", async (page) => {
  await setProgram(page, "fun twice(n) { return 2 * n; }\nprint twice(21);");
  await press(page, "Run");
  await eventually(() => page.getByRole("tabpanel", { name: "Output" }).textContent(), /^42\n/);
});
