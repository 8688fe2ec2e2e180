// A figure fills the frame that it is given, and tells the host what height it would like, in the message that Canvas listens for.

const resizeSubject = "lti.frameResize";

/**
 * Inside the frame.
 * @param {HTMLElement} root
 */
function fitFrame(root) {
  const { classList } = document.documentElement;
  let reported = 0;
  function report() {
    if (root.hasAttribute("data-present")) return;
    const scrolled = root.scrollTop;
    classList.remove("aurea-framed");
    const height = Math.ceil(root.getBoundingClientRect().height);
    classList.add("aurea-framed");
    root.scrollTop = scrolled;
    // A hidden frame has no height, and the prerendered page has not that of the embed.
    if (height === 0 || height === reported || root.dataset.state === "loading") return;
    reported = height;
    parent.postMessage({ subject: resizeSubject, height }, "*");
  }
  new ResizeObserver(report).observe(root);
  new MutationObserver(report).observe(root, { attributeFilter: ["data-state", "data-present", "hidden"], childList: true, subtree: true });
}

/** In a host that loads embed.js: resizes the frames that show this site, and no others. */
function followFrameHeights() {
  addEventListener("message", ({ data, source }) => {
    if (data?.subject !== resizeSubject || !Number.isFinite(data.height)) return;
    for (const frame of document.querySelectorAll("iframe")) {
      if (frame.contentWindow !== source || !frame.src.startsWith(siteURL)) continue;
      const edges = getComputedStyle(frame).boxSizing === "border-box" ? frame.offsetHeight - frame.clientHeight : 0;
      frame.style.height = `${data.height + edges}px`;
    }
  });
}
