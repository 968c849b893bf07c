// The settings are the values of the controls that have data-shared, by their ids.

const controls = [...document.querySelectorAll("[data-shared]")];
const property = control => control.type === "checkbox" ? "checked" : "value";

const menus = {
  machines: { vm: "VM", fjam: "FJAM", tjam: "TJAM", qjam: "QJAM", pvam: "PVAM", ck: "CK" },
  strategies: { "": "as written", cbpv: "by cbpv", value: "by value", name: "by name", need: "by need" },
};
for (const [kind, choices] of Object.entries(menus)) {
  for (const menu of document.getElementsByClassName(kind)) {
    for (const [value, label] of Object.entries(choices)) menu.add(new Option(label, value));
  }
}

export const readSettings = () => Object.fromEntries(controls.map(control => [control.id, control[property(control)]]));

const defaults = readSettings();

// changedSettings leaves out the defaults, to keep links short.
export const changedSettings = () => Object.fromEntries(Object.entries(readSettings()).filter(([id, value]) => value !== defaults[id]));

// writeSettings takes the default for any setting that is missing, or that its control does not offer.
export function writeSettings(settings) {
  for (const control of controls) {
    const value = settings[control.id];
    const isOffered = !control.options || [...control.options].some(option => option.value === value);
    control[property(control)] = isOffered && typeof value === typeof defaults[control.id] ? value : defaults[control.id];
  }
  fitControls();
}

// fitControls offers only what suits the language.
export function fitControls() {
  const { syntax, machine2 } = readSettings();
  const isLambda = ["lam", "textbook", "debruijn"].includes(syntax);
  document.getElementById("church-label").hidden = !isLambda;
  document.getElementById("strategy2").hidden = !machine2;
  for (const menu of document.getElementsByClassName("machines")) {
    for (const option of menu.options) option.disabled = !isLambda && syntax !== "term" && !["", "vm"].includes(option.value);
    if (menu.selectedOptions[0].disabled) menu.value = "vm";
  }
}

export function requestFor(action) {
  const s = readSettings();
  if (action === "bytecode") return { ...s, action, optimized: s["listed-optimized"], machines: [{ strategy: s["listed-strategy"] }] };
  const machines = [{ name: s.machine, strategy: s.strategy }, { name: s.machine2, strategy: s.strategy2 }];
  return { ...s, action, machines: machines.filter(machine => machine.name) };
}
