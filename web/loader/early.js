// The prerendered page looks ready before it is, so what the visitor does to it is kept for the lab.

/** Inert controls are dimmed only after this many milliseconds, or they would blink on every visit. A CSS delay would slow the first paint. */
const longWait = 1500;

/** Tells the style sheet, and the caller, whether the address is a link: the posters show nothing that one asks for. */
function markLinked() {
  return document.documentElement.classList.toggle("aurea-linked", location.hash !== "");
}

/**
 * Starts keeping the use of controls and dropped files, and hides what of the opening example no longer applies.
 * @returns {() => void} stops, and repeats what was done at the current address. It is called once the lab
 * listens and before it renders, while the controls still hold the visitor's values.
 */
function keepEarlyInput() {
  /** @type {{address: string, target: Element, event: Event}[]} */
  let kept = [];
  const listening = new AbortController();
  const { classList } = document.documentElement;
  // By the time of the repeat, the lab has written its experiment into the real address.
  let address = location.hash;
  const dimming = setTimeout(() => classList.add("aurea-long-wait"), longWait);

  /**
   * @param {Event} heard
   * @param {object} [extra] fields that the lab reads from the event
   */
  function keep(heard, extra) {
    const { type, target } = heard;
    if (!(target instanceof Element)) return;
    const link = type === "click" && target.closest("a");
    if (link) {
      // The browser follows a link itself, but that to this very page would undo the edits.
      const { ctrlKey, metaKey, shiftKey, altKey } = /** @type {MouseEvent} */ (heard);
      const inThisTab = !(ctrlKey || metaKey || shiftKey || altKey);
      if (inThisTab && link.hasAttribute("aria-current") && address === "") heard.preventDefault();
      return;
    }
    // Taking a method out and putting it back would lose its settings.
    if (target instanceof HTMLInputElement && target.type === "checkbox" && target.checked === target.defaultChecked) {
      kept = kept.filter((done) => done.target !== target);
      return;
    }
    if (type === "change" && target.matches("[name=problem]")) classList.add("aurea-other-problem");
    // A plain Event does not tick a box or open a chooser a second time.
    kept.push({ address, target, event: Object.assign(new Event(type, { bubbles: true }), extra) });
  }

  /** @param {DragEvent} event */
  function takeFiles(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") keep(event, { dataTransfer: { types: ["Files"], files: [...event.dataTransfer.files] } });
  }

  const { signal } = listening;
  for (const type of ["input", "change", "click"]) addEventListener(type, keep, { signal });
  addEventListener("dragover", takeFiles, { signal });
  addEventListener("drop", takeFiles, { signal });
  addEventListener("hashchange", () => {
    address = location.hash;
    markLinked();
  }, { signal });

  return () => {
    listening.abort();
    clearTimeout(dimming);
    for (const done of kept) if (done.address === address) done.target.dispatchEvent(done.event);
  };
}
