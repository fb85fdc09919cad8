import type { Axis } from "../figure.ts";

/** The higher the order, the firmer its line. */
const ORDER_STYLES: Readonly<Record<number, number>> = { 2: 2, 3: 1, 4: 0 };

export const NBODY_LOOK = { label: "N-body", style: 3 } as const;

export function lookOfOrder(order: number): { label: string; style: number } {
  return { label: `order ${order}`, style: ORDER_STYLES[order] };
}

export const CONCENTRATION_AXIS: Axis = { label: "central concentration C", log: true };

/** Two digits, so that the files sort as the paper does. */
export function figureName(number: number): string {
  return `figure-${String(number).padStart(2, "0")}`;
}
