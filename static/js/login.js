// A form that could not be saved stays on its page, with all that was typed and the files that were chosen.
(() => {
  const dialog = document.getElementById("held");

  // Gives what stands in the way, if anything does. It waits for the answer, because a form can be held
  // back only while its submit event lasts.
  function obstacle() {
    const request = new XMLHttpRequest();
    let state;
    try {
      request.open("GET", dialog.dataset.state, false);
      request.send();
      state = JSON.parse(request.responseText);
    } catch {
      return "silent";
    }
    if (state.user === null) return "expired";
    if (String(state.user) !== dialog.dataset.user) return "other";
    // Logging in again changes the CSRF token.
    for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = state.token;
    document.body.setAttribute("hx-headers", JSON.stringify({ "X-CSRFToken": state.token }));
    return null;
  }

  function explain(reason) {
    for (const part of dialog.querySelectorAll("[data-when]")) part.hidden = part.dataset.when !== reason;
    dialog.showModal();
  }

  function holdBack(event) {
    const form = event.target;
    if (form.method !== "post" || form.ariaBusy === "true" || form.matches("[data-any-login]")) return;
    const reason = obstacle();
    if (!reason) return;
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
