// This lets the user move, select, clear, copy and paste, as in a spreadsheet.

import { misfit, readBlock, saysNothing, writeBlock } from "./blocks.js";

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Keyboard {
  /** The far corner of the selection, if it is more than the focused cell. */
  #corner = null;
  /** The column where a run of Tabs began, to which Enter returns. */
  #home = null;
  /** Whether the focused cell has been typed in since it was entered. */
  #typing = false;

  /** `page` gives `changed()`, `refuse(message)` and `pastesPoints()`. */
  constructor(table, page) {
    Object.assign(this, { table, page, sheet: table.sheet, edits: table.sheet.edits });
    const on = (type, handle) => table.element.addEventListener(type, (event) => event.target.cell && handle(event));
    on("focusin", ({ target }) => this.#enter(target));
    on("focusout", () => this.#select(null));
    on("mousedown", (event) => this.#point(event));
    on("keydown", (event) => this.#key(event));
    on("copy", (event) => this.#copy(event));
    if (!table.writable) return;
    on("input", ({ target }) => this.#type(target));
    on("paste", (event) => this.#paste(event));
  }

  #enter(input) {
    this.#typing = false;
    input.select();
  }

  #type(input) {
    if (!this.#typing) this.edits.remember();
    this.#typing = true;
    this.#select(null);
    this.sheet.type(input.cell, input.value);
    this.page.changed();
  }

  #point(event) {
    this.#home = null;
    if (event.target === document.activeElement) return this.#select(null);
    event.preventDefault();
    if (event.shiftKey && document.activeElement.cell) this.#select(event.target);
    else event.target.focus();
  }

  #key(event) {
    const { target: input, key, shiftKey } = event;
    if (event.isComposing || event.altKey) return;
    if (key === "Tab") {
      this.#home = shiftKey ? null : (this.#home ?? input.column);
      return;
    }
    const whole = input.selectionEnd - input.selectionStart === input.value.length;
    const atEdge = { ArrowLeft: input.selectionEnd === 0, ArrowRight: input.selectionStart === input.value.length };
    if (event.ctrlKey || event.metaKey) {
      if (key === "d" && this.table.writable) this.#fillDown(input);
      else if (key === "z" && this.table.writable) this.#undo();
      else return;
    } else if (key === "Enter") {
      this.#move({ row: input.row, column: this.#home ?? input.column }, [shiftKey ? -1 : 1, 0]);
    } else if (key in STEPS && (whole || (atEdge[key] ?? true))) {
      if (shiftKey) this.#select(this.#next(this.#corner ?? input, STEPS[key]) ?? this.#corner);
      else this.#move(input, STEPS[key]);
    } else if (key === "F2") input.setSelectionRange(input.value.length, input.value.length);
    else if (key === "Escape") this.#takeBack(input);
    else if (key === "Delete" && whole && this.table.writable) this.#write(this.#chosen().flat().map((each) => [each, ""]));
    else return;
    event.preventDefault();
  }

  #next({ row, column }, [down, across]) {
    let input;
    do input = this.table.inputs[(row += down)]?.[(column += across)];
    while (input === null);
    return input;
  }

  #move(from, step) {
    const input = this.#next(from, step) ?? document.activeElement;
    this.#home = null;
    this.#select(null);
    input.focus();
    this.#enter(input);
  }

  #select(corner) {
    this.table.element.querySelectorAll(".chosen").forEach((cell) => cell.classList.remove("chosen"));
    this.#corner = corner;
    if (!corner) return;
    this.#chosen().flat().forEach((input) => input?.parentElement.classList.add("chosen"));
    corner.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #chosen() {
    const corners = [document.activeElement, this.#corner ?? document.activeElement];
    const span = (key) => [Math.min(...corners.map((at) => at[key])), Math.max(...corners.map((at) => at[key])) + 1];
    return this.table.inputs.slice(...span("row")).map((row) => row.slice(...span("column")));
  }

  // The first Escape drops what has just been typed, and the next goes back to what is stored.
  #takeBack(input) {
    if (this.#corner) return this.#select(null);
    if (this.#typing) return this.#undo();
    if (!this.table.writable || !this.edits.get(input.cell)) return;
    this.edits.remember();
    this.edits.drop(input.cell);
    this.page.changed();
  }

  #undo() {
    this.#typing = false;
    this.edits.undo();
    this.page.changed();
  }

  #fillDown(input) {
    const rows = this.#chosen();
    const source = rows.length > 1 ? rows.shift() : rows[0].map((each) => each && this.#next(each, [-1, 0]));
    this.#write(rows.flatMap((row) => row.map((each, at) => [source[at] && each, source[at]?.value])));
  }

  #copy(event) {
    if (!this.#corner) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", writeBlock(this.#chosen().map((row) => row.map((input) => input?.value ?? ""))));
  }

  #paste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (!text || !(this.#corner || /[\t\r\n]/.test(text))) return;
    event.preventDefault();
    let block = readBlock(text);
    if (this.page.pastesPoints()) block = block.map((cells) => [cells.filter((each) => !saysNothing(each)).join("; ")]);
    const chosen = this.#chosen();
    if (block.flat().length === 1) return this.#write(chosen.flat().map((input) => [input, block[0][0]]));
    const [top, left] = ["row", "column"].map((key) => Math.min(event.target[key], (this.#corner ?? event.target)[key]));
    const { inputs } = this.table;
    const reason = misfit(block, inputs, top, left);
    if (reason) return this.page.refuse(`Nothing was pasted: ${reason}.`);
    this.#write(block.flatMap((cells, down) => cells.map((each, across) => [inputs[top + down]?.[left + across], each])));
  }

  /** Write [input, text] pairs as one step that can be undone. */
  #write(pairs) {
    this.edits.remember();
    this.#typing = false;
    for (const [input, text] of pairs) {
      if (input && text !== input.value) this.sheet.type(input.cell, saysNothing(text) ? "" : text);
    }
    this.page.changed();
  }
}
