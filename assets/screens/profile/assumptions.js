// The choices of how a file is read, from pages/profile/reading.py.
import { byId } from "../../runtime/dom.js";
import { edit, tryEdit } from "../../runtime/study.js";
import { onChoice } from "../../shell/fields.js";

onChoice("[data-assume]", async (field) => {
  const error = await tryEdit("assume", { key: field.dataset.assume, value: field.value });
  field.ariaInvalid = error ? "true" : null;
  byId("reading-refusal")?.replaceChildren(error);
});

onChoice("[data-also]", (list, how) => {
  if (how === "leave") return;
  if (list.value) edit("also-read", { key: list.dataset.also, value: list.value });
  list.value = "";
});
