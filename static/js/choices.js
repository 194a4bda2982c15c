// A form of display choices is sent as soon as a choice changes. Until the new page comes, the user cannot
// confirm the old page, which was made for the old choices.

const choices = document.querySelector("form[data-choices]");
const dependants = document.querySelectorAll("[data-for-choices]");

choices?.addEventListener("change", () => {
  dependants.forEach((button) => (button.disabled = true));
  choices.submit();
});

// After the Back button, the browser would show the new choice on the page that was made for the old one.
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
