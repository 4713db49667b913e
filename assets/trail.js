// Undo and redo: the studies that this tab has passed through, whatever screens it was on.
(() => {
  const MOST_STEPS = 500;
  const app = () => window.gradeline;

  let { keys, at } = JSON.parse(sessionStorage.getItem("trail")) ?? { keys: [], at: -1 };

  async function go(way) {
    await app().outcome();
    if (!keys[at + way]) return;
    at += way;
    history.pushState(null, "", `${location.pathname}?study=${keys[at]}`);
    app().openAddress();
  }

  const trail = {
    undo: () => go(-1),
    redo: () => go(1),
    step: () => keys[at],

    async cancelAfter(key) {
      await app().outcome();
      if (keys[at - 1] !== key) return;
      keys.splice(at);
      await go(-1);
    },

    // `how` is "step" for an edit, "same" for more of that gesture, and "opened" for an address.
    reached(key, how) {
      const near = [at, at - 1, at + 1].find((index) => keys[index] === key);
      if (how === "opened" && near !== undefined) at = near;
      else if (how === "opened") [keys, at] = keys.includes(key) ? [keys, keys.lastIndexOf(key)] : [[key], 0];
      else if (keys[at] !== key) {
        keys = [...keys.slice(0, how === "same" ? at : at + 1), key].slice(-MOST_STEPS);
        at = keys.length - 1;
      }
      sessionStorage.setItem("trail", JSON.stringify({ keys, at }));
    },

    show() {
      for (const [action, way] of [["undo", -1], ["redo", 1]]) {
        document.querySelector(`[data-action=${action}]`)?.toggleAttribute("disabled", !keys[at + way]);
      }
    },
  };

  document.addEventListener("click", ({ target }) => {
    const action = target.closest("[data-action]")?.dataset.action;
    if (action === "undo" || action === "redo") trail[action]();
  });

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isTyping = event.target.matches("textarea, input:not([type=checkbox], .untouched), dialog *");
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isTyping) return;
    event.preventDefault();
    go(key === "y" || event.shiftKey ? 1 : -1);
  });

  window.gradeline = { ...window.gradeline, trail };
})();
