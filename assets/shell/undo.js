// Undo and redo: the studies that this tab has passed through, whatever screens it was on.
(() => {
  const MAX_STEPS = 500;
  const app = () => window.gradeline;

  // Each step has a `key`. `isFirst` marks one that opened another study, and `saved` is the key
  // under which this tab last saved the step's study.
  let { steps, at } = JSON.parse(sessionStorage.getItem("steps")) ?? { steps: [], at: -1 };

  async function go(way) {
    await app().outcome();
    if (!steps[at + way]) return;
    at += way;
    history.pushState(null, "", `${location.pathname}?study=${steps[at].key}`);
    app().openAddress();
  }

  function open(key) {
    const near = [at, at - 1, at + 1].find((index) => steps[index]?.key === key);
    at = near ?? steps.findLastIndex((step) => step.key === key);
    if (at < 0) [steps, at] = [[{ key, isFirst: true }], 0];
  }

  function add(key, how) {
    const now = steps[at];
    if (how === "same" || how === "saved") steps = [...steps.slice(0, at), { ...now, key }];
    else if (how === "another") steps = [...steps.slice(0, at + 1), { key, isFirst: true }];
    else steps = [...steps.slice(0, at + 1), { key, saved: now?.saved }];
    steps = steps.slice(-MAX_STEPS);
    at = steps.length - 1;
    if (how !== "saved") return;
    const first = steps.findLastIndex((step) => step.isFirst);
    for (const step of steps.slice(Math.max(first, 0))) step.saved = key;
  }

  const trail = {
    undo: () => go(-1),
    redo: () => go(1),
    step: () => steps[at]?.key,
    lastSaved: () => steps[at]?.saved ?? "",

    async cancelAfter(key) {
      await app().outcome();
      if (steps[at - 1]?.key !== key) return;
      steps.splice(at);
      await go(-1);
    },

    // `how` is "step" for an edit, "same" for more of that gesture, "saved" for a save, "another"
    // for an edit that opens another study, and "opened" for an address.
    reached(key, how) {
      if (how === "opened") open(key);
      else if (trail.step() !== key) add(key, how);
      sessionStorage.setItem("steps", JSON.stringify({ steps, at }));
    },

    show() {
      for (const [action, way] of [["undo", -1], ["redo", 1]]) {
        document.querySelector(`[data-action=${action}]`)?.toggleAttribute("disabled", !steps[at + way]);
      }
    },
  };

  document.addEventListener("click", ({ target }) => {
    const action = target.closest("[data-action]")?.dataset.action;
    if (action === "undo" || action === "redo") trail[action]();
  });

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    if (event.target.closest("dialog") || app().typing.isIn(event.target)) return;
    event.preventDefault();
    go(key === "y" || event.shiftKey ? 1 : -1);
  });

  window.gradeline = { ...window.gradeline, trail };
})();
