// The prerendered page looks ready before it is, so what the visitor does to it is kept for the lab.

/**
 * Starts keeping the use of controls and dropped files.
 * @returns {() => void} stops, and repeats all that was kept. It is called once the lab listens and
 * before it renders, while the controls still hold the visitor's values.
 */
function keepEarlyInput() {
  /** @type {{target: Element, event: Event}[]} */
  const kept = [];
  const listening = new AbortController();
  let problemChanged = false;

  /**
   * @param {Event} heard
   * @param {object} [extra] fields that the lab reads from the event
   */
  function keep({ type, target }, extra) {
    if (!(target instanceof Element) || target.closest("a")) return; // the browser follows a link itself
    // The other controls are still those of the problem that was left.
    if (problemChanged && type !== "drop" && !target.matches("[type=file]")) return;
    problemChanged ||= type === "change" && target.matches("[name=problem]");
    // A plain Event does not tick a box or open a chooser a second time.
    kept.push({ target, event: Object.assign(new Event(type, { bubbles: true }), extra) });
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
  // A link that is followed meanwhile is another experiment.
  addEventListener("hashchange", () => {
    listening.abort();
    kept.length = 0;
  }, { signal });

  return () => {
    listening.abort();
    for (const { target, event } of kept) target.dispatchEvent(event);
  };
}
