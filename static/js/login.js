// Before a form is sent, checks that Hullbook answers and that the login is still valid. If not, the form
// stays on its page, with all that was typed and the files that were chosen.
(() => {
  const TIMEOUT_MS = 15_000;
  const dialog = document.getElementById("held");
  const progress = document.getElementById("sending");
  let isChecking = false;
  let checkedForm = null;

  async function presentLogin() {
    try {
      const reply = await fetch(dialog.dataset.state, { signal: AbortSignal.timeout(TIMEOUT_MS) });
      return await reply.json();
    } catch {
      return null;
    }
  }

  // Logging in again changes the CSRF token.
  function renew(forms, token) {
    for (const input of document.querySelectorAll(`${forms} [name="csrfmiddlewaretoken"]`)) input.value = token;
  }

  // Returns the reason why nothing can be saved now, or null.
  async function obstacle() {
    const login = await presentLogin();
    if (!login) return "silent";
    renew("[data-any-login]", login.token);
    if (login.user === null) return "expired";
    if (String(login.user) !== dialog.dataset.user) return "other";
    renew("form", login.token);
    document.body.setAttribute("hx-headers", JSON.stringify({ "X-CSRFToken": login.token }));
    return null;
  }

  function explain(reason) {
    for (const part of dialog.querySelectorAll("[data-when]")) part.hidden = part.dataset.when !== reason;
    dialog.showModal();
  }

  // The first submit event is stopped before any other script sees it, and repeated after the check.
  async function checkThenSubmit(event) {
    const { target: form, submitter } = event;
    if (form.method !== "post" || form === checkedForm) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (isChecking || form.ariaBusy === "true") return;
    isChecking = true;
    progress.hidden = false;
    const reason = await obstacle();
    isChecking = false;
    progress.hidden = true;
    if (reason && !form.matches("[data-any-login]")) return explain(reason);
    // A page that refreshes itself may have replaced the form meanwhile.
    checkedForm = form.isConnected ? form : document.getElementById(form.getAttribute("id"));
    checkedForm?.requestSubmit(submitter?.form === checkedForm ? submitter : null);
    checkedForm = null;
  }

  document.addEventListener("submit", checkThenSubmit, { capture: true });
  dialog.addEventListener("click", ({ target }) => target.closest("a") && dialog.close());

  // The same check explains why a part of the page could not refresh itself, such as a drawing.
  let isExplained = false;
  document.addEventListener("htmx:responseError", async ({ detail: { xhr } }) => {
    if (![401, 403].includes(xhr.status)) return;
    const reason = await obstacle();
    if (reason && !isExplained) explain(reason);
    isExplained = Boolean(reason);
  });
  // When the user comes back from logging in in another tab, the page takes up the new login.
  dialog.addEventListener("close", () => window.addEventListener("focus", obstacle, { once: true }));
})();
