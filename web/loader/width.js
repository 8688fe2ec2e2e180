// Beside a long text, a flex row or a table would squeeze <aurea-lab> to a sliver. A least width in CSS would instead
// overflow a narrow place, since a percentage of a box that shrinks to fit counts as 0. So the room is measured.

/** The width at which a lab is still of use. */
const leastWidth = 340;

/**
 * Keeps a lab from being squeezed, for as long as that costs only its neighbours' spare width.
 * @param {HTMLElement} lab
 * @param {CSSStyleDeclaration} style of the element that asks for the width
 * @returns {() => void} stops
 */
function keepWidth(lab, style) {
  let frame = 0;
  let settled = 0;
  function refit() {
    cancelAnimationFrame(frame);
    // A change of size inside the observer's own call would be reported as an error.
    frame = requestAnimationFrame(() => {
      claimWidth(lab, (width) => style.setProperty("--aurea-least", `${Math.max(width, 0)}px`));
      settled = lab.offsetWidth;
    });
  }
  const observer = new ResizeObserver(() => lab.offsetWidth !== settled && refit());
  observer.observe(lab);
  addEventListener("resize", refit);
  return () => {
    observer.disconnect();
    removeEventListener("resize", refit);
    cancelAnimationFrame(frame);
  };
}

/**
 * @param {HTMLElement} lab
 * @param {(width: number) => void} claim
 */
function claimWidth(lab, claim) {
  claim(0);
  if (lab.offsetWidth >= leastWidth) return;
  const around = [];
  for (let box = lab.parentElement; box; box = box.parentElement) {
    if (box.offsetWidth > 0) around.push({ box, width: box.offsetWidth, filled: filledWidth(box) });
  }
  claim(leastWidth);
  // The room is that of the nearest box which did not grow with the lab.
  const room = around.find(({ box, width }) => box.offsetWidth === width);
  if (!room) return claim(0);
  const share = Math.min(leastWidth, room.width / (room.box.querySelectorAll("aurea-lab").length + 1));
  claim(share);
  claim(share - Math.max(filledWidth(room.box) - room.filled, 0));
}

/**
 * The width of what a box holds, in its own pixels even on a scaled slide.
 * @param {HTMLElement} box
 */
function filledWidth(box) {
  const contents = new Range();
  contents.selectNodeContents(box);
  return (contents.getBoundingClientRect().width * box.offsetWidth) / box.getBoundingClientRect().width;
}
