export const QUANTITIES = ["I43", "I42", "I32", "omega4", "omega3", "omega2"] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** A row of Table 1: overlaps |I_ab| between orders a and b, and the frequency at each order. Null is a blank. */
export type TableValues = Readonly<Record<Quantity, number | null>>;

/** Table 1 of Vandervoort (2004), MNRAS 348, 482. It is only ever shown beside the computed values. */
export const PUBLISHED_TABLE: Readonly<Record<string, TableValues | undefined>> = {
  R1: { I43: 0.9999, I42: 0.9994, I32: 0.9995, omega4: 0.6143, omega3: 0.6144, omega2: 0.6162 },
  R2: { I43: 0.9088, I42: null, I32: null, omega4: 0.8628, omega3: 1.128, omega2: null },
  R3: { I43: 0.9243, I42: 0.8448, I32: 0.7429, omega4: 1.3, omega3: 1.351, omega2: 1.418 },
  R4: { I43: 0.9938, I42: null, I32: null, omega4: 1.636, omega3: 1.646, omega2: null },
  R6: { I43: 0.8928, I42: 0.5608, I32: 0.6499, omega4: 2.47, omega3: 2.631, omega2: 2.351 },
  R9: { I43: 0.8666, I42: null, I32: null, omega4: 4.13, omega3: 4.243, omega2: null },
};
