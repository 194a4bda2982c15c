// Shows a query under its field as soon as the value is typed. The server decides what is queried.
(() => {
  const DELAY_MS = 350;
  const form = document.querySelector("form[data-queries]");
  if (!form) return;
  let latest = 0;
  let timer;

  function show(messages) {
    for (const note of form.querySelectorAll(".query-note")) {
      if (!(note.dataset.field in messages)) note.remove();
    }
    for (const [name, message] of Object.entries(messages)) {
      const input = form.elements[name];
      if (!input) continue;
      const id = `query-${name}`;
      const note = document.getElementById(id) ?? Object.assign(document.createElement("p"), { id, className: "query-note", role: "status" });
      const text = `Query: ${message} Correct the figure. If it is right, save it and confirm it in the survey's queries.`;
      note.dataset.field = name;
      // A cell of a table is too narrow for a sentence, so there the row names a wider one.
      if (!note.isConnected) (input.closest("tr")?.querySelector("[data-query-notes]") ?? input.parentElement).append(note);
      if (note.textContent !== text) note.textContent = text;
    }
    for (const input of form.querySelectorAll("input[name]")) input.classList.toggle("queried", input.name in messages);
  }

  async function ask() {
    const turn = ++latest;
    try {
      const reply = await fetch(form.dataset.queries, { method: "POST", body: new FormData(form), headers: { "HX-Request": "true" } });
      const messages = reply.ok ? await reply.json() : {};
      if (turn === latest) show(messages);
    } catch {
      // The result raises the same queries once the form is saved.
    }
  }

  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(ask, DELAY_MS);
  });
  ask();
})();
