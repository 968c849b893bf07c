// Runs the compiler and the VM. The first message is the compiled module, and each later one a request.
"use strict";
importScripts("wasm_exec.js");

let started;
let memory;
let lastWords = "";

// Go writes here only as it dies.
fs.writeSync = (_, bytes) => {
  lastWords = (lastWords + new TextDecoder().decode(bytes)).slice(0, 2000);
  return bytes.length;
};
const die = reason => postMessage({ died: `${reason ?? ""}\n${lastWords}`.trim() });
addEventListener("error", event => {
  event.preventDefault();
  die(event.message);
});
addEventListener("unhandledrejection", event => die(event.reason));

self.fjamEvent = json => postMessage({ event: JSON.parse(json) });
self.fjamDone = () => postMessage({ done: true, bytes: memory.buffer.byteLength });

async function start(module) {
  const go = new Go();
  go.exit = () => die();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  memory = instance.exports.mem;
  go.run(instance);
}

addEventListener("message", async ({ data }) => {
  if (!started) {
    started = start(data);
    return;
  }
  await started;
  fjamRequest(JSON.stringify(data));
});
