// One lab in the page: mounted when Go is ready, or replaced by a message with a retry.

class Lab {
  /**
   * The labs that have been started and not stopped.
   * @type {Set<Lab>}
   */
  static all = new Set();

  /** @type {Mounted | undefined} */
  mounted;
  /** Counts starts and stops, so that a start which has been overtaken does nothing. */
  turn = 0;
  failed = false;

  /**
   * @param {HTMLElement} root
   * @param {() => MountOptions} options asked at each start, so that a retry shows the current experiment
   */
  constructor(root, options) {
    this.root = root;
    this.options = options;
  }

  /** @param {Promise<API>} [go] a start of Go that is already under way */
  async start(go = started()) {
    const turn = ++this.turn;
    Lab.all.add(this);
    this.failed = false;
    try {
      const api = await go;
      if (turn !== this.turn) return;
      this.root.querySelector(".aurea-notice")?.remove();
      this.mounted = api.mount(this.root, this.options());
    } catch (error) {
      if (turn === this.turn) this.fail(error);
    }
  }

  stop() {
    Lab.all.delete(this);
    this.unmount();
  }

  unmount() {
    this.turn++;
    const mounted = this.mounted;
    this.mounted = undefined;
    mounted?.unmount();
  }

  showLoading() {
    this.showNotice("loading", "Loading the figure…");
  }

  /**
   * Replaces the lab by a message, and returns the element that holds it.
   * @param {"loading" | "error"} state
   * @param {string} text
   */
  showNotice(state, text) {
    const isWholePage = this.root.getRootNode() === document;
    const notice = document.createElement(isWholePage ? "main" : "div");
    notice.className = "aurea-notice";
    if (isWholePage) notice.appendChild(document.createElement("h1")).textContent = "Aurea";
    const message = notice.appendChild(document.createElement("div"));
    message.setAttribute("role", state === "error" ? "alert" : "status");
    message.appendChild(document.createElement("p")).textContent = text;
    this.root.dataset.state = state;
    // The words and pictures that came with an exported lesson are of use even if it cannot start.
    const words = config.entry === "file" ? Array.from(this.root.querySelectorAll(":scope > :has(.course)")) : [];
    this.root.replaceChildren(notice, ...words);
    return message;
  }

  /** @param {unknown} error */
  fail(error) {
    this.unmount();
    this.failed = true;
    const explained = error instanceof Explained;
    // The student gets a plain message; whoever hosts the page needs the cause.
    console.warn("Aurea:", (explained && error.cause) || error);
    const retry = document.createElement("button");
    retry.type = "button";
    retry.textContent = "Try again";
    retry.dataset.action = "retry";
    retry.addEventListener("click", (event) => {
      event.stopPropagation();
      // Labs fail together, so they recover together.
      for (const lab of Lab.all) if (lab.failed) lab.retry();
    });
    this.showNotice("error", explained ? error.message : "Aurea could not start in this browser.").append(retry);
  }

  retry() {
    this.showLoading();
    this.start();
  }

  /**
   * For when Go has ended and can no longer be called.
   * @param {Error} error
   */
  static abandonAll(error) {
    for (const lab of Lab.all) {
      lab.mounted = undefined;
      lab.fail(error);
    }
  }
}

/**
 * It is dispatched from a microtask, so that a listener never runs inside a call from Go.
 * @param {object} result
 */
function resultEvent(result) {
  return new CustomEvent("aurea-result", { detail: result, bubbles: true, composed: true });
}
