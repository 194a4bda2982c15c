// This holds the grid's state: the server's last reply, and the user's edits. No rule is judged here.

import { cellName } from "./edits.js";

export class Sheet {
  cells = new Map();
  /**
   * For each cell that someone else has changed while this page was open, what it held before. Their value
   * is shown, but a quick typist may never look, so typing over it still counts as a conflict.
   */
  overtaken = new Map();

  constructor(grid, edits) {
    this.edits = edits;
    this.take({ grid, faults: {}, conflicts: {} }, new Map());
  }

  /** Take the server's reply to the edits `checked`. */
  take({ grid, faults, conflicts }, checked) {
    const before = new Map([...this.cells.keys()].map((name) => [name, this.stored(name)]));
    Object.assign(this, { grid, faults, conflicts, checked });
    this.cells = new Map();
    for (const row of grid.rows) {
      row.readings.forEach((readings, table) => {
        const columns = grid.tables[table].columns.filter(({ key }) => key);
        for (const reading of readings.filter(Boolean)) {
          for (const column of columns) this.cells.set(cellName(reading.place, column.key), { row, reading, table, column });
        }
      });
    }
    for (const [name, text] of before) {
      const news = text !== this.stored(name) && !this.edits.get(name) && !this.overtaken.has(name);
      if (news) this.overtaken.set(name, text);
    }
  }

  /** Take the reply to a save. Anything typed meanwhile becomes an edit of the saved values. */
  saved(reply, sent) {
    const typed = new Map([...sent.keys()].map((name) => [name, this.text(name)]));
    this.take(reply, new Map());
    this.edits.forget();
    for (const [name, text] of typed) {
      this.overtaken.delete(name);
      if (text === sent.get(name).text) this.edits.drop(name);
      else this.edits.put(name, reply.saved[name], text);
    }
  }

  stored(name) {
    const cell = this.cells.get(name);
    return cell?.reading.texts[cell.column.key] ?? "";
  }

  text(name) {
    return this.edits.get(name)?.text ?? this.stored(name);
  }

  type(name, text) {
    this.edits.put(name, this.edits.get(name)?.was ?? this.overtaken.get(name) ?? this.stored(name), text);
    this.overtaken.delete(name);
  }

  isChecked(name) {
    const [now, then] = [this.edits.get(name), this.checked.get(name)];
    return now?.text === then?.text && now?.was === then?.was;
  }

  /** Return why a cell's text cannot be saved, if the reason is known. */
  problem(name) {
    if (!this.edits.get(name) || !this.isChecked(name)) return undefined;
    if (!(name in this.conflicts)) return this.faults[name];
    const [theirs, mine] = [this.conflicts[name], this.text(name)].map((text) => (text ? `“${text}”` : "nothing"));
    return `Someone else has saved ${theirs} here meanwhile. You have ${mine}.`;
  }

  /** Return the readings and rows with an unchecked or refused edit. Their marks are out of date, and are hidden. */
  unjudged() {
    const names = [...this.edits.snapshot().keys(), ...this.checked.keys()];
    const cells = names.filter((name) => !this.isChecked(name) || this.problem(name)).map((name) => this.cells.get(name));
    return new Set(cells.filter(Boolean).flatMap(({ row, reading }) => [row, reading]));
  }

  describe(name) {
    const cell = this.cells.get(name);
    if (!cell) return name.split("\t").slice(1).join(" ");
    return cell.column.option ? `${cell.reading.name}, ${cell.column.label.toLowerCase()}` : cell.reading.name;
  }
}
