// AssemblyScript: the innermost loops of the response, on pairs of doubles. Addresses and strides are in bytes.
// After a change, run `npm run embed -w packages/response`.
export * from "./fourier";
export * from "./gather";
export * from "./orbit";
export * from "./products";
export * from "./symmetric";
