export { percent, significant, withError } from "./numbers.ts";
