// The catalogue's rows, from pages/trains/catalogue.py, and its search.
(() => {
  const element = (...parts) => window.gradeline.element(...parts);
  const plain = (words) => words.toLowerCase().replace(/[-.]/g, " ");

  function row({ key, name, cells }) {
    const action = (word, edit) => {
      const data = { "data-edit": edit, "data-value": JSON.stringify(key) };
      return element("button", { ...data, class: "link", "aria-label": `${word} ${name}` }, word);
    };
    return element(
      "tr",
      { class: "train" },
      element("th", { scope: "row" }, name),
      cells.map((text) => element("td", {}, text)),
      element("td", {}, action("Use", "train"), action("Compare", "compare-train")),
    );
  }

  function drawCatalogue(groups, search) {
    const wanted = plain(search ?? "").split(/\s+/);
    const isWanted = ({ words }) => wanted.every((word) => plain(words).replaceAll(" ", "").includes(word));
    const head = (text) => element("tr", { class: "group" }, element("th", { colspan: 7 }, text));
    const rows = (groups ?? []).flatMap(({ group, trains }) => {
      const found = trains.filter(isWanted);
      return found.length ? [head(group), ...found.map(row)] : [];
    });
    document.getElementById("catalogue-rows")?.replaceChildren(...(rows.length ? rows : [head("No train matches.")]));
  }

  document.addEventListener("click", ({ target }) => {
    if (!target.matches("#catalogue [data-edit=compare-train]")) return;
    window.dash_clientside.set_props("tabs", { value: "curves-and-editor" });
    document.querySelector("main").scrollTo(0, 0);
  });

  window.gradeline = { ...window.gradeline, drawCatalogue };
})();
