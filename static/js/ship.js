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
