// This holds what is typed and not yet saved. Each edit is also kept in the browser's storage, so that it outlives
// an expired login, a reload and a closed tab.

export const cellName = (place, key) => [...place, key].join("\t");

export class Edits {
  #all = new Map();
  #undo = [];

  constructor(store) {
    this.prefix = `${store}\t`;
    this.#store(() => {
      for (const item of Object.keys(localStorage).filter((key) => key.startsWith(this.prefix))) {
        this.#all.set(item.slice(this.prefix.length), JSON.parse(localStorage.getItem(item)));
      }
    });
  }

  get size() {
    return this.#all.size;
  }

  get(name) {
    return this.#all.get(name);
  }

  /** Return a copy of the edits, which later typing does not change. */
  snapshot() {
    return new Map(this.#all);
  }

  /** `was` is the stored text that the edit starts from. If the text returns to it, the edit is dropped. */
  put(name, was, text) {
    if (text === was) return this.drop(name);
    this.#all.set(name, { was, text });
    this.#store(() => localStorage.setItem(this.prefix + name, JSON.stringify({ was, text })));
  }

  drop(name) {
    this.#all.delete(name);
    this.#store(() => localStorage.removeItem(this.prefix + name));
  }

  /** Mark a state for `undo` to return to. */
  remember() {
    this.#undo = [...this.#undo.slice(-99), this.snapshot()];
  }

  forget() {
    this.#undo = [];
  }

  undo() {
    if (this.#undo.length) this.restore(this.#undo.pop());
  }

  restore(snapshot) {
    for (const name of this.#all.keys()) this.drop(name);
    for (const [name, { was, text }] of snapshot) this.put(name, was, text);
  }

  #store(action) {
    try {
      action();
    } catch {
      // Storage is full or forbidden. The edits are still on the page, which warns before it is left.
    }
  }
}
