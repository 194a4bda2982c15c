// This script selects rows of repairs, and sends hundreds of them at once.
(() => {
  const ticks = (within) => [...within.querySelectorAll("[data-tick]")];

  function countTicks() {
    const counter = document.querySelector("[data-tick-count]");
    if (!counter) return;
    const all = ticks(document);
    const count = all.filter((box) => box.checked).length;
    counter.textContent = `${count} of ${all.length} selected`;
    document.querySelector("[data-tick-all]").checked = count === all.length;
  }

  document.addEventListener("change", ({ target }) => {
    if (target.matches("[data-tick-all]")) ticks(target.closest("table")).forEach((box) => (box.checked = target.checked));
    countTicks();
  });

  document.addEventListener("input", ({ target }) => {
    if (!target.dataset.fill) return;
    for (const input of target.form.querySelectorAll(`tr:has([data-tick]:checked) .${target.dataset.fill}`)) input.value = target.value;
  });

  // The server takes at most 1,000 fields, so all the rows are sent in one field.
  const form = document.querySelector("form[data-packed]");
  form?.addEventListener("formdata", ({ formData }) => {
    const rows = [...formData].filter(([name]) => /-\d+$/.test(name));
    for (const [name] of rows) formData.delete(name);
    formData.set("packed", JSON.stringify(Object.fromEntries(rows)));
  });

  form?.querySelector("[aria-invalid]")?.focus();
  countTicks();
})();
