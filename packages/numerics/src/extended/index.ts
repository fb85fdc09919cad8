export { add, divide, dot, extend, EXTENDED_EPSILON, multiply, over, powersOf } from "./arithmetic.ts";
export { rounded, subtract, times, type Extended } from "./arithmetic.ts";
export { bilinear, rowProducts, transpose, type ExtendedMatrix } from "./matrix.ts";
export { orthonormalise, type OrthonormalSet } from "./orthonormal.ts";
