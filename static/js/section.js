// This script serves the page that edits a transverse section. It needs editable-table.js.

// Highlight in the drawing the member whose row has the cursor. Members are found by their tooltips.
function highlightMember() {
  const id = document.activeElement.closest(".members tr")?.inputs?.[0].value.trim();
  for (const title of document.querySelectorAll(".sketch path > title")) {
    const [, member] = title.textContent.match(/^(.*) (?:port|starboard|centreline) /) ?? [];
    title.parentElement.classList.toggle("current", Boolean(id) && member === id);
  }
}
document.addEventListener("focusin", highlightMember);
document.addEventListener("htmx:afterSettle", highlightMember);

// The server answers a run's form with the rows that it makes.
document.addEventListener("htmx:afterSwap", ({ target }) => {
  const made = target.querySelector("[data-rows-for]");
  if (!made) return;
  const table = editableTables.get(made.dataset.rowsFor);
  table.append(JSON.parse(made.dataset.rows));
  table.rows.at(-1).scrollIntoView({ block: "nearest" });
  delete made.dataset.rowsFor;
  made.scrollIntoView({ block: "nearest" });
});
