/** The paper's units, R = ρ(0) = πG = 1, as labels of axes. */
export const UNITS = {
  length: "R",
  time: "(πGρ_{0})^{−1/2}",
  frequency: "(πGρ_{0})^{1/2}",
  density: "ρ_{0}",
  mass: "ρ_{0}R^{3}",
  energy: "πGρ_{0}R^{2}",
} as const;
