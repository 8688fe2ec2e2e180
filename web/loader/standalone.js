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

/** @returns {Promise<[wasm: string, style: string, licences: string]>} */
async function ownParts() {
  if (config.wasm) {
    const text = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";
    return [config.wasm, text("aurea-style"), text("aurea-licences")];
  }
  return Promise.all([
    fetchAsset(config.wasmPath).then((response) => response.blob()).then(pack),
    config.style ?? fetchAsset(config.stylePath).then((response) => response.text()),
    fetchAsset("licences.txt").then((response) => response.text()),
  ]).catch((cause) => {
    throw new Error("Aurea's own files could not be downloaded. Check your connection, then try again.", { cause });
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
 */
async function standalone(experiment, files, posters = "") {
  const [wasm, style, licences] = await ownParts();
  const packed = await Promise.all(Array.from(files ?? [], async ({ name, bytes }) => ({ name, packed: await pack(new Blob([bytes])) })));
  /** @type {Config} */
  const carried = { entry: "file", experiment, files: packed, wasm };
  // This text is itself copied into the file, so it cannot spell out the tags that would end it there.
  const element = (/** @type {string} */ tag, /** @type {string} */ attributes, /** @type {string} */ code) =>
    `<${tag}${attributes}>${inline(code)}</${tag}>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Aurea</title>
<link rel="icon" href="data:,">
${element("style", ' id="aurea-style"', style)}
</head>
<body class="aurea-page">
${posters}
<div class="aurea" id="aurea" data-state="loading"><p class="aurea-notice">Loading the figure… If this stays, the page that shows this file does not allow scripts: download the file and open it.</p></div>
${element("script", ' id="aurea-licences" type="text/plain"', licences)}
${element("script", "", `(${program})(${JSON.stringify(carried)});`)}
</body>
</html>
`;
}
