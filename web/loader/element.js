// <aurea-lab experiment="…"> and <aurea-lesson>, for pages that load embed.js.

/** A shadow root keeps a host's selectors out, but not what is inherited: slides centre and enlarge all text. */
const hostStyle = `
:host { display: block; }
:host([hidden]) { display: none; }
.aurea-boundary {
  font: initial; color: initial; text-align: start; text-indent: 0; text-transform: none; text-shadow: none;
  letter-spacing: normal; word-spacing: normal; white-space: normal; word-break: normal; overflow-wrap: normal;
  hyphens: manual; list-style: initial; cursor: auto; direction: ltr;
  display: flex; flex-direction: column; height: var(--aurea-height, 100%); max-height: inherit;
}
/* A height that the element is given reaches the lab. */
.aurea-boundary > .aurea { flex: 1 1 auto; min-height: 0; }
:host([height]) .aurea-boundary > .aurea, :host([style*="height"]) .aurea-boundary > .aurea { overflow-y: auto; }
@media print { .aurea-boundary { display: block; } }
/* The lab lays itself out by its width and has none of its own, so this asks for one where a box shrinks to fit. */
.aurea-boundary::before {
  content: ""; display: grid; grid-template-columns: minmax(var(--aurea-least, 0px), min(960px, 100vw)); overflow: hidden; flex: none;
}
.aurea[data-state="loading"]:has(> .aurea-notice) { flex-basis: 420px; }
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

/** A figure out of view waits this many milliseconds after the page has loaded. Then it gets ready to be printed, but solves nothing. */
const printerDelay = 2000;

/** @param {() => void} action */
function whenPageIsIdle(action) {
  if (document.readyState === "complete") setTimeout(action, printerDelay);
  else addEventListener("load", () => setTimeout(action, printerDelay), { once: true });
}

/**
 * The text inside an element, without the indentation of the HTML around it.
 * @param {HTMLElement} element
 */
function ownText(element) {
  const lines = (element.textContent ?? "").replace(/^\s*\n/, "").split("\n");
  const indent = /^[ \t]*/.exec(lines[0])?.[0] ?? "";
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)).join("\n");
}

function defineElements() {
  // A constructed sheet is parsed once for all labs, and needs nothing from a Content-Security-Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(hostStyle + config.style);

  /** What both elements are: a lab in a shadow root. */
  class AureaElement extends HTMLElement {
    /** @type {object | null} */
    #result = null;
    #seen = false;
    #lab = new Lab(document.createElement("div"), () => ({
      ...this.content(),
      address: false,
      asleep: !this.#seen,
      onResult: (result) => {
        this.#result = result;
        queueMicrotask(() => this.dispatchEvent(resultEvent(result)));
      },
    }));
    #watcher = new IntersectionObserver((entries) => {
      if (!this.isConnected || !entries.some((entry) => entry.isIntersecting)) return;
      this.#watcher.disconnect();
      this.#seen = true;
      this.#lab.mounted?.wake();
      this.#start();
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

    /** @returns {Pick<MountOptions, "experiment" | "lessonFile" | "base">} */
    content() {
      return { experiment: "" };
    }

    /** The result of the latest finished run, or null. */
    get result() {
      return this.#result;
    }

    #start() {
      // The text inside an element may still be arriving.
      if (document.readyState === "loading" && this.localName === "aurea-lesson") {
        document.addEventListener("DOMContentLoaded", () => this.#start(), { once: true });
      } else if (this.isConnected && !Lab.all.has(this.#lab)) {
        this.#lab.start();
      }
    }

    connectedCallback() {
      this.#release = keepWidth(this, this.#boundary.style);
      if (Lab.all.has(this.#lab)) return;
      this.#seen = false;
      this.#lab.showLoading();
      this.#watcher.observe(this);
      whenPageIsIdle(() => this.#start());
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

    /**
     * @param {string} name
     * @param {string | null} _before
     * @param {string | null} value
     */
    attributeChangedCallback(name, _before, value) {
      if (name === "height") {
        this.#boundary.style.setProperty("--aurea-height", /^[\d.]+$/.test(value ?? "") ? `${value}px` : value);
      } else if (name === "experiment") {
        this.#lab.mounted?.show(this.content().experiment);
      } else if (this.#lab.mounted) {
        this.#lab.stop();
        this.#start();
      }
    }
  }

  class LabElement extends AureaElement {
    static observedAttributes = ["experiment", "height"];

    get experiment() {
      return this.getAttribute("experiment") ?? "";
    }

    set experiment(text) {
      this.setAttribute("experiment", text);
    }

    connectedCallback() {
      // A value set before embed.js ran hides the accessor.
      if (Object.hasOwn(this, "experiment")) {
        const text = this.experiment;
        Reflect.deleteProperty(this, "experiment");
        this.experiment = text;
      }
      super.connectedCallback();
    }

    /** The experiment, which may be a whole link or run over several lines, marked as an embed. */
    content() {
      const text = this.experiment.trim().replace(/\s*\n\s*/g, "");
      return { experiment: /(^|[&#])view\.embed=/.test(text) ? text : `${text}${text && "&"}view.embed=true` };
    }
  }

  class LessonElement extends AureaElement {
    static observedAttributes = ["src", "theme", "height"];

    content() {
      const [source, theme] = [this.getAttribute("src"), this.getAttribute("theme")];
      const view = `view.embed=true${theme ? `&view.theme=${encodeURIComponent(theme)}` : ""}`;
      const file = new URL(source ?? "", /^https?:/.test(document.baseURI) ? document.baseURI : siteURL || "file:///");
      const base = new URL(".", file).href;
      if (source) return { experiment: view, lessonFile: file.href, base };
      // A lone surrogate cannot be percent-encoded. The last line break tells a text from the name of a file.
      const text = new TextDecoder().decode(new TextEncoder().encode(`${ownText(this)}\n`));
      return { experiment: `lesson=${encodeURIComponent(text)}&${view}`, base };
    }
  }

  customElements.define("aurea-lab", LabElement);
  customElements.define("aurea-lesson", LessonElement);
}
