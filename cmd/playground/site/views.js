// Shows the engine's events. The table, the charts and the stepper are those of fjam bench and fjam trace.
import { paint } from "./highlight.js";

// Only pages that the engine wrote come here, and it has escaped what is the user's in them.
const parse = html => new DOMParser().parseFromString(html, "text/html");

// addProse sets what a sentence quotes as code.
function addProse(parent, sentence) {
  sentence.split("`").forEach((piece, i) => add(parent, i % 2 ? "code" : "span", piece));
}

// addFinding adds an item to a list, with a button that leads to its place, and returns the part for its text.
export function addFinding(list, editor, { kind, label, place, message }) {
  const item = add(list, "li", "", kind);
  if (place.line) {
    const button = add(item, "button", place.column ? `${place.line}:${place.column}` : `line ${place.line}`);
    button.title = "Show this in the source";
    button.addEventListener("click", () => editor.select(place));
  }
  const text = add(item, "div");
  add(text, "b", label + " ");
  addProse(text, message);
  return text;
}

function addDownload(parent, label, name, html) {
  add(add(parent, "p"), "button", label).addEventListener("click", () => {
    const href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

const titleOf = strategy => strategy === "own" ? "By its own strategy" : "By " + strategy;

export function showOutput(root, { strategy, text, ending, failure }) {
  const outputs = root.querySelector(".outputs") ?? add(root, "div", "", "outputs");
  const card = add(outputs, "section", "", "by-" + strategy);
  add(card, "h3", titleOf(strategy));
  if (text) add(card, "pre", text);
  if (ending) add(card, "pre", ending, failure ? "failed" : "quiet");
  if (!text && !ending) add(card, "pre", "It printed nothing.", "quiet");
}

export const showNote = (root, note) => addProse(add(root, "p"), note);

export function showReport(root, { html, json }, editor) {
  const [{ name, comparisons: [comparison] }] = JSON.parse(json).programs;
  showReasons(root, comparison, name, editor);
  const page = parse(html);
  add(root, "h2", "Costs");
  root.append(...[".scroll", ".charts", ".remarks"].map(part => page.querySelector(part)));
  add(root, "p", page.querySelector("p").textContent + " A browser's clock is coarse, so go by the counts.", "quiet");
  addDownload(root, "Save this report", "comparison.html", html);
}

function showReasons(root, { rows, advice }, file, editor) {
  const findings = rows.flatMap(({ strategy, reasons = [] }) => reasons.map(({ place, sentence, partial }) => ({
    kind: "by-" + strategy,
    label: titleOf(strategy) + ",",
    place: place.file === file ? place : {},
    message: sentence + (partial ? ", as far as it was watched" : ""),
  })));
  if (findings.length === 0 && !advice) return;
  add(root, "h2", "Reasons");
  const list = add(root, "ul", "", "findings");
  for (const finding of findings) addFinding(list, editor, finding);
  editor.mark(findings.filter(({ place }) => place.line).map(finding => ({ ...finding, message: `${finding.label} ${finding.message}` })));
  if (!advice) return;
  const text = addFinding(list, editor, { kind: "by-cbpv", label: "To help cbpv,", place: advice.place, message: advice.sentence + ". " });
  const apply = add(text, "button", "Apply", "apply");
  apply.addEventListener("click", () => {
    editor.replaceLines(advice.edits);
    document.getElementById("go").click();
  });
}

export function showTrace(root, html) {
  const { traces } = JSON.parse(parse(html).getElementById("data").textContent);
  const frame = Object.assign(add(root, "div", "", "stepper"), { tabIndex: 0, role: "group", ariaLabel: "Stepper" });
  frame.addEventListener("keydown", stepper(frame, traces).onKey);
  add(root, "p", "The strip has a cell for each state, in the colour of its mode. Letters mark the shifts: Thunk, Force, Return and Bind. " +
    "What has just changed is highlighted, and ∘ is empty.", "quiet");
  addDownload(root, "Save this trace", "trace.html", html);
}

export function showListing(root, listing) {
  const block = Object.assign(add(root, "pre", "", "listing"), { tabIndex: 0 });
  for (const line of listing.split("\n")) {
    paint(block, line, "fjasm");
    block.append("\n");
  }
}
