"use strict";

// Everything from a user goes through textContent, so none of it is ever markup.
function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

// cited lists every environment that a state's closures lead to. Each is shown in the state that makes it.
function cited(state, environments) {
  const names = new Set([...state.environment?.cites ?? [], ...state.cites ?? []]);
  for (const name of names) for (const inner of environments.get(name)?.cites ?? []) names.add(inner);
  names.delete(state.environment?.name);
  return [...names].filter(name => environments.has(name)).map(name => `${name} = ${environments.get(name).bindings.join(", ")}`);
}

function rows(state, { trace, environments }) {
  const one = text => text ? [text] : undefined;
  const many = entries => entries && (entries.length ? entries : ["∘"]);
  const environment = state.environment;
  const others = cited(state, environments);
  return new Map([
    ["Rule", one(state.block ? "" : state.rule)],
    ["Schema", one(trace.rules[state.rule])],
    ["Block", one(state.block)],
    [state.block ? "Instruction" : "Focus", one(state.focus)],
    ["For", one(state.target)],
    ["Environment", environment && (state.block ? many(environment.bindings) : [environment.name, ...environment.bindings])],
    ["Difference list", many(state.list)],
    ["Rest of the list", one(state.pending)],
    ["Stack", many(state.stack)],
    ["Where", others.length > 0 && others],
    ["Reads back as", one(state.term)],
  ].filter(([, entries]) => entries));
}

// The rules of the paper's machines that shift polarity. A state of the VM says so itself.
const shiftingRules = {
  tjam: { force: "force" },
  qjam: { call: "bind and force", push: "bind", return: "return" },
  fjam: { force: "force", kappa: "bind", return: "return" },
  ck: { force: "force", to: "bind", return: "return" },
  pvam: { enter: "force", to: "bind", return: "return" },
};

const stripLength = 20;

// A Pane shows one trace.
class Pane {
  constructor(parent, trace, slide) {
    this.trace = trace;
    for (const state of trace.states) state.shift ??= shiftingRules[trace.machine]?.[state.rule];
    this.environments = new Map(trace.states.filter(state => state.environment).map(state => [state.environment.name, state.environment]));
    this.last = Math.max(trace.states.length - 1, 0);
    this.section = add(parent, "section", "", "pane");
    const title = trace.machine.toUpperCase() + (trace.strategy ? " by " + trace.strategy : "");
    const header = add(this.section, "header");
    add(header, "h2", title);
    this.shift = add(header, "span", "", "badge");
    this.mode = add(header, "span");
    const position = add(this.section, "div", "", "position");
    this.slider = Object.assign(add(position, "input"), { type: "range", min: 0, max: this.last, ariaLabel: "Step of " + title });
    this.slider.addEventListener("input", () => slide(this, this.slider.valueAsNumber));
    this.counter = add(position, "output");
    this.strip = Object.assign(add(this.section, "div", "", "strip"), { ariaHidden: "true" });
    this.table = add(this.section, "dl");
    this.ending = add(this.section, "p", "", "ending");
    this.show(0);
  }

  show(step) {
    const { states, result, error } = this.trace;
    this.slider.value = this.step = Math.min(Math.max(step, 0), this.last);
    this.counter.textContent = `step ${this.step} of ${this.last}`;
    this.ending.textContent = error ? "Stopped: " + error : "Ends on " + result;
    this.ending.hidden = this.step < this.last;
    const state = states[this.step];
    this.shift.hidden = !state?.shift;
    if (!state) return;
    this.shift.textContent = "shift: " + state.shift;
    Object.assign(this.mode, { textContent: state.mode + " mode", className: "badge mode-" + state.mode });
    this.showStrip();
    this.showRows(state, states[Math.max(this.step - 1, 0)]);
  }

  // The strip has a cell for each state nearby, in the colour of its mode and with the initial of its shift.
  showStrip() {
    const first = this.step - this.step % stripLength;
    this.strip.replaceChildren();
    for (const { step, mode, shift } of this.trace.states.slice(first, first + stripLength)) {
      const cell = add(this.strip, "span", shift?.[0].toUpperCase(), `mode-${mode} ${step === this.step ? "here" : ""}`);
      cell.title = `step ${step}: ${mode} mode${shift ? ", " + shift : ""}`;
    }
  }

