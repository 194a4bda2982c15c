// This script runs the page of readings. It joins the grid to the server, and shows what is not yet saved.

import { Edits } from "./edits.js";
import { Keyboard } from "./keyboard.js";
import { send } from "./server.js";
import { Sheet } from "./sheet.js";
import { Table, badge, make } from "./table.js";

const CHECK_AFTER_MS = 200;
const RETRY_AFTER_MS = 5000;

const part = (name) => document.getElementById(`grid-${name}`);
const panel = document.getElementById("grid");
const writable = "save" in panel.dataset;
const edits = new Edits(panel.dataset.store);
const sheet = new Sheet(JSON.parse(part("data").textContent), edits);
const table = new Table(panel.querySelector("table"), sheet, writable);
const cells = (count) => `${count} ${count === 1 ? "cell" : "cells"}`;
const button = (label, onclick) => make("button", { type: "button", className: "small", onclick }, label);

let timer;
let saving = false;
let checkWaiting = false;
let lastSaved = "";
// Calls are made one at a time, so that no reply can overtake a later one.
let calls = Promise.resolve();

// What the page shows

function paint() {
  table.paint();
  const judged = !writable || sheet.unjudged().size === 0;
  part("summary").replaceChildren(...(judged ? sheet.grid.summary : [["plain", "Not checked"]]).map(badge));
  part("state").textContent = saving ? "Saving…" : edits.size ? `${cells(edits.size)} not saved` : lastSaved;
  part("discard").hidden = !edits.size;
  part("others").hidden = !sheet.overtaken.size;
  paintCounts();
  paintCell();
  paintProblems();
}

function paintCell() {
  const input = document.activeElement;
  if (!sheet.cells.has(input?.cell)) return;
  const { mean } = input.parentElement.dataset;
  const hint = writable ? (sheet.cells.get(input.cell).column.hint ?? "") : "";
  const words = (input.words || hint).split(/(?<=\bt)_([A-Z]+)/).map((text, at) => (at % 2 ? make("sub", {}, text) : text));
  const value = input.value && !input.ariaInvalid ? `${input.value}${mean ? `, mean ${mean}` : ""}. ` : "";
  part("cell").replaceChildren(make("strong", {}, `${sheet.describe(input.cell)}: `), value, ...words);
  part("cell").className = `no-print ${input.tone}`;
}

// Each choice of part or column says how many values it holds, so that none is overlooked.
function paintCounts() {
  const filled = [...sheet.cells].filter(([name]) => sheet.text(name)).map(([, cell]) => cell);
  for (const count of panel.querySelectorAll(".views small")) count.textContent = filled.filter(count.counts).length || "";
}

function paintProblems() {
  const items = [...edits.snapshot()].flatMap(([name, { text }]) => {
    const problem = writable ? sheet.problem(name) : `You typed “${text}”, which was not saved.`;
    return problem ? [[name, problem]] : [];
  });
  const list = part("problems");
  if (list.shown === String(items)) return;
  list.shown = String(items);
  list.hidden = !items.length;
  list.replaceChildren(...items.map(([name, problem]) => make("li", {}, make("strong", {}, `${sheet.describe(name)}: `), problem, ...remedies(name))));
}

function remedies(name) {
  const settle = (action) => () => {
    edits.remember();
    action();
    changed();
  };
  const drop = settle(() => edits.drop(name));
  if (name in sheet.conflicts) {
    const theirs = sheet.conflicts[name];
    return [button("Keep mine", settle(() => edits.put(name, theirs, sheet.text(name)))), button("Take theirs", drop)];
  }
  return writable ? [button("Go to the cell", () => reveal(name)), button("Take back", drop)] : [];
}

function say(tone, message) {
  Object.assign(part("notice"), { className: `notice ${tone}`, textContent: message, hidden: !message, fromServer: false });
}

// Which part and columns are shown

