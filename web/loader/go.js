// Starts the Go program, in the page and in workers.

/**
 * Runs the program until it first waits. Workers get this function as text, so it may use nothing but defineGo.
 * @param {WebAssembly.Module} module
 * @param {PageHost | {role: "worker"}} host
 * @param {(error: Error) => void} stopped called if the program ever ends
 */
async function runGo(module, host, stopped) {
  const scope = /** @type {Record<string, any>} */ (globalThis);
  /**
   * Go needs these globals only while it starts. A course page may have its own of the same names,
   * if only as a heading with id="process", so they are lent and then put back.
   * @template T
   * @param {Record<string, unknown>} globals
   * @param {() => T} action
   */
  function lending(globals, action) {
    const saved = Object.keys(globals).map((name) => ({ name, own: Object.hasOwn(scope, name), value: scope[name] }));
    Object.assign(scope, globals);
    try {
      return action();
    } finally {
      for (const { name, own, value } of saved) {
        if (own) scope[name] = value;
        else delete scope[name];
      }
    }
  }

  const globals = lending({ Go: null, fs: null, process: null, path: null }, () => {
    defineGo();
    return { Go: scope.Go, fs: scope.fs, process: scope.process, path: scope.path };
  });
  const go = /** @type {Go} */ (new globals.Go());
  go.exit = (code) => stopped(new Error(`the Go program ended with code ${code}`));
  const instance = await WebAssembly.instantiate(module, go.importObject);
  scope.aureaHost = host;
  lending(globals, () => go.run(instance)).catch(stopped);
}

/** The whole of a worker's script, with defineGo and runGo. Its first message is the compiled module. */
function workerMain() {
  // Only an uncaught exception reaches the page, as the worker's error event.
  const die = (/** @type {unknown} */ error) => setTimeout(() => { throw error; });
  self.onmessageerror = () => die(new Error("the worker could not receive a message"));
  self.onmessage = async ({ data: module }) => {
    /** @type {unknown[]} */
    const early = [];
    self.onmessage = ({ data }) => early.push(data);
    await runGo(module, { role: "worker" }, die).catch(die);
    for (const data of early.splice(0)) self.dispatchEvent(new MessageEvent("message", { data }));
  };
}

let workerURL = "";

/** A classic worker from a blob is the one kind that starts on any origin and in a sandboxed frame. */
function newWorker() {
  const source = () => `"use strict";\n${defineGo}\n${runGo}\n(${workerMain})();`;
  workerURL ||= URL.createObjectURL(new Blob([source()], { type: "text/javascript" }));
  return new Worker(workerURL, { name: "aurea" });
}

/**
 * A worker started before Go asks for one, so that it boots while the wasm downloads and the page
 * starts. What it says in the meantime is kept for its owner.
 */
class EarlyWorker {
  /** @type {Event[]} */
  missed = [];
  listening = new AbortController();
  worker = newWorker();

  constructor() {
    const { signal } = this.listening;
    this.worker.addEventListener("message", ({ data }) => this.missed.push(new MessageEvent("message", { data })), { signal });
    this.worker.addEventListener("error", ({ message }) => this.missed.push(new ErrorEvent("error", { message })), { signal });
  }

  handOver() {
    this.listening.abort();
    queueMicrotask(() => this.missed.forEach((event) => this.worker.dispatchEvent(event)));
    return this.worker;
  }
}

/** The workers of one Go instance. */
class Workers {
  /** @type {EarlyWorker | undefined} */
  early;
  /** @type {WeakRef<Worker>[]} */
  spawned = [];

  constructor() {
    try {
      this.early = new EarlyWorker();
    } catch {
      // Go meets the same refusal when it asks for a worker, and explains it.
    }
  }

  /** @param {WebAssembly.Module} module */
  spawn(module) {
    const worker = this.early?.handOver() ?? newWorker();
    if (!this.early) worker.postMessage(module);
    this.early = undefined;
    this.spawned = [...this.spawned.filter((ref) => ref.deref()), new WeakRef(worker)];
    return worker;
  }

  dismissEarly() {
    this.early?.worker.terminate();
    this.early = undefined;
  }

  dismissAll() {
    this.dismissEarly();
    for (const ref of this.spawned) ref.deref()?.terminate();
  }
}

/** How long the early worker waits for a lab that may have left the page during the download. */
const earlyWorkerPatience = 5000;

/** @type {Promise<API> | undefined} */
let starting;

/** Starts the page's one Go instance, which serves every lab. After a failure, the next call tries afresh. */
function started() {
  starting ??= startGo().catch((error) => {
    starting = undefined;
    throw error;
  });
  return starting;
}

/**
 * How to reject each call of aurea.solve that Go has yet to answer.
 * @type {Set<(error: Error) => void>}
 */
const unanswered = new Set();

/** @returns {Promise<API>} */
async function startGo() {
  const download = compiledModule();
  download.catch(() => {}); // heard below
  await processorFree;
  const workers = new Workers();
  const module = await download.catch((error) => {
    workers.dismissAll();
    throw error;
  });
  workers.early?.worker.postMessage(module);

  return new Promise((resolve, reject) => {
    /** @param {Error} cause */
    function stopped(cause) {
      console.error(cause);
      starting = undefined;
      workers.dismissAll();
      const error = new Explained("Aurea stopped unexpectedly, perhaps for lack of memory.", { cause });
      for (const fail of [reject, Lab.abandonAll, ...unanswered]) fail(error);
    }
    /** @param {API} api */
    function ready(api) {
      resolve(api);
      setTimeout(() => workers.dismissEarly(), earlyWorkerPatience);
    }
    const spawnWorker = () => workers.spawn(module);
    /** @type {PageHost} */
    const host = { role: "page", siteURL, ready, spawnWorker, morph, fetchData, gunzip, standalone };
    runGo(module, host, stopped).catch(stopped);
  });
}
