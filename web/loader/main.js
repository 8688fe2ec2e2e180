// The entry points: the page, a self-contained file, and embed.js. All three offer window.aurea.

function main() {
  // A course page may include embed.js once for each figure.
  if (config.entry === "embed" && customElements.get("aurea-lab")) return;
  Object.assign(globalThis, { aurea: { solve, map, stats: async () => (await started()).stats() } });
  if (config.entry === "embed") {
    defineElements();
    if (siteURL) followFrameHeights();
  } else {
    if (config.scorm) joinCourseSystem();
    startPage();
  }
}

/** Settles when the page can spare the time to compile and to start a worker. The download does not wait for it. */
let processorFree = Promise.resolve();

async function startPage() {
  // What is prerendered is the whole site, which must not flash up in a figure's frame.
  const embedded = document.documentElement.classList.toggle("aurea-embedded", /[#&]view\.embed=true/.test(location.hash));
  const linked = markLinked();
  const loaded = new Promise((resolve) => (document.readyState === "complete" ? resolve(null) : addEventListener("load", resolve, { once: true })));
  const prerendered = config.entry === "page" && !embedded;
  if (prerendered && !linked) processorFree = showPostersFirst(loaded);
  const repeatEarlyInput = prerendered ? keepEarlyInput() : undefined;
  // The download begins now, while the rest of the page is still arriving.
  const start = started();
  start.catch(() => {});
  // The lab measures its plots, so it waits for the style sheet.
  await loaded;

  const root = /** @type {HTMLElement} */ (document.getElementById("aurea"));
  if (parent !== window) fitFrame(root);
  const lab = new Lab(root, () => ({
    experiment: config.entry === "file" && !location.hash.includes("=") ? (config.experiment ?? "") : location.hash.slice(1),
    address: true,
    covered: !document.documentElement.matches(".aurea-linked, .aurea-other-problem") && root.querySelector(".poster") !== null,
    onResult: (result) => queueMicrotask(() => root.dispatchEvent(resultEvent(result))),
  }));
  if (embedded && config.entry === "page") lab.showLoading();
  await lab.start(start);
  repeatEarlyInput?.();
}

/** How long anything waits for the posters. A tab in the background paints no frame at all. */
const posterPatience = 300;

/**
 * Leaves the controls out of the frames up to the one that shows the posters: they cost as much to lay out as all the rest.
 * @param {Promise<unknown>} loaded
 */
async function showPostersFirst(loaded) {
  document.documentElement.classList.add("aurea-posters-first");
  await new Promise((painted) => {
    setTimeout(painted, posterPatience);
    loaded.then(() => requestAnimationFrame(() => setTimeout(painted)));
  });
  document.documentElement.classList.remove("aurea-posters-first");
}

/**
 * Runs an experiment in a worker, without drawing it.
 * @param {string} text an experiment string, or a link that holds one
 * @param {Files<Data>} [options]
 */
function solve(text, options) {
  return forScript("solve", text, options, (api, files) => api.solve(text, files));
}

/**
 * Makes the runs of the view map, without drawing them.
 * @param {string} text
 * @param {Files<Data> & {workers?: number}} [options]
 */
function map(text, options) {
  return forScript("map", text, options, (api, files) => {
    const workers = options?.workers ?? 0;
    if (!Number.isInteger(workers) || workers < 0) throw new TypeError("workers must be a whole number");
    return api.map(text, files, Math.min(workers, 64));
  });
}

/**
 * @param {string} name
 * @param {string} text
 * @param {Files<Data> | undefined} options
 * @param {(api: API, files: Files<Uint8Array>) => Promise<object>} call
 */
async function forScript(name, text, options, call) {
  if (typeof text !== "string") throw new TypeError(`aurea.${name} takes an experiment string, such as "problem=sun&m=300"`);
  // A file in the wrong place, or none chosen, must not quietly solve random data instead.
  if (options !== undefined && Object.prototype.toString.call(options) !== "[object Object]") {
    throw new TypeError(`the second argument of aurea.${name} is an object, such as {data: file}`);
  }
  /** @type {Files<Uint8Array>} */
  const files = {};
  for (const key of /** @type {const} */ (["data", "trips", "nodes"])) {
    if (options && key in options) files[key] = await dataBytes(options[key]);
  }
  const api = await started();
  const answer = call(api, files);
  return new Promise((resolve, reject) => {
    unanswered.add(reject);
    answer.then(resolve, reject).finally(() => unanswered.delete(reject));
  });
}

/**
 * Always a copy, so that the caller may reuse its own buffer at once.
 * @param {Data | null | undefined} data
 */
async function dataBytes(data) {
  // Unlike instanceof, the tag also knows objects made in another frame.
  const tag = Object.prototype.toString.call(data).slice("[object ".length, -1);
  if (!ArrayBuffer.isView(data) && !["String", "ArrayBuffer", "Blob", "File"].includes(tag)) {
    throw new TypeError("data must be the content of a file: a string, bytes or a Blob");
  }
  const blob = new Blob([/** @type {BlobPart} */ (data)]);
  checkDataSize(blob.size);
  return new Uint8Array(await blob.arrayBuffer());
}
