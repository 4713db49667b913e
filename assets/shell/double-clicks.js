// A double click on a button is one click. Its second half would repeat the edit, or land on
// whatever has moved under the pointer meanwhile.
(() => {
  const BUTTONS = "button, a, [data-edit]";
  const FOR_REPEATING = "[data-action=undo], [data-action=redo], #theme, .modebar *";

  function dropSecondClick(event) {
    const button = event.detail > 1 && event.target.closest?.(BUTTONS);
    if (!button || button.matches(FOR_REPEATING)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  window.addEventListener("click", dropSecondClick, true);
})();
