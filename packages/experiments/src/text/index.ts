export { significant, withError } from "./numbers.ts";
