// This script selects rows of the thickness review, and saves each cell when the user leaves it.
// No rule is written here. The server answers every save with the row's new marks.

import { Edits, cellName } from "./grid/edits.js";
import { postJson } from "./grid/server.js";

const table = document.getElementById("rows");
const action = document.getElementById("action");
const status = document.getElementById("grid-status");
const fault = document.getElementById("grid-fault");

const cellInputs = (root) => [...root.querySelectorAll("[data-cell] input")];
const isUnsaved = (input) => input.value !== input.defaultValue;
const rowOf = (id) => table.querySelector(`tr[data-row="${CSS.escape(id)}"]`);
const inputAt = ({ row, key }) => rowOf(row)?.querySelector(`[data-cell="${key}"] input`);

// What is typed stays in the browser until it is saved, so that it outlasts a reload.
const kept = new Edits(table?.dataset.store);
const nameOf = (input) => cellName([input.closest("tr").dataset.row], input.closest("td").dataset.cell);

function keep(input) {
  kept.put(nameOf(input), input.defaultValue, input.value);
  input.classList.toggle("unsaved", isUnsaved(input));
}

// A restored value may be half typed, so it waits for the user's Enter.
function restoreKept() {
  for (const input of cellInputs(table)) {
    const edit = kept.get(nameOf(input));
    if (!edit) continue;
    const stored = input.defaultValue;
    input.value = edit.text;
    keep(input);
    const other = stored === edit.was ? "" : ` Someone else has saved “${stored}” here since.`;
    if (isUnsaved(input)) refuse(input, `You typed this earlier.${other} Press Enter in the cell to save it, or Escape to discard it.`);
  }
}

// Saves run one after another, so that each knows what the one before it stored.
let saving = Promise.resolve();
const save = (inputs) => (saving = saving.then(() => send(inputs.filter(isUnsaved))));

async function send(inputs) {
  if (!inputs.length) return;
  const edits = inputs.map((input) => ({
    row: input.closest("tr").dataset.row,
    key: input.closest("td").dataset.cell,
    was: input.defaultValue,
    text: input.value,
  }));
  status.textContent = "Saving…";
  const reply = await post(edits);
  if (reply.refusal) return inputs.toReversed().forEach((input) => refuse(input, reply.refusal));
  for (const conflict of reply.conflicts) {
    const input = inputAt(conflict);
    const typed = input.value;
    input.defaultValue = conflict.text;
    input.value = typed;
    keep(input);
    refuse(input, `Someone else has saved “${conflict.text}” here. Press Enter to save yours, or Escape to keep theirs.`);
  }
  for (const each of reply.faults) refuse(inputAt(each), each.message);
  if (reply.conflicts.length || reply.faults.length) return;
  for (const [id, html] of Object.entries(reply.rows)) showSaved(rowOf(id), html, edits);
  // Only the user's own save may move the revision on: after someone else's, "all rows" may mean other rows.
  const revision = action?.elements.revision;
  if (revision && reply.revision === Number(revision.value) + 1) revision.value = reply.revision;
  showProgress();
}

async function post(edits) {
  try {
    return await postJson(table.dataset.save, { edits });
  } catch (refusal) {
    const advice = refusal.login ? "Log in again in another tab, and press Enter in the cell." : "Press Enter in the cell to try again.";
    return { refusal: `${refusal.message} ${advice}` };
  }
}

function refuse(input, message) {
  input.ariaInvalid = "true";
  const name = input.closest("tr").querySelector("th").textContent;
  fault.textContent = `Not saved: ${name}, ${input.ariaLabel.toLowerCase()}. ${message}`;
  fault.hidden = false;
  status.textContent = "Some cells are not saved.";
}

function showSaved(row, html, edits) {
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const cell of row.querySelectorAll("[data-cell]")) {
    const fresh = template.content.querySelector(`[data-cell="${cell.dataset.cell}"]`);
    const input = cell.querySelector("input");
    if (!input) {
      cell.replaceWith(fresh);
      continue;
    }
    const sent = edits.find(({ row: id, key }) => id === row.dataset.row && key === cell.dataset.cell);
    const typedSince = input.value !== (sent ? sent.text : input.defaultValue);
    if (typedSince && !sent) continue;
    const typed = input.value;
    input.defaultValue = fresh.querySelector("input")?.defaultValue ?? typed;
    const shown = typedSince ? typed : input.defaultValue;
    if (input.value !== shown) input.value = shown;
    input.ariaInvalid = null;
    keep(input);
  }
}

function showProgress() {
  const refused = Boolean(table.querySelector("[aria-invalid='true']"));
  fault.hidden = !refused;
  status.textContent = cellInputs(table).some(isUnsaved) ? "Some cells are not saved." : "All changes are saved.";
}

// Returns the input `down` rows and `across` columns from another, if there is one.
function neighbour(input, down, across = 0) {
  const column = [...table.querySelectorAll(`[data-cell="${input.closest("td").dataset.cell}"] input`)];
  const inColumn = column[column.indexOf(input) + down];
  const inRow = inColumn ? cellInputs(inColumn.closest("tr")) : [];
  return inRow[inRow.indexOf(inColumn) + across];
}

function enableEditing() {
  const onCell = (name, handle) =>
    table.addEventListener(name, (event) => event.target.matches("[data-cell] input") && handle(event.target, event));
  onCell("input", (input) => {
    keep(input);
    status.textContent = "Some cells are not saved.";
  });
  onCell("change", (input) => save([input]));
  onCell("keydown", (input, event) => {
    if (event.key === "Escape") {
      input.value = input.defaultValue;
      input.ariaInvalid = null;
      keep(input);
      showProgress();
    }
    const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    if (event.key === "Enter" && input.ariaInvalid) save([input]);
    neighbour(input, step)?.select();
  });
  onCell("paste", (input, event) => {
    const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/);
    const block = lines.flatMap((line, down) => line.split("\t").map((text, across) => [neighbour(input, down, across), text]));
    if (block.length === 1) return;
    event.preventDefault();
    if (block.some(([target]) => !target)) return refuse(input, "The pasted block does not fit on this page.");
    for (const [target, text] of block) {
      target.value = text;
      keep(target);
    }
    save(block.map(([target]) => target));
  });
  window.addEventListener("beforeunload", (event) => cellInputs(table).some(isUnsaved) && event.preventDefault());
  restoreKept();
}

function enableSelecting() {
  const boxes = [...document.querySelectorAll("input[name='row']")];
  const page = document.getElementById("select-page");
  const every = document.getElementById("select-every");
  let last = null;

  function show() {
    const count = every.checked ? Number(every.dataset.count) : boxes.filter((box) => box.checked).length;
    document.getElementById("selected-count").textContent = `${count.toLocaleString("en")} selected`;
    if (page) page.checked = boxes.every((box) => box.checked);
    const chosen = action.elements.namedItem("action").value;
    for (const part of action.querySelectorAll("[data-for]")) part.hidden = !part.dataset.for.split(" ").includes(chosen);
  }

  document.addEventListener("click", ({ target, shiftKey }) => {
    if (target === page || target === every) boxes.forEach((box) => (box.checked = target.checked));
    if (boxes.includes(target)) {
      const [from, to] = [boxes.indexOf(shiftKey && last ? last : target), boxes.indexOf(target)].sort((a, b) => a - b);
      boxes.slice(from, to + 1).forEach((box) => (box.checked = target.checked));
      last = target;
    }
    if (boxes.some((box) => !box.checked)) every.checked = false;
    show();
  });
  action.addEventListener("change", show);
  show();
}

if (table) enableEditing();
if (action) enableSelecting();
