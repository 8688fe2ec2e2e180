/**
 * Makes an element's children match some HTML by changing as little as it can, so that
 * controls keep their focus, caret and scroll position and canvases keep their pictures.
 * Children are matched by id, then by position. The inside of `[data-keep]` is left alone.
 * @param {Element} element
 * @param {string} html
 */
function morph(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const restoreFocus = morphKeepFocus(element);
  morphChildren(element, template.content);
  restoreFocus();
}

/**
 * Notes where the keyboard is. If that control then goes, the keyboard goes to its successor of the same id,
 * or else to the control that has taken its place in the order, and never back to the top of the page.
 * @param {Element} element
 * @returns {() => void} to be called after the change
 */
function morphKeepFocus(element) {
  const tree = /** @type {Document | ShadowRoot} */ (element.getRootNode());
  const focused = tree.activeElement;
  if (!(focused instanceof HTMLElement) || !element.contains(focused)) return () => {};
  const candidates = "a[href], button, input, select, textarea, summary, [tabindex='0']";
  const before = Array.from(element.querySelectorAll(candidates));
  const field = focused.matches("input[type=text], textarea") ? /** @type {HTMLInputElement} */ (focused) : null;
  const [from, to] = [field?.selectionStart ?? null, field?.selectionEnd ?? null];
  return () => {
    if (focused.isConnected && !focused.matches(":disabled")) return;
    const twin = focused.id && element.querySelector(`#${CSS.escape(focused.id)}`);
    if (field && (twin instanceof HTMLInputElement || twin instanceof HTMLTextAreaElement)) {
      twin.focus();
      twin.setSelectionRange(from, to);
      return;
    }
    const after = Array.from(element.querySelectorAll(candidates));
    const earlier = before.slice(0, Math.max(before.indexOf(focused), 0)).reverse().find((other) => other.isConnected);
    const place = earlier ? after.indexOf(earlier) + 1 : 0;
    for (const heir of [twin, ...after.slice(place), ...after.slice(0, place).reverse()]) {
      if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
      if (tree.activeElement === heir) return;
    }
  };
}

/**
 * @param {Node} node
 * @returns {string} what two nodes must share for one to be turned into the other
 */
function morphIdentity(node) {
  return node instanceof Element ? `${node.nodeName}#${node.getAttribute("id") ?? ""}` : node.nodeName;
}

/**
 * @param {Node} parent
 * @param {Node} model
 */
function morphChildren(parent, model) {
  const wanted = Array.from(model.childNodes);
  const identities = wanted.map(morphIdentity);
  let current = parent.firstChild;
  wanted.forEach((child, index) => {
    let match = current;
    while (match && morphIdentity(match) !== identities[index]) {
      // A node with an id that is wanted further on must not be moved, for that would blur it.
      const stays = match instanceof Element && match.hasAttribute("id") && identities.includes(morphIdentity(match), index);
      match = stays ? null : match.nextSibling;
    }
    if (!match) {
      parent.insertBefore(child, current);
      return;
    }
    morphRemove(current, match);
    current = match.nextSibling;
    if (match instanceof Element) morphElement(match, /** @type {Element} */ (child));
    else if (match.nodeValue !== child.nodeValue) match.nodeValue = child.nodeValue;
  });
  morphRemove(current, null);
}

/**
 * Removes the siblings from `first` up to, and not including, `end`.
 * @param {ChildNode | null} first
 * @param {ChildNode | null} end
 */
function morphRemove(first, end) {
  while (first && first !== end) {
    const next = first.nextSibling;
    first.remove();
    first = next;
  }
}

/**
 * @param {Element} element
 * @param {Element} model
 */
function morphElement(element, model) {
  if (model.hasAttribute("data-keep")) return;
  const controls = "input, select, textarea";
  const isControl = element.matches(controls);
  // Most of a page is unchanged, and the browser sees that far sooner. Only a control has state beyond its markup.
  if (!isControl && !element.querySelector(controls) && element.isEqualNode(model)) return;
  const value = "value" in model ? model.value : undefined;
  // The browser or the painter owns these, not the markup.
  const foreign = { CANVAS: ["width", "height", "style"], DIALOG: ["open"] }[element.nodeName] ?? [];
  for (const name of element.getAttributeNames()) {
    if (!model.hasAttribute(name) && !foreign.includes(name)) element.removeAttribute(name);
  }
  for (const { name, value: text } of model.attributes) {
    if (element.getAttribute(name) !== text && !foreign.includes(name)) element.setAttribute(name, text);
  }
  morphChildren(element, model);

  if (element instanceof HTMLInputElement && element.type === "file") return;
  if (element instanceof HTMLInputElement) element.checked = model.hasAttribute("checked");
  if (isControl && "value" in element && element.value !== value) element.value = value;
}
