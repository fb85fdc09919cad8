import { InputError, modelFromName, structureOf, truncatedPlummer } from "@galmodes/models";
import { describe, expect, it } from "vitest";
import { solveApproximations, solveModes, trackModes } from "../src/index.ts";

const paperModel = truncatedPlummer({ xc: 0.55 });

// The values in this file come from a separate program that works in 400-bit arithmetic.
describe("the paper's model", () => {
  const orders = solveApproximations(paperModel);

  it.each([
    [1, [0.632757]],
    [2, [0.616169, 1.417493, 2.350677]],
    [3, [0.614403, 1.127463, 1.350419, 1.64609, 2.631343, 4.24248]],
    [4, [0.614288, 0.861984, 1.300606, 1.636294, 1.886257, 2.485617, 2.856572, 3.523127, 4.19925, 6.700375]],
  ])("has the known frequencies at order %i", (order, omegas) => {
    expect(orders.at(order).modes.map((mode) => mode.omega)).toEqual(omegas.map((omega) => expect.closeTo(omega, 6)));
  });

  it.each([
    ["R1", "R1", 0.9999],
    ["R2", "R2", 0.9092],
    ["R3", "R3", 0.9265],
    ["R4", "R4", 0.9944],
    ["R6", "R5", 0.9124],
    ["R9", "R6", 0.7957],
  ])("knows %s as %s of order 3, with overlap %f", (label, counterpart, overlap) => {
    const mode = orders.at(4).get(label);
    expect(mode).toMatchObject({ counterpart, overlap: expect.closeTo(overlap, 4) });
    expect(mode.omegaChange).toBe(mode.omega - orders.at(3).get(counterpart).omega);
  });

  it("has the known overlaps with order 2", () => {
    const [i42, i32] = [orders.overlaps(4, 2), orders.overlaps(3, 2)];
    const found = [i42[0][0], i42[2][1], i42[5][2], i32[0][0], i32[2][1], i32[4][2]];
    expect(found).toEqual([0.9994, 0.846, 0.5795, 0.9995, 0.7441, 0.6498].map((value) => expect.closeTo(value, 4)));
  });

  it("has modes that are orthonormal (eq. 90)", () => {
    orders.overlaps(4, 4).forEach((row, i) => row.forEach((value, j) => expect(value).toBeCloseTo(+(i === j), 10)));
  });

  it("has R1 and R2 in the gap, and only R1 converged", () => {
    const { modes, spurious } = orders.at(4);
    expect(modes.filter((mode) => mode.region === "gap").map((mode) => mode.label)).toEqual(["R1", "R2"]);
    expect(modes.filter((mode) => mode.status === "converged").map((mode) => mode.label)).toEqual(["R1"]);
    expect(spurious).toEqual([]);
  });

  it("has no order below the first to compare with", () => {
    expect(orders.at(1).get("r1")).toMatchObject({ overlap: null, omegaChange: null, status: "unconverged" });
  });
});

it.each([
  [0.55, 2.0681],
  [0.2, 3.0239],
  [0.1, 3.3423],
  [0.05, 3.453],
  [0.02, 3.4869],
])("at x_c = %f the fundamental of order 4 has ω√C = %f", (xc, scaled) => {
  const model = truncatedPlummer({ xc });
  expect(solveModes(model).get("R1").omega * Math.sqrt(structureOf(model).concentration)).toBeCloseTo(scaled, 4);
});

it.each([
  "polytrope:0.55",
  "polytrope:1.5",
  "polytrope:4.9",
  "king:0.01",
  "king:12",
  "truncated-plummer:0.01",
  "truncated-plummer:100",
])("%s pulsates at the virial frequency at order 1, and has finite modes at order 4", (name) => {
  const model = modelFromName(name);
  const { potentialEnergy, momentOfInertia } = structureOf(model);
  const orders = solveApproximations(model);
  expect(orders.at(1).get("R1").omega ** 2 * (-momentOfInertia / potentialEnergy)).toBeCloseTo(1, 7);
  for (const { omega, displacement, massPerturbation, meanDisplacement } of orders.at(4).modes) {
    const coefficients = displacement.generator.map((term) => term.coefficient);
    expect([omega, ...coefficients, ...massPerturbation.value, ...meanDisplacement.value].every(Number.isFinite)).toBe(
      true,
    );
  }
});

it("calls nothing converged in a model whose centre is in doubt", () => {
  const cusped = { ...paperModel, caveats: [{ kind: "cusp", message: "The centre was smoothed." }] };
  expect(solveModes(cusped).get("R1").status).toBe("unconverged");
});

describe("a sequence of models", () => {
  const models = [0.2, 0.15, 0.125, 0.1, 0.075].map((xc) => truncatedPlummer({ xc }));
  const tracks = trackModes(models);

  it("keeps the fundamental as R1", () => {
    expect(tracks[0].map((point) => point.label)).toEqual(Array(5).fill("R1"));
    expect(tracks[0][3].omega).toBeCloseTo(solveModes(models[3]).get("R1").omega, 9);
    for (const { overlap } of tracks[0].slice(1)) expect(overlap).toBeCloseTo(1, 1);
  });

  it("follows two modes that change places", () => {
    expect([tracks[4], tracks[5]].map((track) => track.at(-1).label)).toEqual(["R6", "R5"]);
  });
});

describe("bad input", () => {
  it.each([{ order: 0 }, { order: 13 }, { order: 2.5 }, { order: NaN }, { basis: "full" }])(
    "%o is refused",
    (options) => {
      expect(() => solveModes(paperModel, options)).toThrow(InputError);
    },
  );

  it("a label that the order lacks is refused with those that it has", () => {
    expect(() => solveModes(paperModel, { order: 2 }).get("R4")).toThrow(/"R4" at order 2, which has R1 to R3/);
  });

  it("an order that was not solved is refused", () => {
    expect(() => solveApproximations(paperModel, { order: 2, basis: "complete" }).at(3)).toThrow(/orders 1 to 2/);
  });
});
