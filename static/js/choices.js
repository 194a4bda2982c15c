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
