import { InputError } from "@galmodes/models";
import { decodeText } from "./decode.ts";
import { cellsOf, detectDialect, type Dialect, numericShare } from "./dialect.ts";
import { isAmbiguous, isNumber, parseNumber } from "./numbers.ts";

export interface Line {
  readonly number: number;
  readonly text: string;
}

export interface Rows {
  /** The line of the file that each row came from. */
  readonly lines: number[];
  readonly columns: number[][];
}

/** A file whose layout is known, but whose numbers have not been read. */
export interface Table extends Dialect {
  readonly name: string;
  /** The titles, comments and header above the first row. */
  readonly preamble: readonly Line[];
  /** These columns, counted from 0. */
  readonly read: (columns: readonly number[]) => Rows;
}

const LONGEST_LINE = 100_000;
/** The layout is judged from so many lines, or characters, at the top. */
const SAMPLE = { lines: 1000, characters: 1_000_000 };

export function lineError(name: string, line: number, cause: string): InputError {
  return new InputError(`${name}, line ${line}: ${cause}`);
}

/** Text from a file, fit to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function* linesOf(text: string, name: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (end - start > LONGEST_LINE) throw lineError(name, number, "the line is too long for a row of a table.");
    const line = text.slice(start, end);
    // Empty cells and ruled lines count as blank.
    if (/[^\s,;|"`=-]/.test(line)) yield { number, text: line };
    start = end + 1;
  }
}

/** A spreadsheet's #N/A is a cell that has gone wrong, not a comment. */
function withoutComment(text: string): string {
  const start = text.search(/^\s*"?(?:[!%]|\/\/)|(?:^\s*"?|\s)#(?!N\/A|[A-Z/0]+[!?])|\s(?:!|%\s*[a-z]|\/\/)/i);
  return start < 0 ? text : text.slice(0, start);
}

function sampleOf(lines: Iterable<Line>): Line[] {
  const sample: Line[] = [];
  let characters = 0;
  for (const { number, text } of lines) {
    const content = withoutComment(text);
    if (content.trim() === "") continue;
    sample.push({ number, text: content });
    if (sample.length >= SAMPLE.lines || (characters += content.length) > SAMPLE.characters) break;
  }
  return sample;
}

/** A damaged row at the top belongs to the table, so that it is reported and not taken for a title. */
function firstRowOf(sample: readonly Line[], { delimiter, width }: Dialect): number {
  const rows = sample.map(({ text }) => cellsOf(text, delimiter));
  const shares = rows.map((cells) => (cells.length === width ? numericShare(cells) : 0));
  const usual = shares.filter((share) => share > 0).sort((a, b) => a - b);
  let first = shares.findIndex((share) => share >= usual[usual.length >> 1]);
  const isNames = (cells: string[] | undefined): boolean => cells?.length === width && !cells.some(isNumber);
  const isDamagedRow = (i: number): boolean => {
    const cells = rows[i];
    if (cells.length !== width) return cells.length > 1 && cells.every(isNumber);
    const mayBeTitle = /^(?!nan$|inf|n\/?a$|null$|none$)\p{L}/iu.test(cells[0]) && !isNames(rows[i - 1]);
    return cells.some(isNumber) && !mayBeTitle;
  };
  while (first > 0 && isDamagedRow(first - 1)) first--;
  return sample[first].number;
}

function complaint(cell: string | undefined, column: number, { mark }: Dialect): string {
  if (!cell) return `column ${column + 1} is empty. Fill it in or remove the row.`;
  const place = `${quoted(cell)} in column ${column + 1}`;
  if (isAmbiguous(cell))
    return `${place} may have a decimal mark or grouped thousands. Write it without grouping, with a decimal ${mark === "." ? "point" : "comma"}.`;
  if (isNumber(cell)) return `${place} has another decimal mark than the rest of the table. Use one throughout.`;
  return `${place} is not a number. Correct it, or start the line with # to leave it out.`;
}

export function openTable(bytes: Uint8Array, name: string): Table {
  const text = decodeText(bytes, name);
  const sample = sampleOf(linesOf(text, name));
  const dialect = detectDialect(sample.map((line) => line.text));
  if (!dialect) {
    const cause = text.trim() === "" ? "is empty" : "has no line with two numbers on it";
    throw new InputError(`${name} ${cause}. A table needs at least two columns, with one row on each line.`);
  }
  const firstRow = firstRowOf(sample, dialect);
  const preamble: Line[] = [];
  for (const line of linesOf(text, name)) {
    if (line.number >= firstRow) break;
    if (preamble.push(line) > 100) preamble.shift();
  }

  const read = (wanted: readonly number[]): Rows => {
    const rows: Rows = { lines: [], columns: wanted.map(() => []) };
    for (const { number, text: line } of linesOf(text, name)) {
      const cells = number < firstRow ? [] : cellsOf(withoutComment(line), dialect.delimiter);
      // A code that is restarted writes its header again.
      if (cells.length === 0 || line === preamble.at(-1)?.text) continue;
      wanted.forEach((column, k) => {
        const cell = cells[column] ?? "";
        const value = /^\+?inf(inity)?$/i.test(cell) ? Infinity : parseNumber(cell, dialect.mark);
        if (Number.isNaN(value)) throw lineError(name, number, complaint(cell, column, dialect));
        rows.columns[k].push(value);
      });
      const shifted = cells.length > dialect.width ? isNumber(cells[dialect.width]) : dialect.delimiter === " ";
      if (cells.length !== dialect.width && shifted) {
        throw lineError(name, number, `there are ${cells.length} columns here, but ${dialect.width} in most rows.`);
      }
      rows.lines.push(number);
    }
    return rows;
  };
  return { ...dialect, name, preamble, read };
}

/** Rows in the rising order of their first column, which must rise or fall throughout. `what` names that column. */
export function inRisingOrder(rows: Rows, name: string, what: string): Rows {
  const [x] = rows.columns;
  const direction =
    Math.sign(x.reduce((sum, value, i) => sum + (i > 0 ? Math.sign(value - x[i - 1]) || 0 : 0), 0)) || 1;
  x.forEach((value, i) => {
    const fail = (cause: string): InputError => lineError(name, rows.lines[i], `the ${what} ${value} ${cause}`);
    if (!Number.isFinite(value)) throw fail("is not finite. Remove the row.");
    if (value === x[i - 1]) throw fail(`repeats that of line ${rows.lines[i - 1]}. Remove one of the two rows.`);
    if (direction * (value - x[i - 1]) < 0)
      throw fail(`is out of order after ${x[i - 1]}. Correct it, or sort the rows.`);
  });
  return direction > 0 ? rows : { lines: rows.lines.toReversed(), columns: rows.columns.map((c) => c.toReversed()) };
}
