// The line to a course system that has launched this file as a SCORM 1.2 package.

/** The system leaves an object called API in a window above this one, or above the one that opened it. */
function findScormAPI() {
  for (const first of [window, top?.opener]) {
    for (let at = first; at; at = at.parent === at ? null : at.parent) {
      try {
        if (typeof at.API?.LMSInitialize === "function") return /** @type {ScormAPI} */ (at.API);
      } catch {
        // A window of another origin may lie between.
      }
    }
  }
  return undefined;
}

/** @type {CourseSystem | undefined} */
let launchedBy;

/** Called as the file starts, since some systems wait only a few seconds for it. */
function joinCourseSystem() {
  const api = findScormAPI();
  /**
   * Systems answer with a string or a boolean, and some throw.
   * @param {() => unknown} call
   */
  const answer = (call) => {
    try {
      return String(call() ?? "");
    } catch {
      return "";
    }
  };
  if (!api) return;
  // One that has been initialised before, as after a reload of the frame, refuses and yet works.
  if (answer(() => api.LMSInitialize("")) !== "true" && answer(() => api.LMSGetValue("cmi.core.student_id")) === "") return;
  const began = Date.now();
  let open = true;
  launchedBy = {
    get: (element) => answer(() => api.LMSGetValue(element)),
    set: (element, value) => open && answer(() => api.LMSSetValue(element, value)) === "true",
    commit: () => open && answer(() => api.LMSCommit("")) === "true",
  };
  // A browser may refuse the system's request while the page unloads, so what was typed goes when the page is hidden.
  document.addEventListener("visibilitychange", () => document.hidden && launchedBy?.commit());
  addEventListener("pagehide", () => {
    const seconds = Math.round((Date.now() - began) / 1000);
    const time = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((n) => String(Math.floor(n)).padStart(2, "0")).join(":");
    launchedBy?.set("cmi.core.session_time", time);
    if (open) answer(() => api.LMSFinish(""));
    open = false;
  });
}
