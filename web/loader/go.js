// Starts the Go program, in the page and in workers.

/**
 * Runs the program until it first waits. Workers get this function as text, so it may use nothing but defineGo.
 * @param {WebAssembly.Module} module
 * @param {PageHost | SolverHost} host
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

/** How long the early solver waits for a lab that may have left the page during the download. */
const earlySolverPatience = 5000;

/** @type {Promise<API> | undefined} */
let starting;

/** Starts the Go instance that serves every lab. After a failure, the next call tries afresh. */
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
  const solvers = new Solvers();
  const module = await download.catch((error) => {
    solvers.dismissAll();
    throw error;
  });
  solvers.early?.start(module);

  return new Promise((resolve, reject) => {
    /** @param {Error} cause */
    function stopped(cause) {
      console.error(cause);
      starting = undefined;
      solvers.dismissAll();
      const error = new Explained("Aurea stopped unexpectedly, perhaps for lack of memory.", { cause });
      for (const fail of [reject, Lab.abandonAll, ...unanswered]) fail(error);
    }
    /** @param {API} api */
    function ready(api) {
      resolve(api);
      setTimeout(() => solvers.dismissEarly(), earlySolverPatience);
    }
    const spawnSolver = () => solvers.spawn(module);
    /** @type {PageHost} */
    const host = { role: "page", siteURL, ready, spawnSolver, cores, morph, fetchData, gunzip, standalone, draft, courseSystem: () => launchedBy };
    runGo(module, host, stopped).catch(stopped);
  });
}
