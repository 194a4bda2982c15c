// This draws the grid as a table, and updates its cells without disturbing the one that the user is typing in.

import { cellName } from "./edits.js";

const WORDS = ["coating", "defect", "remark"];

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const badge = ([tone, words]) => make("span", { className: `badge ${tone}` }, words);

/** An input holds one line, so a remark's line breaks show as spaces. */
const oneLine = (text) => text.replace(/[\r\n]+/g, " ");

export class Table {
  /** The inputs by row and column, with null where there is nothing to gauge. */
  inputs = [];
  view = { table: 0, options: new Set() };
  #drawn;

  constructor(element, sheet, writable) {
    Object.assign(this, { element, sheet, writable });
  }

  get #columns() {
    const { columns } = this.sheet.grid.tables[this.view.table];
    return columns.filter(({ option }) => !option || this.view.options.has(option));
  }

  inputOf(name) {
    return this.inputs.flat().find((input) => input?.cell === name);
  }

  paint() {
    const { rows } = this.sheet.grid;
    const places = rows.map((row) => [row.labels, row.readings[this.view.table].map((reading) => reading?.place)]);
    const shape = JSON.stringify([places, this.#columns]);
    if (shape !== this.#drawn) this.#draw();
    this.#drawn = shape;
    const unjudged = this.sheet.unjudged();
    rows.forEach((row, index) => {
      const line = this.element.tBodies[0].rows[index];
      row.readings[this.view.table].forEach((reading, group) => {
        if (!reading) return;
        const { figures, inputs } = line.groups[group];
        figures.forEach((cell, at) => cell.textContent === reading.figures[at] || (cell.textContent = reading.figures[at]));
        inputs.forEach((input) => this.#paintCell(input, reading, !unjudged.has(reading)));
      });
      if (row.verdict) this.#paintOutcome(line.lastChild, unjudged.has(row) ? null : row);
    });
  }

  #paintCell(input, reading, judged) {
    const { sheet } = this;
    const [name, cell] = [input.cell, input.parentElement];
    const text = oneLine(this.writable ? sheet.text(name) : sheet.stored(name));
    if (input.value !== text) {
      input.value = text;
      if (input === document.activeElement) input.select();
    }
    const problem = this.writable ? sheet.problem(name) : undefined;
    const trusted = judged || !this.writable;
    [input.tone, input.words] = problem ? ["bad", problem] : (trusted && reading.marks[input.key]) || ["", ""];
    for (const tone of ["good", "warn", "bad"]) cell.classList.toggle(tone, tone === input.tone);
    cell.classList.toggle("queried", Boolean(reading.queried) && input.tone === "warn" && input.key === "points_mm");
    cell.classList.toggle("refused", Boolean(problem));
    cell.classList.toggle("unsaved", this.writable && Boolean(sheet.edits.get(name)));
    input.ariaInvalid = problem ? "true" : null;
    input.title = input.words.replaceAll("t_", "t");
    if (trusted && reading.mean && input.key === "points_mm") cell.dataset.mean = reading.mean;
    else delete cell.dataset.mean;
  }

  #paintOutcome(cell, row) {
    if (!this.writable && cell.firstChild) return;
    const shown = row ? [row.verdict, row.notes.join(" ")] : [["plain", "Not checked"], ""];
    if (cell.shown !== String(shown)) cell.replaceChildren(badge(shown[0]), " ", shown[1]);
    cell.shown = String(shown);
  }

  #draw() {
    const focused = document.activeElement?.cell;
    this.inputs = [];
    const body = make("tbody", {}, ...this.sheet.grid.rows.map((row) => this.#line(row)));
    this.element.replaceChildren(this.#head(), body);
    if (focused) this.inputOf(focused)?.focus();
  }

  #head() {
    const { headings, tables, rows } = this.sheet.grid;
    const { groups } = tables[this.view.table];
    const tall = (className, label) => make("th", { className, scope: "col", rowSpan: 2 }, label);
    const top = [
      ...headings.map((label) => tall("name", label)),
      ...groups.map((label) => make("th", { className: "first", scope: "colgroup", colSpan: this.#columns.length }, label)),
      ...(rows[0]?.verdict ? [tall("outcome first", "The frame")] : []),
    ];
    const heading = ({ label, subscript, key }, index) => {
      const className = `${index ? "" : "first"} ${WORDS.includes(key) ? "words" : ""}`;
      return make("th", { className, scope: "col" }, label, subscript ? make("sub", {}, subscript) : "");
    };
    return make("thead", {}, make("tr", {}, ...top), make("tr", {}, ...groups.flatMap(() => this.#columns.map(heading))));
  }

  #line(row) {
    const [label, ...others] = row.labels;
    const line = make("tr", {}, make("th", { className: "name", scope: "row" }, label));
    line.append(...others.map((text) => make("td", { className: "name muted" }, text)));
    const inputs = [];
    line.groups = row.readings[this.view.table].map((reading) => {
      const group = { figures: [], inputs: [] };
      this.#columns.forEach((column, index) => {
        const cell = line.appendChild(make("td", { className: reading ? "figure" : "none" }));
        const input = reading && column.key ? this.#input(cell, reading, column.key) : null;
        if (input) group.inputs.push(Object.assign(input, { row: this.inputs.length, column: inputs.length }));
        if (column.key) inputs.push(input);
        else group.figures.push(cell);
        cell.classList.toggle("first", index === 0);
      });
      return group;
    });
    if (row.verdict) line.append(make("td", { className: "outcome first" }));
    this.inputs.push(inputs);
    return line;
  }

  #input(cell, reading, key) {
    const name = cellName(reading.place, key);
    cell.className = `entry ${WORDS.includes(key) ? `words ${key}` : ""}`;
    const input = make("input", { autocomplete: "off", spellcheck: false, readOnly: !this.writable, cell: name, key });
    input.ariaLabel = this.sheet.describe(name);
    return cell.appendChild(input);
  }
}
