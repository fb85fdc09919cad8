import { ddAddDd, ddDiffDd, ddDivDd, ddDivDouble, ddMultDd, ddMultDouble2 } from "double-double";

/** A double-double number, good to about 32 digits: the unrounded sum `[low, high]` of two doubles. */
export type Extended = number[];

/** The relative round-off of one operation. */
export const EXTENDED_EPSILON = 2 ** -104;

export const extend = (x: number): Extended => [0, x];
export const rounded = (x: Extended): number => x[1];
export const add: (x: Extended, y: Extended) => Extended = ddAddDd;
export const subtract: (x: Extended, y: Extended) => Extended = ddDiffDd;
export const multiply: (x: Extended, y: Extended) => Extended = ddMultDd;
export const divide: (x: Extended, y: Extended) => Extended = ddDivDd;
export const times = (x: Extended, factor: number): Extended => ddMultDouble2(factor, x);
export const over: (x: Extended, divisor: number) => Extended = ddDivDouble;

/** 1, x, x², … up to the given power. */
export function powersOf(x: Extended, highest: number): Extended[] {
  const powers = [extend(1)];
  for (let n = 0; n < highest; n++) powers.push(multiply(powers[n], x));
  return powers;
}

/** Splits a double into two halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

/** Σ xᵢ yᵢ over the shorter of the two. Nearly all the work is here, so it is written out to allocate nothing. */
export function dot(x: readonly Extended[], y: readonly Extended[]): Extended {
  let high = 0;
  let low = 0;
  for (let i = Math.min(x.length, y.length) - 1; i >= 0; i--) {
    const p = x[i][1];
    const q = y[i][1];
    const pHead = SPLITTER * p - (SPLITTER * p - p);
    const qHead = SPLITTER * q - (SPLITTER * q - q);
    const pTail = p - pHead;
    const qTail = q - qHead;
    const product = p * q;
    const productError = pHead * qHead - product + pHead * qTail + pTail * qHead + pTail * qTail;
    const sum = high + product;
    const absorbed = sum - high;
    const sumError = high - (sum - absorbed) + (product - absorbed);
    const rest = sumError + low + (productError + (p * y[i][0] + x[i][0] * q));
    high = sum + rest;
    low = rest - (high - sum);
  }
  return [low, high];
}
