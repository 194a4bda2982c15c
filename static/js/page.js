// This script runs on every page. Markup asks for it by attribute, because inline script is not allowed.

// The page says that Hullbook is working while a form waits for its answer. A quick answer shows nothing.
const progress = document.getElementById("form-progress");
let progressTimer;
function showWorking(event) {
  if (!progress) return;
  const form = event.target;
  const hasFile = [...form.querySelectorAll("input[type=file]")].some((input) => input.files.length);
  progress.querySelector("span").textContent = hasFile ? "Sending and reading the file…" : "Working…";
  clearTimeout(progressTimer);
  // Another script may still stop this event, and then nothing is sent.
  progressTimer = setTimeout(() => (progress.hidden = event.defaultPrevented), 700);
}
function hideWorking() {
  clearTimeout(progressTimer);
  if (progress) progress.hidden = true;
}
window.addEventListener("pageshow", hideWorking);
// The user has pressed the browser's Stop button.
window.navigation?.addEventListener("navigateerror", hideWorking);

// A double click sends a form once. data-confirm asks first.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post" || event.defaultPrevented) return;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.ariaBusy === "true" || (question && !confirm(question))) {
    event.preventDefault();
    return;
  }
  form.ariaBusy = "true";
  showWorking(event);
  // The page stays if the user stops the request.
  setTimeout(() => (form.ariaBusy = null), 8000);
});

// The back button brings a page back as it was left, with its form still busy.
window.addEventListener("pageshow", (event) => {
  if (event.persisted) document.querySelectorAll("form[aria-busy]").forEach((form) => (form.ariaBusy = null));
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-back]")) history.back();
  if (event.target.closest("[data-print]")) window.print();
});

// A link to a folded part opens it, and everything is unfolded for printing.
function unfoldTarget(hash) {
  const target = hash && document.getElementById(hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}
unfoldTarget(location.hash);
document.addEventListener("click", (event) => {
  const address = event.target.closest("a")?.getAttribute("href");
  if (address?.startsWith("#")) unfoldTarget(address);
});
window.addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details.fold:not([open])");
  folded.forEach((each) => (each.open = true));
  window.addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});

// A part of the page that could not be refreshed must not look up to date.
const connectionFault = document.getElementById("connection-fault");
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful) connectionFault.hidden = true;
});
for (const name of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(name, ({ detail }) => {
    const cause = [401, 403].includes(detail.xhr.status) ? "Your login was interrupted" : "Hullbook did not answer";
    connectionFault.textContent = `${cause}, so this page may be out of date. Save anything that you typed, then reload it.`;
    connectionFault.hidden = false;
  });
}

document.querySelector(".field [aria-invalid='true']")?.focus();
