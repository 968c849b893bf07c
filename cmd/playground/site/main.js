// Joins the controls, the editor and the views to the engine.
import { Editor } from "./editor.js";
import { Engine, loadModule } from "./engine.js";
import * as link from "./link.js";
import { changedSettings, fitControls, requestFor, writeSettings } from "./settings.js";
import * as views from "./views.js";

const byId = id => document.getElementById(id);
const editor = new Editor(byId("editor"), byId("syntax"), byId("hint"));
// Checking has a worker of its own, so that errors are marked while a program runs.
const runner = new Engine();
const checker = new Engine();

const viewNames = ["run", "step", "bytecode"];
let view = "run";
const upToDate = new Set(); // the views that show the program as it is
let pause; // the timer that waits for typing to stop

const say = text => byId("status").textContent = text;

function complain(message) {
  Object.assign(byId("failure"), { textContent: message, hidden: !message });
}

function clearProblems() {
  byId("problems").replaceChildren();
  editor.reset();
}

function showProblem({ message, help, warning, line, column }) {
  const kind = warning ? "warning" : "error";
  const finding = { kind, label: kind, place: { line, column }, message };
  const key = JSON.stringify(finding);
  if ([...byId("problems").children].some(item => item.dataset.key === key)) return; // several strategies may fail alike
  const text = views.addFinding(byId("problems"), editor, finding);
  text.parentElement.dataset.key = key;
  if (help) add(text, "div", help, "quiet");
  if (line) editor.mark([finding]);
}

function showEvent(root, { problems = [], progress, output, note, report, trace, listing }) {
  problems.forEach(showProblem);
  const error = problems.find(problem => !problem.warning);
  if (error) complain(error.line ? `Line ${error.line}: ${error.message}` : error.message);
  if (progress) say(progress + "…");
  if (output) views.showOutput(root, output);
  if (output?.failure) showProblem(output.failure);
  if (note) views.showNote(root, note);
  if (report) views.showReport(root, report, editor);
  if (trace) views.showTrace(root, trace);
  if (listing) views.showListing(root, listing);
}

function setBusy(isBusy) {
  if (!isBusy && document.activeElement === byId("stop")) byId("go").focus();
  byId("stop").disabled = !isBusy;
  byId("results").ariaBusy = isBusy;
}

// go fills the view that is showing.
async function go() {
  const action = view;
  const root = byId(action).querySelector(".content");
  checker.stop();
  clearTimeout(pause);
  saveInAddress();
  if (action === "run" || !upToDate.has("run")) clearProblems();
  complain("");
  root.replaceChildren();
  byId(action).classList.remove("stale");
  upToDate.delete(action);
  say("Working…");
  setBusy(true);
  try {
    if (await runner.ask(requestFor(action), event => showEvent(root, event))) {
      const succeeded = byId("failure").hidden;
      if (succeeded) upToDate.add(action);
      say(succeeded ? "Done" : "Failed");
    }
  } catch (error) {
    complain(error.message);
    say("Failed");
  }
  setBusy(runner.isBusy);
}

function stop() {
  if (!runner.isBusy) return;
  runner.stop();
  say("Stopped");
}

function selectView(name) {
  view = name;
  for (const other of viewNames) {
    byId(other).hidden = other !== name;
    Object.assign(byId("tab-" + other), { ariaSelected: other === name, tabIndex: other === name ? 0 : -1 });
  }
}

function openView(name) {
  selectView(name);
  if (upToDate.has(name)) {
    complain("");
    saveInAddress();
  } else {
    go();
  }
}

// programChanged stops any run, whose places would no longer be those of the text.
function programChanged() {
  runner.stop();
  checker.stop();
  upToDate.clear();
  clearTimeout(pause);
  for (const name of viewNames) byId(name).classList.add("stale");
  document.querySelector(".apply")?.remove();
  fitControls();
  clearProblems();
  complain("");
}

function edited() {
  programChanged();
  byId("examples").value = "";
  say("Edited since the last run");
  pause = setTimeout(() => {
    saveInAddress();
    checker.ask(requestFor("check"), ({ problems }) => problems.forEach(showProblem)).catch(error => complain(error.message));
  }, 400);
}

const currentLink = () => link.encode({ ...changedSettings(), view });

// saveInAddress lets the program outlast a reload. Only Share tells of one that is too large.
function saveInAddress() {
  currentLink().then(hash => history.replaceState(null, "", hash)).catch(() => {});
}

async function share() {
  try {
    history.replaceState(null, "", await currentLink());
  } catch (error) {
    complain(`No link can carry this program: ${error.message}.`);
    return;
  }
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied");
  } catch {
    say("Copy the link from the address bar");
  }
}

function open(settings) {
  writeSettings(settings);
  selectView(viewNames.includes(settings.view) ? settings.view : "run");
  programChanged();
  go();
}

async function openExample() {
  const option = byId("examples").selectedOptions[0];
  const response = await fetch("examples/" + option.value).catch(() => undefined);
  if (!response?.ok) {
    complain("The example could not be loaded.");
    return;
  }
  const source = await response.text();
  if (!option.selected) return; // another was chosen meanwhile
  if (location.hash) history.pushState(null, ""); // so that Back returns to what was there
  open({ ...option.dataset, church: "church" in option.dataset, source, syntax: option.value.split(".").pop() });
}

async function openAddress() {
  const isLink = link.isLink(location.hash);
  byId("examples").selectedIndex = isLink ? 0 : 1;
  if (!isLink) return openExample();
  try {
    open(await link.decode(location.hash));
  } catch (error) {
    complain(`This link cannot be opened: ${error.message}.`);
    say("Failed");
  }
}

byId("go").addEventListener("click", () => {
  byId("results").scrollIntoView({ block: "nearest", behavior: "smooth" }); // on a phone they are below the program
  go();
});
byId("stop").addEventListener("click", stop);
byId("share").addEventListener("click", share);
byId("examples").addEventListener("change", openExample);
byId("program").addEventListener("input", event => "shared" in event.target.dataset && edited());
byId("results").addEventListener("change", event => {
  if (!("shared" in event.target.dataset)) return;
  fitControls();
  go();
});
viewNames.forEach((name, i) => {
  byId("tab-" + name).addEventListener("click", () => openView(name));
  byId("tab-" + name).addEventListener("keydown", event => {
    const stride = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!stride || event.altKey) return;
    openView(viewNames.at((i + stride) % viewNames.length));
    byId("tab-" + view).focus();
  });
});
addEventListener("keydown", event => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    go();
  }
});
addEventListener("hashchange", openAddress);

loadModule().catch(error => complain(error.message));
selectView("run");
openAddress();
