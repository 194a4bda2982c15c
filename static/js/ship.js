// The pages that enter a ship.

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

// A refusal that no field carries must not lie out of sight.
if (!document.querySelector(".field [aria-invalid='true']")) {
  document.querySelector("form .notice.error")?.scrollIntoView({ block: "center" });
}

// Selecting a hold's frames: one, a range, a run or all.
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
