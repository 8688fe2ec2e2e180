// A second instance of the Go program, which solves: in a worker or, where none can start, on the page's own thread.

/** The whole of a worker's script, with defineGo and runGo. Its first message is the compiled module. */
function workerMain() {
  // Only an uncaught exception reaches the page, as the worker's error event.
  const die = (/** @type {unknown} */ error) => setTimeout(() => { throw error; });
  self.onmessageerror = () => die(new Error("the worker could not receive a message"));
  self.onmessage = async ({ data: module }) => {
    /** @type {unknown[]} */
    const early = [];
    self.onmessage = ({ data }) => early.push(data);
    await runGo(module, { role: "solver", port: self, turns: new MessageChannel(), sharesThread: false }, die).catch(die);
    for (const data of early.splice(0)) self.dispatchEvent(new MessageEvent("message", { data }));
  };
}

let workerURL = "";
/** Whether a solver has had to start on the page's own thread, where more of them would only take turns. */
let workerless = false;

function cores() {
  return workerless ? 1 : navigator.hardwareConcurrency || 1;
}

/** A classic worker from a blob is the one kind that starts on any origin and in a sandboxed frame. */
function newWorker() {
  const source = () => `"use strict";\n${defineGo}\n${runGo}\n(${workerMain})();`;
  workerURL ||= URL.createObjectURL(new Blob([source()], { type: "text/javascript" }));
  return new Worker(workerURL, { name: "aurea" });
}

/** To Go this is a worker, wherever it runs. It is made before the wasm has come, so that its worker boots meanwhile. */
class Solver extends EventTarget {
  /** @type {Worker | MessagePort | undefined} */
  #line;
  #hangUp = () => {};
  /** @type {WebAssembly.Module | undefined} */
  #module;
  /**
   * What a worker has been sent until its first answer. A policy's refusal comes only as a later error.
   * @type {unknown[] | undefined}
   */
  #unheard = [];
  /**
   * What it has said before Go listens.
   * @type {Event[] | undefined}
   */
  #missed = [];

  constructor() {
    super();
    try {
      const worker = newWorker();
      this.#connect(worker, () => worker.terminate());
      worker.onerror = (event) => {
        event.preventDefault();
        if (!this.#unheard) return this.#fail(event);
        this.terminate();
        if (this.#module) this.#startInPage(this.#module);
      };
    } catch {
      // It starts in the page instead.
    }
  }

  /** @param {WebAssembly.Module} module */
  start(module) {
    this.#module = module;
    try {
      this.#line?.postMessage(module);
    } catch {
      this.terminate();
    }
    if (!this.#line) this.#startInPage(module);
  }

  /** @param {WebAssembly.Module} module */
  #startInPage(module) {
    workerless = true;
    const mail = new MessageChannel();
    const turns = new MessageChannel();
    // With no more turns the program waits for ever, and is collected.
    this.#connect(mail.port1, () => [mail.port1, mail.port2, turns.port1, turns.port2].forEach((port) => port.close()));
    for (const message of this.#unheard ?? []) mail.port1.postMessage(message);
    this.#unheard = undefined;
    const stopped = (/** @type {Error} */ error) => this.#fail(error);
    runGo(module, { role: "solver", port: mail.port2, turns, sharesThread: true }, stopped).catch(stopped);
  }

  /**
   * @param {Worker | MessagePort} line
   * @param {() => void} hangUp
   */
  #connect(line, hangUp) {
    this.#line = line;
    this.#hangUp = hangUp;
    line.onmessage = (/** @type {MessageEvent} */ { data }) => {
      this.#unheard = undefined;
      this.#tell(new MessageEvent("message", { data }));
    };
  }

  /** @param {{message: string}} cause */
  #fail({ message }) {
    this.#tell(new ErrorEvent("error", { message }));
  }

  /** @param {Event} event */
  #tell(event) {
    if (this.#missed) this.#missed.push(event);
    else this.dispatchEvent(event);
  }

  handOver() {
    const missed = this.#missed;
    this.#missed = undefined;
    queueMicrotask(() => missed?.forEach((event) => this.#tell(event)));
    return this;
  }

  /** @param {unknown} message */
  postMessage(message) {
    this.#unheard?.push(message);
    this.#line?.postMessage(message);
  }

  terminate() {
    // A refusal that is still on its way must not start it in the page.
    if (this.#line) Object.assign(this.#line, { onmessage: null, onerror: null });
    this.#line = undefined;
    this.#hangUp();
  }
}

/** The solvers of one page's Go instance. */
class Solvers {
  /**
   * Started before Go asks for one.
   * @type {Solver | undefined}
   */
  early = new Solver();
  /** @type {WeakRef<Solver>[]} */
  spawned = [];

  /** @param {WebAssembly.Module} module */
  spawn(module) {
    const solver = this.early ?? new Solver();
    if (!this.early) solver.start(module);
    this.early = undefined;
    this.spawned = [...this.spawned.filter((ref) => ref.deref()), new WeakRef(solver)];
    return solver.handOver();
  }

  dismissEarly() {
    this.early?.terminate();
    this.early = undefined;
  }

  dismissAll() {
    this.dismissEarly();
    for (const ref of this.spawned) ref.deref()?.terminate();
  }
}
