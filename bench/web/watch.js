// Runs before a page's own scripts, and measures it from outside.

window.bench = (() => {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const nextEvent = (name) => new Promise((heard) => addEventListener(name, heard, { once: true }));

  const rootListeners = [];
  /** Calls a listener with the document, and with each shadow root as it is made. */
  const eachRoot = (listener) => {
    rootListeners.push(listener);
    listener(document);
  };
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const root = attachShadow.call(this, options);
    rootListeners.forEach((listener) => listener(root));
    return root;
  };

  /** Settles at the moment when an element first matches, as one of its attributes changes. */
  const firstMatch = (selector, attribute) => new Promise((resolve) => {
    const observer = new MutationObserver((changes) => {
      if (!changes.some(({ target }) => target.matches(selector))) return;
      observer.disconnect();
      resolve(performance.now());
    });
    eachRoot((root) => observer.observe(root, { subtree: true, attributeFilter: [attribute] }));
  });

  const moments = {
    // The painter gives a canvas its width as it first paints it, and an observer hears of that once all are painted.
    canvases: firstMatch("canvas[data-view][width]", "width"),
    done: firstMatch(".aurea[data-state=done]", "data-state"),
    // An inline picture has no timing of its own. It has been painted when the frame after the one that had all of it begins.
    still: (async () => {
      const parsed = () => document.querySelector(".block:has(.still svg) + *");
      while (!parsed() && document.readyState !== "complete") await nextFrame();
      await nextFrame();
      return parsed() ? performance.now() : NaN;
    })(),
    posters: new Promise((resolve) => {
      const painted = [];
      new PerformanceObserver((list) => {
        painted.push(...list.getEntries().map((entry) => entry.renderTime));
        if (painted.length === document.querySelectorAll(".plot").length) resolve(Math.max(...painted));
      }).observe({ type: "element", buffered: true });
    }),
  };

  const firstResult = nextEvent("aurea-result").then(({ detail }) => detail);

  let tally;

  // While the start moves, each message of the worker is the result for one start.
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", () => tally && tally.results++);
    }
  };

  async function startCounting() {
    await nextFrame();
    const counts = (tally = { frames: 0, longTasks: 0, results: 0, began: performance.now(), over: new AbortController() });
    const { signal } = counts.over;
    counts.observer = new PerformanceObserver((list) => (counts.longTasks += list.getEntries().length));
    counts.observer.observe({ type: "longtask" });
    requestAnimationFrame(function count() {
      counts.frames++;
      if (!signal.aborted) requestAnimationFrame(count);
    });
  }

  async function stopCounting() {
    await nextFrame();
    const { frames, longTasks, results, began, over, observer } = tally;
    const pending = observer.takeRecords().length;
    over.abort();
    observer.disconnect();
    return { frames, longTasks: longTasks + pending, results, seconds: (performance.now() - began) / 1000 };
  }

  /** Walks the start round a square with the arrow keys, and waits for the result of each move. */
  async function resolve(times) {
    const canvas = document.querySelector("canvas[data-view=portrait]");
    const keys = ["ArrowLeft", "ArrowDown", "ArrowRight", "ArrowUp"];
    for (let k = 0; k < times; k++) {
      const solved = nextEvent("aurea-result");
      canvas.dispatchEvent(new KeyboardEvent("keydown", { key: keys[Math.floor(k / 5) % 4], bubbles: true }));
      await solved;
    }
  }

  /** Asks for the view map. Counts the frames until it says what it shows, and the time until it is whole. */
  async function showMap() {
    const label = () => document.querySelector("canvas[data-view=map]")?.getAttribute("aria-label") ?? "";
    await startCounting();
    document.querySelector("[data-action=show][data-value=map]").click();
    let frames = 0;
    for (; !label().includes("The iterations that"); frames++) await nextFrame();
    while (label().includes("not yet run")) await nextFrame();
    return { ...(await stopCounting()), frames, label: label() };
  }

  /** Closes one road, and returns the time until its equilibrium has been painted, in frames of a 60th of a second. */
  async function closeRoad(link) {
    await nextFrame();
    const field = document.querySelector("[name=close]");
    const [solved, began] = [nextEvent("aurea-result"), performance.now()];
    field.value = link;
    field.dispatchEvent(new Event("change", { bubbles: true }));
    const { runs } = (await solved).detail;
    if (runs[0].status !== "converged" || runs[0].answer[link.replace("-", "→")] !== 0) throw new Error(`${link} was not closed`);
    await nextFrame(); // in which it is drawn
    await new Promise((resolve) => setTimeout(resolve));
    return Math.ceil(((performance.now() - began) * 60) / 1000);
  }

  return { moments, firstResult: () => firstResult, startCounting, stopCounting, resolve, showMap, closeRoad };
})();
