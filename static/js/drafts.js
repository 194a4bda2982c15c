// Keeps what is typed into a form in the browser until Hullbook has saved it, and says what is not saved.
//
// It covers every form that is posted, and any other form with data-draft. It leaves out whatever has
// data-no-draft, passwords, files and confirmations. A hidden field counts as typed if an element names it
// in data-field, and it gets a change event when it is restored. A grid that saves by itself uses
// grid/edits.js instead.
(() => {
  const KEPT_MS = 30 * 24 * 60 * 60 * 1000;
  const PREFIX = "hullbook-draft:";
  // The form sends its draft's id in this field, and the server returns it in a cookie of the same name.
  const RECEIPT = "draft_id";
  const ownPrefix = `${PREFIX}${document.getElementById("held").dataset.user}:`;
  const indicator = document.getElementById("unsaved");
  const forms = new Map();

  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const isTick = (field) => ["checkbox", "radio"].includes(field.type);
  const isTable = (field) => Boolean(field.id && document.querySelector(`[data-field="${CSS.escape(field.id)}"]`));
  const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

  function addressOf(form) {
    const address = new URL(form.getAttribute("action") ?? form.getAttribute("hx-post") ?? "", location.href);
    return address.pathname + address.search;
  }

  // Storage can be full or forbidden. Then the page still says what is not saved.
  function withStorage(action) {
    try {
      return action(localStorage);
    } catch {
      return null;
    }
  }

  function storedDrafts() {
    const keys = withStorage((storage) => Object.keys(storage).filter((key) => key.startsWith(PREFIX))) ?? [];
    return keys.map((key) => [key, withStorage((storage) => JSON.parse(storage.getItem(key)))]);
  }

  class DraftedForm {
    constructor(form, key) {
      Object.assign(this, { form, key, id: Math.random().toString(36).slice(2), typed: {} });
      // If these differ, such as the revision or the rows' frames, an earlier draft was for other data.
      this.context = [...form.elements]
        .filter((field) => field.type === "hidden" && field.name !== "csrfmiddlewaretoken" && !isTable(field))
        .map((field) => `${field.name}=${field.value}`)
        .join("&");
      this.initial = this.values({ defaults: true });
      this.unsaved = new Set();
      form.addEventListener("formdata", ({ formData }) => form.method === "post" && formData.set(RECEIPT, this.id));
    }

    // Returns the fields that may be kept, by name.
    get fields() {
      const fields = new Map();
      for (const field of this.form.elements) {
        const isKept =
          field.name &&
          field.matches("input, select, textarea") &&
          !field.matches("[type=password], [type=file], [data-no-draft], [autocomplete=one-time-code], :disabled") &&
          !(isTick(field) && (field.required || /confirm/.test(field.name))) &&
          (field.type !== "hidden" || isTable(field));
        if (isKept) fields.set(field.name, [...(fields.get(field.name) ?? []), field]);
      }
      return fields;
    }

    values({ defaults = false } = {}) {
      const valuesOf = (field) => {
        if (isTick(field)) return (defaults ? field.defaultChecked : field.checked) ? [field.value] : [];
        if (!field.options) return [defaults ? field.defaultValue : field.value];
        const chosen = [...field.options].filter((option) => (defaults ? option.defaultSelected : option.selected));
        return (chosen.length || field.multiple ? chosen : [...field.options].slice(0, 1)).map((option) => option.value);
      };
      return Object.fromEntries([...this.fields].map(([name, fields]) => [name, fields.flatMap(valuesOf)]));
    }

    labelOf(field) {
      const label = field.ariaLabel ?? field.closest("fieldset.field")?.querySelector("legend")?.textContent ?? field.labels?.[0]?.textContent;
      return (isTable(field) ? "Table" : (label ?? field.name)).trim().replace(/\s*optional$/, "");
    }

    keep() {
      const [values, fields] = [this.values(), this.fields];
      const changed = Object.keys(values).filter((name) => this.unsaved.has(name) || !same(values[name], this.initial[name]));
      // Ticks in a table only select rows, so alone they are nothing to save. In a table of repairs they are data.
      const isSelection = ([field]) => isTick(field) && field.closest("table, .selection") && !this.form.matches("[data-packed]");
      this.typed = changed.every((name) => isSelection(fields.get(name))) ? {} : Object.fromEntries(changed.map((name) => [name, values[name]]));
      this.labels = Object.fromEntries(changed.map((name) => [name, this.labelOf(fields.get(name)[0])]));
      const draft = { id: this.id, at: Date.now(), context: this.context, typed: this.typed, labels: this.labels };
      if (Object.keys(this.typed).length) withStorage((storage) => storage.setItem(this.key, JSON.stringify(draft)));
      else if (!this.showsOutdatedDraft) this.forget();
    }

    forget() {
      this.typed = {};
      withStorage((storage) => storage.removeItem(this.key));
    }

    restore(wasRefused) {
      const draft = withStorage((storage) => JSON.parse(storage.getItem(this.key)));
      if (!draft) return;
      this.id = draft.id;
      const names = Object.keys(draft.typed);
      if (wasRefused(draft)) {
        // The server has sent the form back with what was typed, which is still not saved.
        this.unsaved = new Set(names);
        return this.keep();
      }
      const differing = names.filter((name) => !same(draft.typed[name], this.initial[name]));
      if (!differing.length) return this.forget();
      const fields = this.fields;
      if (draft.context !== this.context || !differing.every((name) => fields.has(name))) {
        this.showsOutdatedDraft = true;
        const items = differing.map((name) => make("li", {}, `${draft.labels[name]}: ${draft.typed[name].join(", ") || "(empty)"}`));
        const news = "What you typed here earlier was not saved. The data has changed since, so enter it again if you still need it:";
        return this.announce(news, make("ul", {}, ...items));
      }
      for (const name of differing) fill(fields.get(name), draft.typed[name]);
      for (const field of differing.flatMap((name) => fields.get(name))) {
        for (const type of ["change", "input"]) field.dispatchEvent(new Event(type, { bubbles: true }));
      }
      const files = this.form.querySelector("[type=file]") ? " Choose any files again." : "";
      this.announce(`What you typed here earlier is back in the form. It is not saved yet.${files}`);
    }

    announce(news, ...details) {
      const discard = () => {
        this.forget();
        forms.delete(this.form);
        location.assign(location.pathname + location.search);
      };
      const button = make("button", { type: "button", className: "small", onclick: discard }, "Discard what I typed");
      this.form.prepend(make("div", { className: "notice warning draft", role: "status" }, make("p", {}, news), ...details, button));
    }
  }

  function fill(fields, values) {
    fields.forEach((field, index) => {
      if (isTick(field)) field.checked = values.includes(field.value);
      else if (field.multiple) for (const option of field.options) option.selected = values.includes(option.value);
      else field.value = values[index];
    });
  }

  // Returns the forms that are new on the page. Forms with one address are told apart by their fields.
  function findForms() {
    const found = [];
    for (const form of forms.keys()) if (!form.isConnected) forms.delete(form);
    for (const form of document.querySelectorAll("main form:is([method=post], [hx-post], [data-draft])")) {
      if (forms.has(form) || form.closest("[data-no-draft]")) continue;
      const first = form.querySelector(":is(input, select, textarea)[name]:not([type=hidden])");
      const name = form.getAttribute("id") ?? first?.name ?? "";
      forms.set(form, new DraftedForm(form, `${ownPrefix}${addressOf(form)} ${name}`));
      found.push(forms.get(form));
    }
    return found;
  }

  function showUnsaved() {
    const labels = [...forms.values()].flatMap((each) => (each.form.matches("[data-draft]") ? [] : Object.keys(each.typed).map((name) => each.labels[name])));
    const more = labels.length > 3 ? ` and ${labels.length - 3} more` : "";
    const text = labels.length ? `Not saved yet: ${labels.slice(0, 3).join("; ")}${more}` : "";
    if (indicator.textContent !== text) indicator.textContent = text;
    indicator.hidden = !text;
  }

  // Deletes the draft that the server has just saved. Returns the id of one that it has sent back instead.
  function takeReceipt() {
    const [, id, outcome] = document.cookie.match(new RegExp(`(?:^|; )${RECEIPT}=(\\w+)\\.(\\w+)`)) ?? [];
    document.cookie = `${RECEIPT}=; path=/; max-age=0`;
    const hasError = Boolean(document.querySelector("main > .notice.error:not([hidden])"));
    const asksAgain = [...forms.keys()].some((form) => addressOf(form) === location.pathname + location.search);
    const isSaved = !hasError && (outcome === "redirected" || !asksAgain);
    for (const [key, draft] of storedDrafts()) {
      if (!draft || Date.now() - draft.at > KEPT_MS || (isSaved && draft.id === id)) withStorage((storage) => storage.removeItem(key));
    }
    return outcome === "answered" ? id : null;
  }

  function keepAll({ target }) {
    findForms();
    // A cell of an editable table may stand outside the form that holds its field.
    for (const each of target.form?.contains(target) && forms.has(target.form) ? [forms.get(target.form)] : forms.values()) each.keep();
    showUnsaved();
  }

  // The defaults are noted now. Restoring waits until the page's own scripts have set the forms up.
  const initialForms = findForms();
  const refusedId = takeReceipt();
  const restoreAll = () => {
    for (const each of initialForms) each.restore((draft) => draft.id === refusedId);
    for (const type of ["input", "change"]) window.addEventListener(type, keepAll);
    for (const each of initialForms) each.keep();
    showUnsaved();
  };
  window.addEventListener("pageshow", () => setTimeout(restoreAll), { once: true });

  // A GET form has its values in the address once it is sent, and htmx shows its own answer.
  window.addEventListener("submit", ({ target }) => target.matches("[data-draft]") && forms.get(target)?.forget());
  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.successful) forms.get(detail.elt)?.forget();
    showUnsaved();
  });
})();
