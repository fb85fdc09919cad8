import Papa from "papaparse";

export type Cell = string | number | boolean | null | undefined;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** Text that a spreadsheet would take for a formula is escaped; numbers keep all their digits. */
export function csvText({ columns, rows }: Table): string {
  const data = rows.map((row) => [...row]);
  return `${Papa.unparse({ fields: [...columns], data }, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" })}\n`;
}
