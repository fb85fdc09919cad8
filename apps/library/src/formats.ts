export { readResult } from "@galmodes/formats/files";
export type { StoredResult } from "@galmodes/formats/results";
export { modelFromTable } from "@galmodes/formats/tables";
