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
    return made;
  }

  // Every component that Dash holds slows every change, so a large table is better kept from it.
  function fill(holder, nodes) {
    const stops = () => [...holder.querySelectorAll("button, select, input, summary, [tabindex]")];
    const folds = () => [...holder.querySelectorAll("details")];
    const opened = folds().map((fold) => fold.open);
    const focused = stops().indexOf(document.activeElement);
    holder.replaceChildren(...[built(nodes)].flat());
    folds().forEach((fold, i) => (fold.open ||= !!opened[i]));
    stops()[focused]?.focus({ preventScroll: true });
  }

  window.gradeline = { ...window.gradeline, element, fill };
})();
