// What is being typed: it has the keys for undo, and it joins the study before that is saved or sent.
(() => {
  const TEXT = "textarea, input:not([type=checkbox], [type=radio], [type=file])";
  const SEARCH = "[aria-haspopup=listbox]"; // its text only finds a choice in a list
  const LEFT_OUT = "A value that was refused, or a row that is unfinished, is not in the study and is left out.";
  const NOT_RECEIVED = "Your last change did not reach the study, and is left out.";
  const app = () => window.gradeline;

  let typedIn = null; // until its text is handed in or it is left

  document.addEventListener("input", ({ target }) => target.matches(TEXT) && (typedIn = target), true);
  for (const type of ["change", "focusout"]) document.addEventListener(type, () => (typedIn = null), true);

  // A field for numbers hands in as it is typed, and a search is nothing to keep.
  const isTyping = () => typedIn?.isConnected && !typedIn.matches(`.number-field input, #study-search, ${SEARCH}`);

  function hasFilledDialog() {
    const fields = [...document.querySelectorAll(`dialog[open] :is(${TEXT})`)];
    return fields.some((field) => !field.readOnly && field.value !== field.defaultValue);
  }

  function hasRefused(within) {
    const marked = [...within.querySelectorAll("[aria-invalid=true]")];
    return marked.some((field) => field.checkVisibility()) || app().grid.hasRowsLeftOut();
  }

  window.addEventListener("beforeunload", (event) => {
    if (typing.wouldBeLost() || app().hasEditsOnTheWay()) event.preventDefault();
  });

  window.addEventListener("_dashprivate_pushstate", () => {
    if (hasRefused(document.querySelector("main"))) app().controls.complain(LEFT_OUT, true);
  });

  const typing = {
    // Whether loading the page again would lose any text.
    wouldBeLost: () => isTyping() || hasFilledDialog() || hasRefused(document.querySelector("main")),

    isIn(field) {
      if (field.matches("#new-name, #study-search")) return true; // these are no part of the study
      if (field !== typedIn || field.matches(".untouched")) return false;
      return !field.matches(SEARCH) || field.matches("[data-expanded], [aria-expanded=true]");
    },

    // Gives the study's key once all that was typed is in it. Most fields hand in when they are left.
    async handIn() {
      const field = document.activeElement;
      if (field.matches(`${TEXT}, select`) && !field.matches(`${SEARCH}, dialog *`)) {
        field.blur();
        field.focus({ preventScroll: true });
      }
      await new Promise((done) => setTimeout(done)); // for React to pass on the last click
      app().controls.handIn();
      app().hurry();
      await app().grid.sent();
      return app().savedKey();
    },

    // A caution, if anything typed could not be handed in.
    leftOut() {
      if (!app().wasAnswered()) return NOT_RECEIVED;
      return hasRefused(document) ? LEFT_OUT : "";
    },
  };

  window.gradeline = { ...window.gradeline, typing };
})();
