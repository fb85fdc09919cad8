export { checkLinearity, LINEAR_WITHIN, VANISHING, type LinearityCheck, type LinearityOptions } from "./linearity.ts";
