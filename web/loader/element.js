// <aurea-lab experiment="…">, for pages that load embed.js.

/** A shadow root keeps a host's selectors out, but not what is inherited: slides centre and enlarge all text. */
const hostStyle = `
:host { display: block; }
:host([hidden]) { display: none; }
.aurea-boundary {
  font: initial; color: initial; text-align: start; text-indent: 0; text-transform: none; text-shadow: none;
  letter-spacing: normal; word-spacing: normal; white-space: normal; word-break: normal; overflow-wrap: normal;
  hyphens: manual; list-style: initial; cursor: auto; direction: ltr;
}
/* The lab lays itself out by its width and has none of its own, so this asks for one where a box shrinks to fit. */
.aurea-boundary::before {
  content: ""; display: grid; grid-template-columns: minmax(var(--aurea-least, 0px), min(960px, 100vw)); overflow: hidden;
}
.aurea[data-state="loading"] { min-height: 420px; }
`;

/**
 * Slides and documentation sites have shortcuts, which they suspend while a field has the focus.
 * They cannot see the fields in a shadow root, so the keys that the lab uses must not reach them.
 * @param {KeyboardEvent} event
 */
function keepOwnKeys(event) {
  const target = /** @type {Element} */ (event.target);
  const presses = event.key === " " || event.key === "Enter";
  if (event.defaultPrevented || target.matches("input, select, textarea") || (presses && target.matches("button, summary, a"))) {
    event.stopPropagation();
  }
}

function defineLabElement() {
  // A constructed sheet is parsed once for all labs, and needs nothing from a Content-Security-Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(hostStyle + config.style);

  class LabElement extends HTMLElement {
    static observedAttributes = ["experiment"];

    /** @type {object | null} */
    #result = null;
    #lab = new Lab(document.createElement("div"), () => ({
      experiment: this.#embedded(),
      address: false,
      onResult: (result) => {
        this.#result = result;
        queueMicrotask(() => this.dispatchEvent(resultEvent(result)));
      },
    }));
    #watcher = new IntersectionObserver((entries) => {
      if (!this.isConnected || Lab.all.has(this.#lab) || !entries.some((entry) => entry.isIntersecting)) return;
      this.#watcher.disconnect();
      this.#lab.start();
    }, { rootMargin: "200px" });

    #boundary = document.createElement("div");
    #release = () => {};

    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = [sheet];
      const boundary = shadow.appendChild(this.#boundary);
      boundary.className = "aurea-boundary";
      boundary.lang = "en";
      boundary.onkeydown = boundary.onkeypress = boundary.onkeyup = keepOwnKeys;
      boundary.appendChild(this.#lab.root).className = "aurea";
    }

    get experiment() {
      return this.getAttribute("experiment") ?? "";
    }

    set experiment(text) {
      this.setAttribute("experiment", text);
    }

    /** The result of the latest finished run, or null. */
    get result() {
      return this.#result;
    }

    connectedCallback() {
      // A value set before embed.js ran hides the accessor.
      if (Object.hasOwn(this, "experiment")) {
        const text = this.experiment;
        Reflect.deleteProperty(this, "experiment");
        this.experiment = text;
      }
      this.#release = keepWidth(this, this.#boundary.style);
      if (Lab.all.has(this.#lab)) return;
      this.#lab.showLoading();
      this.#watcher.observe(this);
    }

    disconnectedCallback() {
      this.#release();
      // Slide libraries move elements about. Only one that stays out of the page gives up its state.
      queueMicrotask(() => {
        if (this.isConnected) return;
        this.#watcher.disconnect();
        this.#lab.stop();
      });
    }

    attributeChangedCallback() {
      this.#lab.mounted?.show(this.#embedded());
    }

    /** The experiment, which may be a whole link or run over several lines, marked as an embed. */
    #embedded() {
      const text = this.experiment.trim().replace(/\s*\n\s*/g, "");
      return /(^|[&#])view\.embed=/.test(text) ? text : `${text}${text && "&"}view.embed=true`;
    }
  }
  customElements.define("aurea-lab", LabElement);
}
