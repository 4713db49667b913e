// Plain elements, for parts that are too many for Dash to draw quickly. Strings stay text.
(() => {
  function element(tag, attributes = {}, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (value || value === "") made.setAttribute(name, value === true ? "" : value);
    }
    made.append(...children.flat().filter(Boolean));
    return made;
  }

  // From Dash's own form of its `html` components.
  function built(node) {
    if (Array.isArray(node)) return node.flatMap(built);
    if (!node?.type) return String(node ?? "");
    const { children, className, style, ...rest } = node.props;
    const attributes = Object.entries(rest).map(([name, value]) => [name, String(value)]);
    const made = element(node.type, { class: className, ...Object.fromEntries(attributes) }, built(children));
    Object.assign(made.style, style);
    if (made.dateTime) made.append(new Date(made.dateTime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }));
    return made;
  }

  // Every component that Dash holds slows every change, so a large table is better kept from it.
  function fill(holder, nodes) {
    const stops = () => [...holder.querySelectorAll("a, button, select, input, summary, [tabindex]")];
    const folds = () => [...holder.querySelectorAll("details")];
    const opened = folds().map((fold) => fold.open);
    const [before, at] = [document.activeElement, stops().indexOf(document.activeElement)];
    // Asking where an element is scrolled to forces a layout, so only a holder that needs it does.
    const scrolled = holder.matches(".keeps-scroll") ? [...holder.children].map((child) => child.scrollTop) : [];
    holder.replaceChildren(...[built(nodes)].flat());
    scrolled.forEach((top, i) => top && holder.children[i]?.scrollTo({ top }));
    folds().forEach((fold, i) => (fold.open ||= !!opened[i]));
    if (at < 0) return;
    // The nearest control that does the same, as others may have come or gone before it.
    const job = ({ dataset }) => `${Object.keys(dataset)} ${dataset.edit}`;
    const near = stops().map((stop, i) => [stop, Math.abs(i - at)]).sort((a, b) => a[1] - b[1]).map(([stop]) => stop);
    (near.find((stop) => job(stop) === job(before)) ?? near[0])?.focus({ preventScroll: true });
  }

  // For a part with fields: elements stay where they can, so that typing and focus are not lost.
  function patch(holder, nodes) {
    patchChildren(holder, element("div", {}, built(nodes)));
  }

  function patchChildren(old, wanted) {
    const [olds, news] = [[...old.childNodes], [...wanted.childNodes]];
    news.forEach((node, i) => (olds[i] ? patchNode(olds[i], node) : old.append(node)));
    olds.slice(news.length).forEach((node) => node.remove());
  }

  function patchNode(old, wanted) {
    if (old.nodeName !== wanted.nodeName) return old.replaceWith(wanted);
    if (!old.attributes) return void (old.data === wanted.data || (old.data = wanted.data));
    const value = wanted.value;
    for (const { name } of [...old.attributes]) if (name !== "open" && !wanted.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value } of wanted.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    patchChildren(old, wanted);
    if (old.type === "checkbox") old.checked = wanted.checked;
    else if (old.matches("input, select") && !old.isInHand && old.value !== value) old.value = value;
  }

  window.gradeline = { ...window.gradeline, element, fill, patch };
})();
