// A form that could not be saved stays on its page, with all that was typed and the files that were chosen.
(() => {
  const dialog = document.getElementById("held");

  // It waits for the answer, because a form can be held back only while its submit event lasts.
  function presentLogin() {
    const request = new XMLHttpRequest();
    try {
      request.open("GET", dialog.dataset.state, false);
      request.send();
      return JSON.parse(request.responseText);
    } catch {
      return null;
    }
  }

  // Logging in again changes the CSRF token.
  function renew(forms, token) {
    for (const input of document.querySelectorAll(`${forms} [name="csrfmiddlewaretoken"]`)) input.value = token;
  }

  // Gives what stands in the way of saving, if anything does.
  function obstacle() {
    const login = presentLogin();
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

  function holdBack(event) {
    const form = event.target;
    if (form.method !== "post" || form.ariaBusy === "true") return;
    const reason = obstacle();
    if (!reason || form.matches("[data-any-login]")) return;
    event.preventDefault();
    explain(reason);
  }

  document.addEventListener("submit", holdBack, { capture: true });
  dialog.addEventListener("click", ({ target }) => target.closest("a") && dialog.close());

  // The same for a part of the page that refreshes itself, such as a drawing that follows what is typed.
  let explained = false;
  document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
    if (![401, 403].includes(xhr.status)) return;
    const reason = obstacle();
    if (reason && !explained) explain(reason);
    explained = Boolean(reason);
  });
  // Back from the other tab, the page takes up the new login.
  dialog.addEventListener("close", () => window.addEventListener("focus", obstacle, { once: true }));
})();
