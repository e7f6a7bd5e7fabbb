import { readFileSync } from "node:fs";

/** With LF endings, so that a CRLF checkout builds the same page. */
export const readText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