function offerViews() {
  const { tables } = sheet.grid;
  const choice = (label, counts, properties) =>
    make("label", {}, make("input", { onchange: applyView, ...properties }), ` ${label} `, make("small", { counts }));
  part("tables").hidden = tables.length === 1;
  part("tables").append(
    ...tables.map(({ label }, index) =>
      choice(label, (cell) => cell.table === index, { type: "radio", name: "part", value: index, checked: index === 0 }),
    ),
  );
  for (const option of new Set(tables[0].columns.map((column) => column.option).filter(Boolean))) {
    const counts = (cell) => cell.table === table.view.table && cell.column.option === option;
    part("options").append(choice(option, counts, { type: "checkbox", value: option }));
  }
}

function applyView() {
  Object.assign(part("cell"), { textContent: "", className: "no-print" });
  table.view = {
    table: Number(part("tables").querySelector(":checked").value),
    options: new Set([...part("options").querySelectorAll(":checked")].map((input) => input.value)),
  };
  paint();
}

function reveal(name) {
  const cell = sheet.cells.get(name);
  if (!cell) return;
  part("tables").querySelectorAll("input")[cell.table].checked = true;
  for (const input of part("options").querySelectorAll("input")) input.checked ||= input.value === cell.column.option;
  applyView();
  table.inputOf(name).focus();
}

// Checking and saving

function changed() {
  lastSaved = "";
  if (!part("notice").fromServer) say("", "");
  paint();
  checkAfter(CHECK_AFTER_MS);
}

function checkAfter(delay) {
  clearTimeout(timer);
  if (!writable || checkWaiting) return;
  timer = setTimeout(() => {
    checkWaiting = true;
    calls = calls.then(check);
  }, delay);
}

async function check() {
  checkWaiting = false;
  const sent = edits.snapshot();
  const reply = await call(panel.dataset.check, sent, "The cells cannot be checked.");
  if (reply) sheet.take(reply, sent);
  paint();
}

async function save() {
  const sent = edits.snapshot();
  const reply = await call(panel.dataset.save, sent, "The cells are not saved yet.");
  saving = false;
  if (reply?.saved) {
    sheet.saved(reply, sent);
    lastSaved = sent.size ? `Saved ${cells(sent.size)}` : "Everything is saved";
    say("", "");
    if (edits.size) checkAfter(0);
  } else if (reply) {
    sheet.take(reply, sent);
    const refused = Object.keys({ ...reply.faults, ...reply.conflicts });
    say("error", `Nothing was saved. Settle the ${cells(refused.length)} marked “?” and listed below the grid, then save again.`);
    reveal(refused[0]);
  }
  paint();
}

/** Return the server's reply. If the call fails, show the reason and return nothing. */
async function call(address, sent, failure) {
  try {
    const reply = await send(address, sent);
    if (part("notice").fromServer) say("", "");
    part("login").hidden = true;
    document.querySelector(".areas [aria-current] [data-progress]").textContent = reply.progress.join("/");
    return reply;
  } catch (refusal) {
    part("login").hidden = !refusal.login;
    say("error", refusal.login ? "" : `${failure} ${refusal.message} What you typed is kept in this browser.`);
    part("notice").fromServer = true;
    if (refusal.passing || refusal.login) checkAfter(RETRY_AFTER_MS);
    return undefined;
  }
}

function startSaving() {
  if (saving || !writable) return;
  saving = true;
  clearTimeout(timer);
  paint();
  calls = calls.then(save);
}

offerViews();
new Keyboard(table, { changed, refuse: (message) => say("error", message), pastesPoints: () => part("as-points").checked });
table.element.addEventListener("focusin", paintCell);
part("save")?.addEventListener("click", startSaving);
part("discard").addEventListener("click", () => {
  if (!confirm(`Discard what you typed in ${cells(edits.size)}?`)) return;
  edits.remember();
  edits.restore(new Map());
  changed();
});
document.addEventListener("keydown", (event) => {
  if (!writable || !(event.ctrlKey || event.metaKey) || event.key !== "s") return;
  event.preventDefault();
  startSaving();
});
window.addEventListener("beforeunload", (event) => writable && edits.size && event.preventDefault());

paint();
if (edits.size) {
  say("warning", `${cells(edits.size)} that you typed earlier ${edits.size === 1 ? "is" : "are"} not saved.`);
  checkAfter(0);
}
