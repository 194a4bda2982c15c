// A table that is edited like a spreadsheet. The cells are only text: the whole table is sent as JSON in one
// hidden field, and the server reads it. With data-fixed-rows, rows cannot be added or removed.

class EditableTable {
  constructor(table) {
    this.table = table;
    this.body = table.tBodies[0];
    this.isFixed = "fixedRows" in table.dataset;
    this.maxRows = Number(table.dataset.fixedRows ?? 2000);
    this.field = document.getElementById(table.dataset.field);
    this.columns = [...table.querySelectorAll(".heading")].map((heading) => ({
      heading: heading.textContent.replaceAll("\u00ad", ""),
      look: heading.parentElement.className,
    }));
    // These are the rows as they were before each paste, run or removal since the last keystroke.
    this.earlier = [];
    this.draw(JSON.parse(this.field.value));
    for (const fault of JSON.parse(table.dataset.errors)) this.mark(...fault);

    // js/drafts.js changes the field when it restores what was typed earlier.
    this.field.addEventListener("change", () => this.draw(JSON.parse(this.field.value)));
    table.addEventListener("input", (event) => this.typed(event.target));
    table.addEventListener("keydown", (event) => this.key(event));
    table.addEventListener("paste", (event) => this.paste(event));
    table.addEventListener("click", ({ target }) => target.matches("button") && this.remove(target.closest("tr")));
  }

  get rows() {
    return [...this.body.rows].filter((row) => row.inputs);
  }

  get values() {
    return this.rows.map((row) => row.inputs.map((input) => input.value));
  }

  draw(values) {
    this.body.replaceChildren(...values.map((cells, index) => this.row(cells, index)));
    this.keepBlankRow();
  }

  row(cells, index) {
    const row = document.createElement("tr");
    const add = (tag, className) => row.appendChild(Object.assign(document.createElement(tag), { className }));
    add("th", "index").scope = "row";
    row.inputs = this.columns.map(({ look }, column) => {
      const input = Object.assign(document.createElement("input"), { autocomplete: "off", spellcheck: false });
      input.value = cells[column] ?? "";
      return add("td", look).appendChild(input);
    });
    if (!this.isFixed) add("td", "index").append(Object.assign(document.createElement("button"), { type: "button", textContent: "×" }));
    this.number(row, index);
    return row;
  }

  number(row, index) {
    const name = `${this.table.dataset.rowName ?? `${this.table.id} row`} ${index + 1}`;
    row.cells[0].textContent = index + 1;
    row.inputs.forEach((input, column) => (input.ariaLabel = `${this.columns[column].heading}, ${name}`));
    if (!this.isFixed) row.querySelector("button").ariaLabel = `Remove ${name}`;
  }

  keepBlankRow() {
    if (this.isFixed) return;
    const rows = this.rows;
    if (!rows.length || rows.at(-1).inputs.some((input) => input.value)) this.body.append(this.row([], rows.length));
  }

  // The messages stand in a row of their own, beneath the row that they are about.
  mark(index, column, message) {
    const row = this.rows[index];
    if (!row.faults) {
      row.faults = Object.assign(document.createElement("tr"), { className: "faults" });
      row.faults.insertCell().colSpan = row.cells.length;
      row.after(row.faults);
    }
    const note = row.faults.cells[0].appendChild(document.createElement("div"));
    note.id = `${this.table.id}-fault-${index}-${column}-${row.faults.cells[0].childElementCount}`;
    note.textContent = `${this.columns[column].heading}: ${message}`;
    row.inputs[column].ariaInvalid = "true";
    row.inputs[column].setAttribute("aria-describedby", note.id);
  }

  typed(input) {
    if (input.matches("input")) {
      input.ariaInvalid = null;
      this.earlier = [];
    }
    this.keepBlankRow();
    this.field.value = JSON.stringify(this.values);
  }

  // Make a change that Ctrl+Z can take back, and tell the drawing of it.
  change(action) {
    this.earlier.push(this.values);
    action();
    this.announce();
  }

  announce() {
    this.table.dispatchEvent(new Event("input", { bubbles: true }));
  }

  place(input) {
    const row = input.closest("tr");
    return [this.rows.indexOf(row), row.inputs.indexOf(input)];
  }

  focus(row, column) {
    const input = this.rows[row]?.inputs[column];
    input?.focus();
    input?.select();
  }

  key(event) {
    const input = event.target;
    if (!input.matches("input") || event.isComposing || event.altKey) return;
    const [row, column] = this.place(input);
    const whole = input.selectionEnd - input.selectionStart === input.value.length;
    if (event.ctrlKey || event.metaKey) {
      if (event.key === "d" && row > 0) {
        this.change(() => this.fill(row, column, [[this.values[row - 1][column]]]));
      } else if (event.key === "z" && this.earlier.length) {
        this.draw(this.earlier.pop());
        this.announce();
        this.focus(Math.min(row, this.rows.length - 1), column);
      } else return;
    } else if (event.key === "Enter") this.focus(row + (event.shiftKey ? -1 : 1), column);
    else if (event.shiftKey) return;
    else if (event.key === "ArrowDown") this.focus(row + 1, column);
    else if (event.key === "ArrowUp") this.focus(row - 1, column);
    else if (event.key === "ArrowLeft" && (whole || input.selectionEnd === 0)) this.focus(row, column - 1);
    else if (event.key === "ArrowRight" && (whole || input.selectionStart === input.value.length)) this.focus(row, column + 1);
    else if (event.key === "F2") input.setSelectionRange(input.value.length, input.value.length);
    else return;
    event.preventDefault();
  }

  paste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (!event.target.matches("input") || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const [row, column] = this.place(event.target);
    const block = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
    const room = this.columns.length - column;
    // Cutting a block short would lose values unseen.
    if (block.some((cells) => cells.slice(room).some(Boolean))) {
      alert(`Nothing was pasted: the block is wider than the ${room} columns from this cell on.`);
    } else if (row + block.length > this.maxRows) {
      alert(`Nothing was pasted: this table takes at most ${this.maxRows} rows.`);
    } else this.change(() => this.fill(row, column, block.map((cells) => cells.slice(0, room))));
  }

  fill(top, left, block) {
    const rows = this.rows;
    block.forEach((cells, down) => {
      const row = rows[top + down] ?? this.body.appendChild(this.row([], top + down));
      cells.forEach((value, across) => Object.assign(row.inputs[left + across], { value, ariaInvalid: null }));
    });
  }

  append(block) {
    const end = this.values.findLastIndex((cells) => cells.some(Boolean)) + 1;
    this.change(() => this.fill(end, 0, block));
  }

  remove(row) {
    const index = this.rows.indexOf(row);
    this.change(() => {
      row.faults?.remove();
      row.remove();
      this.rows.forEach((each, at) => at >= index && this.number(each, at));
    });
    this.focus(Math.min(index, this.rows.length - 1), 0);
  }
}

const editableTables = new Map(
  [...document.querySelectorAll("table.members[data-field]")].map((table) => [table.id, new EditableTable(table)]),
);
document.querySelector(".members [aria-invalid='true']")?.focus();