  showRows(state, previous) {
    const before = rows(previous, this);
    this.table.replaceChildren();
    for (const [label, entries] of rows(state, this)) {
      add(this.table, "dt", label);
      const cell = add(this.table, "dd");
      for (const entry of entries) add(cell, "div", entry, before.get(label)?.includes(entry) ? "" : "changed");
    }
  }
}

// lineUp lists the places that aligned traces pass through together. One waits for the other, so that
// the first states to reach a beat are shown side by side.
function lineUp(panes) {
  const firsts = panes.map(({ trace }) => new Map(trace.states.map(state => [state.beat, state.step]).reverse()));
  const meetings = [...firsts[0].keys()].reverse().filter(beat => firsts[1].has(beat)).map(beat => firsts.map(first => first.get(beat)));
  const places = [[0, 0]];
  for (const goal of [...meetings, panes.map(pane => pane.last)]) {
    for (let at = places.at(-1); at.some((step, i) => step < goal[i]); places.push(at)) {
      const farthest = Math.max(...at.map((step, i) => goal[i] - step));
      at = at.map((step, i) => goal[i] - step === farthest ? step + 1 : step);
    }
  }
  return places;
}

const strides = new Map([
  ["ArrowRight", 1], ["ArrowLeft", -1], ["PageDown", 10], ["PageUp", -10], ["End", Infinity], ["Home", -Infinity],
]);
const buttons = [["First", "Home"], ["Back", "ArrowLeft"], ["Forward", "ArrowRight"], ["Next shift", "s"], ["Last", "End"]];

// stepper fills root with the traces and their controls. Its caller decides which keyboard events go to onKey.
function stepper(root, traces) {
  root.replaceChildren();
  const nav = add(root, "nav");
  for (const [label, key] of buttons) add(nav, "button", label).addEventListener("click", () => press(key));
  const choosing = traces.length > 1 ? "; 1 or 2 moves one trace, and 0 all" : "";
  add(nav, "span", "Keys: ← →, PgUp, PgDn, Home, End; S for the next shift" + choosing);
  const grid = add(root, "div", "", "panes");
  const panes = traces.map(trace => new Pane(grid, trace, slide));
  const aligned = panes.length === 2 && traces.every(trace => trace.states[0]?.beat !== undefined);
  const places = aligned ? lineUp(panes) : [];
  let place = 0;
  let moving;
  choose(panes);

  function choose(chosen) {
    moving = chosen;
    for (const pane of panes) pane.section.classList.toggle("moving", moving.includes(pane));
  }

  function goTo(index) {
    place = Math.min(Math.max(index, 0), places.length - 1);
    panes.forEach((pane, i) => pane.show(places[place][i]));
  }

  function slide(pane, step) {
    if (aligned && moving.length > 1) goTo(places.findIndex(at => at[panes.indexOf(pane)] >= step));
    else pane.show(step);
  }

  function move(stride) {
    if (aligned && moving.length > 1) goTo(place + stride);
    else moving.forEach(pane => pane.show(pane.step + stride));
  }

  function moveToShift() {
    const nextShift = pane => pane.trace.states.find(state => state.step > pane.step && state.shift)?.step ?? pane.last;
    if (aligned && moving.length > 1) {
      const goals = panes.map(nextShift);
      const reaches = at => panes.some((pane, i) => pane.step < goals[i] && at[i] >= goals[i]);
      goTo(Math.max(places.findIndex(reaches), place));
    } else {
      moving.forEach(pane => pane.show(nextShift(pane)));
    }
  }

  function press(key) {
    if (strides.has(key)) move(strides.get(key));
    else if (key.toLowerCase() === "s") moveToShift();
    else if (key === "0") choose(panes);
    else if (/^[1-9]$/.test(key) && panes[key - 1]) choose([panes[key - 1]]);
    else return false;
    return true;
  }

  function onKey(event) {
    if (!event.altKey && !event.ctrlKey && !event.metaKey && press(event.key)) event.preventDefault();
  }

  return { panes, places, press, onKey };
}
