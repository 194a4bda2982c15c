// Blocks of cells as spreadsheets put them on the clipboard: tabs between cells, and quotes round a cell
// that holds a tab, a quote or a line break.

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;

export function readBlock(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.replace(/(\r\n|\r|\n)$/, "").matchAll(CELL)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/[\t\r\n]+/g, " ").trim());
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

export function writeBlock(rows) {
  const quote = (text) => (/["\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(quote).join("\t")).join("\n");
}

export const saysNothing = (text) => /^[-–—]*$/.test(text);

/** Return why a block does not fit at a cell, or undefined if it fits. Cutting it short would lose values unseen. */
export function misfit(block, inputs, top, left) {
  const height = block.findLastIndex((cells) => !cells.every(saysNothing)) + 1;
  const width = block.reduce((most, cells) => Math.max(most, cells.findLastIndex((text) => !saysNothing(text)) + 1), 0);
  const [rows, columns] = [inputs.length - top, inputs[0].length - left];
  if (height > rows) return `the block has ${height} rows, and the grid only ${rows} from this cell down`;
  if (width > columns) return `the block has ${width} columns, and the grid only ${columns} from this cell on`;
  const stray = block.findIndex((cells, down) => cells.some((text, across) => !saysNothing(text) && !inputs[top + down][left + across]));
  return stray < 0 ? undefined : `row ${stray + 1} of the block has a value where there is nothing to gauge`;
}
