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

  window.gradeline = { ...window.gradeline, element };
})();
