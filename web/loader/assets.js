// Fetches and compiles the wasm, and reads data files, from the site or from a self-contained file.

/** The script's own address. A module has none, nor has a script that a site generator copied into its page. */
const scriptURL = /** @type {HTMLScriptElement | null} */ (document.currentScript)?.src ?? "";
/** The root of the site, or "" in a self-contained file and wherever the site cannot be found. */
const siteURL = config.root && /^https?:/.test(scriptURL) ? new URL(config.root, scriptURL).href : "";

/** An error whose message is written for the student. */
class Explained extends Error {}

/**
 * @param {string | undefined} path
 * @param {RequestCache} [cache]
 */
async function fetchAsset(path, cache) {
  const response = await fetch(siteURL + path, { cache });
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return response;
}

/** Says why this browser or page cannot run any WebAssembly of ours, if that is so. */
function wasmObstacle() {
  if (typeof WebAssembly !== "object") {
    return "Aurea needs WebAssembly, which this browser lacks or has switched off. Switch it on, or use a current Chrome, Edge, Firefox or Safari.";
  }
  const header = [0, 97, 115, 109, 1, 0, 0, 0];
  try {
    new WebAssembly.Module(Uint8Array.from(header));
  } catch {
    return "This page's security policy does not allow WebAssembly, which Aurea needs. Its owner can add 'wasm-unsafe-eval' to script-src.";
  }
  // One function type with a vector parameter.
  if (!WebAssembly.validate(Uint8Array.from([...header, 1, 5, 1, 96, 1, 123, 0]))) {
    return "Aurea needs WebAssembly with SIMD, which this browser lacks. Use a current Chrome, Edge, Firefox or Safari.";
  }
  return "";
}

/** Says why the wasm did not arrive whole. */
function deliveryObstacle() {
  if (config.wasm) return "This file is damaged, or the browser is too old to unpack it. Download it again, or use a current browser.";
  if (siteURL) return "Aurea could not be downloaded. Check your connection, then try again.";
  if (scriptURL.startsWith("file:")) {
    return "This copy of Aurea was opened from the disk, and it needs a web server. Only the self-contained file, from Embed, works without one.";
  }
  return "Aurea cannot find its files. The page's owner must load embed.js from Aurea's site, with a plain script tag and not as a module or a copy.";
}

/** @param {RequestCache} cache */
async function fetchAndCompile(cache) {
  if (config.wasm) return WebAssembly.compile(await unpack(config.wasm));
  if (!siteURL) throw new Error(`the script's address is "${scriptURL.slice(0, 100)}"`);
  const response = await fetchAsset(config.wasmPath, cache);
  await processorFree;
  // Compiling while downloading needs exactly this type, which many hosts do not know.
  if (WebAssembly.compileStreaming && response.headers.get("Content-Type") === "application/wasm") {
    return WebAssembly.compileStreaming(response);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;
/** @type {RequestCache} */
let wasmCache = "default";

/** Compiles the wasm once for the whole page. After a failure, the next call tries afresh. */
function compiledModule() {
  compiling ??= fetchAndCompile(wasmCache).catch((cause) => {
    compiling = undefined;
    wasmCache = "reload"; // a damaged copy may have been cached
    throw new Explained(wasmObstacle() || deliveryObstacle(), { cause });
  });
  return compiling;
}

/**
 * Refuses a file past the solver's limit before it is read into memory.
 * @param {number} size in bytes
 */
function checkDataSize(size) {
  if (size > dataLimit.bytes) throw new Error(`the data file is larger than the limit of ${dataLimit.words}`);
}

/**
 * Reads a file of the site that the page came from, and of no other.
 * @param {string} name a path, relative to the site's root
 * @param {string} [base] for a lesson in another site's page, the lesson's own folder, which takes the root's place
 */
async function fetchData(name, base) {
  base ||= siteURL;
  if (!siteURL) {
    const file = config.files?.find((f) => f.name === name);
    if (!file) throw new Error(`${name} is not part of this file`);
    return unpack(file.packed);
  }
  const isURL = /^(https?:)?\/\//i.test(name);
  const url = new URL(isURL ? name : name.split("/").map(encodeURIComponent).join("/"), base);
  if (url.origin !== new URL(base).origin) {
    throw new Error(`${name} is on another site; Aurea reads only files on its own`);
  }
  // A redirect could lead to another host.
  const response = await fetch(url, { redirect: "error", cache: "no-cache" }).catch(() => null);
  if (!response) throw new Error(`${name} could not be downloaded from this site`);
  // Some hosts answer every unknown path with their home page.
  if (!response.ok || response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new Error(`${name} is not on this site`);
  }
  checkDataSize(Number(response.headers.get("Content-Length")));
  return new Uint8Array(await response.arrayBuffer());
}
