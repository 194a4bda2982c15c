// The checkbox in the head of a list of findings ticks or clears all of them.
document.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-tick-all]")) return;
  for (const box of target.closest("table").querySelectorAll("input[name=finding]")) box.checked = target.checked;
});
