// Files dropped beside the places that take them. They go where the side panel's would, as the
// browser would otherwise show them in place of the page.
(() => {
  const ZONES = "#upload, #train-upload, #test-upload, #study-upload";
  const app = () => window.gradeline;
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const isStray = (event) => !event.target.closest?.(ZONES) && !document.querySelector("dialog[open]");
  const light = (isLit) => document.getElementById("upload")?.classList.toggle("awaited", isLit);

  function dataUrl(file) {
    return new Promise((done, fail) => {
      const reader = Object.assign(new FileReader(), { onload: () => done(reader.result), onerror: () => fail(file) });
      reader.readAsDataURL(file);
    });
  }

  async function take(files) {
    if (!files.length || !app().controls.checkSizes(files)) return;
    try {
      app().controls.uploaded(await Promise.all(files.map(dataUrl)), files.map((file) => file.name));
    } catch (file) {
      app().controls.complain(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
    }
  }

  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    light(isStray(event));
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || light(false));
  window.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    light(false);
    if (isStray(event)) take([...event.dataTransfer.files]);
  });

  // A zone turns a large file away without a word, so say why.
  for (const type of ["drop", "change"]) {
    const check = ({ target, dataTransfer }) =>
      target.closest?.(ZONES) && app().controls.checkSizes([...(dataTransfer?.files ?? target.files ?? [])]);
    document.addEventListener(type, check, true);
  }
})();
