// Replays the recording. A position is a token, and how many characters the lexers have looked
// at for it; one step past the last of those, the token is made.

const byId = (id) => document.getElementById(id);
const recording = JSON.parse(byId("recording").textContent);
const { tokens, states } = recording;
const chars = Array.from(recording.text);
const charElements = [];
let position = { token: 0, step: 1 };

function html(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

const escapes = { "\n": "\\n", "\t": "\\t" };
const plain = (text) => text.replace(/[\n\t]/g, (c) => escapes[c]);
const charText = (at) => (at < chars.length ? `'${plain(chars[at])}'` : "the end");

function lexeme(start, end) {
  return plain(chars.slice(start, Math.min(end, start + 30)).join("")) + (end > start + 30 ? "…" : "");
}

// A template whose values are shown as code. They never become markup.
function say(strings, ...values) {
  return strings.flatMap((text, index) => (index < values.length ? [text, html("code", "", values[index])] : [text]));
}

// The character at which the automaton finds no edge.
const stopOf = (token) => (token.path.length ? token.path.at(-1)[0] + 1 : token.start);

// Where it has no edges at all, it does not even look.
function automatonReach(token) {
  const last = token.path.length ? token.path.at(-1)[1] : recording.start;
  return states[last].exits.length ? stopOf(token) + 1 : stopOf(token);
}

function lastStep(token) {
  const handReach = token.moves.reduce((most, [, at]) => Math.max(most, at + 1), token.end);
  return Math.max(handReach, token.amendment ? 0 : automatonReach(token)) - token.start + 1;
}

function automatonVerdict(token) {
  const { start, end, name, accepted, amendment } = token;
  const found = accepted ? say`The automaton accepts ${accepted.name}. ` : say`The automaton has no edge for ${charText(start)}. `;
  if (amendment === "comment") {
    return [...found, ...say`That is only the ${"/*"}, for comments nest, which no finite automaton can count. Lox+ leaves the automaton and finds the end of this ${name} by hand.`];
  }
  if (amendment === "interpolation") {
    return [...found, ...say`But it cannot count the braces of ${"${…}"}. Lox+ leaves the automaton, and scans this ${name} by hand.`];
  }
  if (!accepted) return [...found, ...say`No pattern matches, so the token is the error ${name}.`];
  const stop = stopOf(token);
  if (stop > end) {
    return say`No edge for ${charText(stop)}, and this state accepts nothing. The automaton steps back over ${lexeme(end, stop)} to the last state that did: ${name}.`;
  }
  const passed = token.path.map(([at, state]) => [at, states[state].accepts]).find(([, it]) => it && it !== name && it !== "IDENTIFIER" && it !== "IDENT" && !it.startsWith("UNTERMINATED"));
  const longer = passed ? say` On the way ${lexeme(start, passed[0] + 1)} was ${passed[1]}, but the longest match wins.` : [];
  const why = automatonReach(token) > stop ? say`No edge for ${charText(stop)}` : ["No edge leaves this state"];
  return [...why, ...say`, so the token is ${name}.`, ...longer];
}

function showAutomaton(token, reach, isMade) {
  const path = [recording.start, ...token.path.map(([, state]) => state)];
  const taken = token.path.filter(([at]) => isMade || at < reach).length;
  const stepsBack = isMade && token.accepted && stopOf(token) > token.accepted.end;
  const backTo = stepsBack ? path.findLast((state) => states[state].accepts) : undefined;
  const labelOfStep = (step) => (chars[token.path[step][0]].codePointAt(0) < 128 ? charText(token.path[step][0]) : "byte");
  drawDiagram(byId("diagram"), states, { path, taken, backTo, labelOfStep });

  const here = path[taken];
  const { accepts, exits } = states[here];
  let says;
  if (isMade) says = automatonVerdict(token);
  else if (reach > automatonReach(token)) says = [token.amendment ? "The automaton has stopped. Lox+ goes on by hand." : "The automaton has stopped already."];
  else if (reach > stopOf(token)) says = say`State ${here} has no edge for ${charText(reach - 1)}.`;
  else if (accepts) says = say`${charText(reach - 1)} leads to state ${here}. If nothing longer matches, the token is ${accepts}.`;
  else says = say`${charText(reach - 1)} leads to state ${here}, which accepts nothing yet.`;
  byId("automaton-says").replaceChildren(...says);

  const list = exits.flatMap(([target, bytes]) => [" ", html("code", "", bytes), `\u00a0→\u00a0${target} `]);
  byId("exits").replaceChildren(exits.length ? `Edges from state ${here}:` : `State ${here} has no edges.`, ...list);
}

function describeMove([kind, at, detail, matched]) {
  if (kind === "enter") return [`${detail}()`, ""];
  if (kind === "match") return [`matches('${detail}')`, `${matched}`];
  if (kind === "trie") return ["trie branch", charText(at)];
  if (kind === "rest") return [`rest_is("${detail}")`, `${matched}`];
  return [`${kind}()`, charText(at)];
}

function showHand(token, reach, isMade) {
  const MOST_ROWS = 200;
  // A move belongs to the furthest character looked at so far; the trie comes last of all.
  let furthest = token.start;
  const timed = token.moves.map((move) => {
    furthest = move[2] === "keyword" ? Infinity : Math.max(furthest, move[1]);
    return { move, isDone: isMade || furthest < reach, isNew: furthest === (isMade ? Infinity : reach - 1) };
  });
  const rows = timed.filter((it) => it.isDone).slice(-MOST_ROWS).map(({ move, isNew }) => {
    const cells = describeMove(move).map((text) => html("span", "", text));
    return html("li", `${move[0]} ${isNew ? "new" : ""}`, ...cells);
  });
  if (isMade) rows.push(html("li", "enter new", `make_token(${token.hand.name})`));
  byId("moves").replaceChildren(...rows);
  byId("moves").scrollTop = byId("moves").scrollHeight;

  const used = (kind) => token.moves.some((move) => move[0] === kind);
  let says = say`So far it has looked at ${lexeme(token.start, reach)}.`;
  if (isMade) {
    says = say`The token is ${token.hand.name}.`;
    if (used("peek_next") && chars[token.end] === ".") says.push(" It peeked past the dot before taking it, so it has nothing to undo.");
    if (used("trie")) says.push(" It took the whole word first, and only then asked the trie of keywords.");
  }
  byId("hand-says").replaceChildren(...says);
}

function markSource(token, reach, isMade) {
  for (const marked of byId("source").querySelectorAll(".read, .ahead")) marked.classList.remove("read", "ahead");
  const end = isMade ? token.end : reach;
  for (let at = token.start; at < end; at++) charElements[at]?.classList.add(at < token.end ? "read" : "ahead");
  const [box, last] = [byId("source"), charElements[Math.min(end, charElements.length) - 1]];
  if (last.offsetTop < box.scrollTop || last.offsetTop + last.offsetHeight > box.scrollTop + box.clientHeight) {
    box.scrollTop = last.offsetTop - box.clientHeight / 2;
  }
}

// White space is there to step through by character, but stepping by token passes over it.
function nextToken(from, direction) {
  let index = from;
  while (tokens[index]?.style === "space") index += direction;
  return tokens[index] && { token: index, step: lastStep(tokens[index]) };
}

const isMade = () => position.step === lastStep(tokens[position.token]);

// Where each button leads, or nothing at an end.
const steps = {
  "char-forward": ({ token, step }) => (isMade() ? tokens[token + 1] && { token: token + 1, step: 1 } : { token, step: step + 1 }),
  "char-back": ({ token, step }) => (step > 1 ? { token, step: step - 1 } : tokens[token - 1] && { token: token - 1, step: lastStep(tokens[token - 1]) }),
  "token-forward": ({ token }) => nextToken(isMade() ? token + 1 : token, 1),
  "token-back": ({ token }) => nextToken(token - 1, -1),
  first: () => ({ token: 0, step: 1 }),
  last: () => nextToken(tokens.length - 1, -1),
};

function go(to) {
  position = to ?? position;
  const token = tokens[position.token];
  const [reach, made] = [token.start + position.step, isMade()];
  markSource(token, reach, made);
  showAutomaton(token, reach, made);
  showHand(token, reach, made);
  byId("status").textContent = made ? `${token.name} '${lexeme(token.start, token.end)}'` : `looking at ${charText(reach - 1)}`;
  for (const button of document.querySelectorAll("button")) button.ariaDisabled = !steps[button.id](position);
}

function showSource() {
  for (const char of chars.slice(0, recording.shown)) charElements.push(html("span", char === "\n" ? "newline" : "", char));
  const shebang = html("span", "comment", ...charElements.slice(0, tokens[0]?.start));
  byId("source").append(shebang);
  tokens.forEach((token, index) => {
    const element = html("span", token.style, ...charElements.slice(token.start, token.end));
    element.dataset.token = index;
    element.title = token.name;
    element.onclick = () => go({ token: index, step: lastStep(token) });
    byId("source").append(element);
  });
}

function listen() {
  const keys = { ArrowRight: "char-forward", ArrowLeft: "char-back", ArrowDown: "token-forward", ArrowUp: "token-back", Home: "first", End: "last" };
  for (const button of document.querySelectorAll("button")) button.onclick = () => go(steps[button.id](position));
  document.onkeydown = (event) => {
    if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(steps[keys[event.key]](position));
  };
  window.onresize = () => go();
}

byId("file").textContent = `${recording.file} · ${recording.language}`;
document.title = `Two lexers: ${recording.file}`;
if (recording.cut || tokens.length === 0) {
  byId("notice").hidden = false;
  byId("notice").textContent = recording.cut
    ? `This file is too long for the page, so it is cut: these are the first ${recording.cut.shown} of its ${recording.cut.of} bytes.`
    : "This file has no tokens.";
}
showSource();
if (tokens.length > 0) {
  listen();
  go();
}
