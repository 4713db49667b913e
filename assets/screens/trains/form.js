// The train's form, from core/display/train_form.py.
// It is patched in place, so a reply never takes away the focus or what is being typed.
(() => {
  const WIDE = new Set(["table", "paste", "formula", "choice", "switch", "part"]);
  const IS_OPEN_AT_FIRST = new Set(["Engine", "Tractive effort"]);
  const element = (...parts) => window.gradeline.element(...parts);
  let train = null;

  const acting = (op, path) => ({ "data-op": op, "data-path": JSON.stringify(path) });
  const option = ([value, label]) => element("option", { value }, label);
  const optionGroup = ({ group, items }) =>
    element("optgroup", { label: group }, items.map(({ value, label }) => option([value, label])));

  function control({ op, path, value, choices, placeholder, doubt }) {
    const own = { ...acting(op, path), "data-saved": String(value), class: doubt && "doubted" };
    if (choices) return element("select", own, choices.map(option));
    if (typeof value === "boolean") return element("input", { ...own, type: "checkbox" });
    if (op === "table" || op === "paste") {
      const rows = Math.min(Math.max(value.split("\n").length, 4), 9);
      return element("textarea", { ...own, rows, placeholder, spellcheck: "false" });
    }
    return element("input", { ...own, placeholder, inputmode: op === "number" && "decimal" });
  }

  function field(node) {
    const { label, unit, basis, note, doubt, hint } = node;
    const mark = basis && element("i", { class: `basis ${basis}`, title: `${basis}: ${note}` });
    return element(
      "label",
      { class: WIDE.has(node.op) ? "wide" : "", "data-key": node.op + node.path },
      element("span", {}, unit ? `${label}, ${unit}` : label, mark),
      control(node),
      hint && element("small", {}, hint),
      doubt && element("small", { class: "doubt" }, doubt),
    );
  }

  function adder({ op, path, label, adds, groups }) {
    const own = { ...acting(op, path), class: "adder wide", "data-key": op + path };
    if (!adds && !groups) return element("button", { ...own, type: "button" }, label);
    const choices = adds?.map(option) ?? groups.map(optionGroup);
    const select = { ...own, "data-saved": "", "aria-label": label };
    return element("select", select, option(["", `${label}…`]), choices);
  }

  function group({ path, name, children }) {
    const head =
      name !== undefined &&
      element(
        "div",
        { class: "wide between" },
        element("input", { ...acting("rename", path), "data-saved": name, "aria-label": "Name" }),
        element("button", { ...acting("remove", path), type: "button", class: "link", "aria-label": `Remove ${name}` }, "Remove"),
      );
    return element("div", { class: `fields wide ${head ? "named" : ""}` }, head, children.map(node));
  }

  const node = (each) => (each.children ? group(each) : "value" in each ? field(each) : adder(each));

  function section({ label, children, doubt }) {
    const summary = element("summary", {}, label, doubt && element("span", { class: "badge" }, "check"));
    const fields = element("div", { class: "fields" }, children.map(node));
    return element("details", { open: IS_OPEN_AT_FIRST.has(label) }, summary, fields);
  }

  function legend() {
    const bases = ["published", "derived", "estimated", "entered"];
    const keys = bases.flatMap((basis) => [element("i", { class: `basis ${basis}` }), ` ${basis} `]);
    return element("p", { class: "caption" }, keys);
  }

  function patch(old, fresh) {
    if (old.nodeName !== fresh.nodeName || old.dataset?.key !== fresh.dataset?.key) {
      return old.replaceWith(fresh);
    }
    if (old.nodeType === Node.TEXT_NODE) return void (old.data = fresh.data);
    const isMoved = old.dataset.path !== fresh.dataset.path || old.dataset.saved !== fresh.dataset.saved;
    for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
      if (name === "open" || (!isMoved && (name === "aria-invalid" || name === "data-shown"))) continue;
      if (!fresh.hasAttribute(name)) old.removeAttribute(name);
      else if (old.getAttribute(name) !== fresh.getAttribute(name)) old.setAttribute(name, fresh.getAttribute(name));
    }
    patchChildren(old, [...fresh.childNodes]);
  }

  function patchChildren(parent, fresh) {
    const old = [...parent.childNodes];
    fresh.forEach((each, i) => (old[i] ? patch(old[i], each) : parent.append(each)));
    old.slice(fresh.length).forEach((each) => each.remove());
  }

  function showSaved(input) {
    if (input.type === "checkbox") input.checked = input.dataset.saved === "true";
    else input.value = input.dataset.saved;
    input.dataset.shown = "";
    input.removeAttribute("aria-invalid");
  }

  // Typed text that is refused stays, marked, so that it can be mended.
  async function submit(input) {
    const { op, path } = input.dataset;
    const value = input.type === "checkbox" ? input.checked : input.value;
    if (op === "paste" && !value.trim()) return showSaved(input);
    window.gradeline.edit("train-form", { op, path: JSON.parse(path), value });
    const problem = await window.gradeline.outcome();
    if (problem && input.matches("textarea, input:not([type])")) input.setAttribute("aria-invalid", "true");
    else if (input.matches("[data-saved]") && (problem || input.matches(".adder, [data-op=paste]"))) showSaved(input);
    else input.removeAttribute("aria-invalid");
  }

  function listen(type, selector, act) {
    document.addEventListener(type, (event) => {
      if (event.target.matches?.(`#train-form ${selector}`)) act(event.target, event);
    });
  }

  // The arrow keys step through a closed list, so such a choice waits for Enter, or for leaving it.
  let isKeyDown = false;
  const isUnsent = (list) => list.value !== list.dataset.saved;
  listen("keydown", "select", (list, event) => {
    isKeyDown = /^(Arrow|Page|Home|End|\S$)/.test(event.key) && !event.altKey;
    if (event.key === "Enter" && isUnsent(list)) event.preventDefault(), submit(list);
  });
  for (const type of ["keyup", "pointerdown"]) listen(type, "select", () => (isKeyDown = false));
  listen("focusout", "select", (list) => {
    isKeyDown = false;
    if (list.matches(".adder")) showSaved(list);
    else if (list.isConnected && isUnsent(list)) submit(list);
  });
  listen("change", "[data-op]", (input) => isKeyDown || submit(input));
  listen("click", "button", (button, event) => event.detail < 2 && submit(button));
  listen("input", "[data-op=paste]", (area, event) => {
    if (event.inputType === "insertFromPaste") area.blur();
  });

  const form = {
    draw(data) {
      const root = document.getElementById("train-form");
      if (!root || !data) return;
      const focused = document.activeElement;
      patchChildren(root, [legend(), ...data.sections.map(section)]);
      const isSame = ({ dataset }) => dataset.op === focused.dataset.op && dataset.path === focused.dataset.path;
      if (!focused.isConnected) [...root.querySelectorAll("[data-op]")].find(isSame)?.focus();
      for (const input of root.querySelectorAll("[data-saved]")) {
        const isOfAnother = train !== data.train && input !== document.activeElement;
        if (isOfAnother || !("shown" in input.dataset)) showSaved(input);
      }
      train = data.train;
    },
  };

  window.gradeline = { ...window.gradeline, form };
})();
