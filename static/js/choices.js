// A form of choices that shape the page applies itself at once. Until the new page comes, nothing can be
// confirmed that was drawn up for the old choices.

const choices = document.querySelector("form[data-choices]");
const dependants = document.querySelectorAll("[data-for-choices]");

choices?.addEventListener("change", () => {
  dependants.forEach((button) => (button.disabled = true));
  choices.submit();
});

// The back button would bring back the last choice on the page made for the one before it.
window.addEventListener("pageshow", () => {
  choices?.reset();
  dependants.forEach((button) => (button.disabled = false));
});

// A correction of the sheet waits for its "Apply" button, and the file cannot be saved in between.
for (const form of document.querySelectorAll("form[data-corrections]")) {
  form.addEventListener("change", ({ target }) => {
    dependants.forEach((button) => (button.disabled = true));
    document.querySelectorAll("[data-unapplied]").forEach((note) => (note.hidden = false));
    const label = target.closest(".meaning")?.querySelector("span");
    if (label) {
      label.textContent = target.selectedOptions[0].textContent;
      label.closest("th").classList.add("changed");
    }
  });
  window.addEventListener("pageshow", ({ persisted }) => persisted || form.reset());
}
