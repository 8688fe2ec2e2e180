// Writes the lab as one HTML file that needs no network, and unpacks what such a file carries.

/**
 * @param {Blob} content
 * @returns {Promise<string>} the content gzipped, in base64
 */
async function pack(content) {
  const gzipped = await new Response(content.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(gzipped);
  });
}

/** @param {string} packed */
async function unpack(packed) {
  const binary = atob(packed);
  const gzipped = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) gzipped[i] = binary.charCodeAt(i);
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * @param {string} packed
 * @returns {number} the CRC-32 of the content, with which gzip ends. Plain http has no crypto.subtle.
 */
function checksum(packed) {
  const trailer = Uint8Array.from(atob(packed.slice(-16)).slice(-8), (char) => char.charCodeAt(0));
  return new DataView(trailer.buffer).getUint32(0, true);
}

/**
 * A host may answer "200 OK" with a login page, a part of a file or an older one.
 * @param {string | undefined} path
 * @param {(content: Blob) => Promise<string>} read
 * @param {(text: string) => boolean} isWhole
 */
function fetchWhole(path, read, isWhole) {
  const attempt = async (/** @type {RequestCache} */ cache) => {
    const text = await read(await (await fetchAsset(path, cache)).blob());
    if (!isWhole(text)) throw new Error(`${siteURL}${path} is cut short, or another file came in its place`);
    return text;
  };
  return attempt("default").catch(() => attempt("reload")); // a damaged copy may have been cached
}

/** @returns {Promise<[wasm: string, style: string, licences: string]>} */
async function ownParts() {
  const { whole } = config;
  if (!whole) {
    const text = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";
    return [config.wasm ?? "", text("aurea-style"), text("aurea-licences")];
  }
  const asText = (/** @type {Blob} */ content) => content.text();
  return Promise.all([
    fetchWhole(config.wasmPath, pack, (packed) => checksum(packed) === whole.wasm),
    config.style ?? fetchWhole(config.stylePath, asText, (text) => text.includes(whole.style)),
    fetchWhole("licences.txt", asText, (text) => text.includes(whole.licences)),
  ]).catch((cause) => {
    console.warn("Aurea:", cause);
    throw new Error("Nothing was saved, since Aurea's own files could not be downloaded whole. Check your connection, or reload the page, then try again.", { cause });
  });
}

/**
 * Keeps code from ending the element that holds it. In a string, a backslash there changes nothing.
 * @param {string} code
 */
function inline(code) {
  return code.replace(/<(?=\/script|\/style|!--)/gi, "<\\");
}

/**
 * @param {string} experiment
 * @param {DataFile[]} [files] the data that the experiment names
 * @param {string} [posters] markup that shows the figure until the lab has drawn it
 * @param {string} [title] plain text that names the figure
 * @param {CarriedLesson} [lesson]
 */
async function standalone(experiment, files, posters = "", title = "", lesson = undefined) {
  const [wasm, style, licences] = await ownParts();
  const packed = await Promise.all(Array.from(files ?? [], async ({ name, bytes }) => ({ name, packed: await pack(new Blob([bytes])) })));
  /** @type {Config} */
  const carried = { entry: "file", experiment, files: packed, scorm: lesson?.scorm, wasm };
  // The notice must match the posters before any script has run.
  const theme = /(?:^|&)view\.theme=(light|dark)(?:&|$)/.exec(experiment)?.[1];
  /** @type {Record<string, string>} */
  const parts = {
    title: (title || "Aurea").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    theme: theme ? ` data-theme="${theme}"` : "",
    shown: lesson?.markup ?? posters,
    style: inline(style),
    licences: inline(licences),
    script: inline(`(${program})(${JSON.stringify(carried)});`),
  };
  const layout = fileLayout.page.replace("{{body}}", lesson ? fileLayout.lesson : fileLayout.figure);
  return layout.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
}
