// This script serves the pages on which a ship's record is entered.

// Leaving a form marked data-guard asks first, if something typed there has not been saved.
{
  let unsaved = Boolean(document.querySelector("[data-guard] .notice.error"));
  document.addEventListener("input", (event) => {
    if (event.target.closest("[data-guard]")) unsaved = true;
  });
  window.addEventListener("submit", (event) => {
    if (!event.defaultPrevented) unsaved = false;
  });
  window.addEventListener("beforeunload", (event) => {
    if (unsaved) event.preventDefault();
  });
}

// An error that belongs to no field is brought into view.
if (!document.querySelector(".field [aria-invalid='true']")) {
  document.querySelector("form .notice.error")?.scrollIntoView({ block: "center" });
}

// The user can select one of a hold's frames, a range, a run or all of them.
{
  const form = document.getElementById("frames");
  const all = form?.querySelector("[data-select-all]");
  if (all) {
    const boxes = [...form.querySelectorAll("tbody [type='checkbox']")];
    let previous = null;

    const count = () => {
      const ticked = boxes.filter((box) => box.checked).length;
      all.checked = ticked === boxes.length;
      all.indeterminate = ticked > 0 && !all.checked;
      form.querySelector("[data-selected]").textContent = `${ticked} of ${boxes.length} selected.`;
    };

    document.addEventListener("click", ({ target, shiftKey }) => {
      const index = boxes.indexOf(target);
      const run = target.dataset.selectRun;
      if (target === all) {
        for (const box of boxes) box.checked = all.checked;
      } else if (run) {
        for (const box of boxes) box.checked = box.closest("tbody").dataset.run === run;
        form.querySelector("select").focus();
      } else if (index >= 0) {
        const from = shiftKey ? (previous ?? index) : index;
        for (const box of boxes.slice(Math.min(from, index), Math.max(from, index) + 1)) box.checked = target.checked;
        previous = index;
      } else return;
      count();
    });
    window.addEventListener("pageshow", count);
  }
}
