// Where things lie in a run's one flat buffer, counted in doubles. The AssemblyScript kernel imports this file too,
// so it holds nothing but integer constants.

/** Particles lie in tiles: TILE values of x, then TILE values of y, and so on. */
export const TILE = 32;
export const X = 0;
export const Y = TILE;
export const VX = 2 * TILE;
export const VY = 3 * TILE;
export const DX = 4 * TILE;
export const DY = 5 * TILE;
export const DVX = 6 * TILE;
export const DVY = 7 * TILE;
/** δE, the change of energy that the displacement makes. */
export const ENERGY_CHANGE = 8 * TILE;
/** The particle's weight in F dΓ, by which it adds to the energy form of the field. */
export const ENERGY_WEIGHT = 9 * TILE;
/** The part of its mass by which it adds to the displacement form. */
export const DISPLACED_MASS = 10 * TILE;
export const MASS = 11 * TILE;
export const TILE_LENGTH = 12 * TILE;

/** A block is what one thread takes at a time. Each has sums of its own, so no sum depends on who made it. */
export const BLOCK = 1024;

// The buffer starts with what a pass needs to know.
export const KICK = 0;
export const LAG = 1;
export const DRIFT = 2;
export const NUMEROV = 3;
export const SOFTENING = 4;
export const BEND = 5;
export const OFFSET = 6;
export const SCALE = 7;
export const TERMS = 8;
/** The energy form needs one moment more than the field has terms; none if it is not in use. */
export const ENERGY_MOMENTS = 9;

/** Room for a Chebyshev series: the most terms, one more for the energy form, and one to make the count even. */
export const SERIES_LENGTH = 50;
export const COEFFICIENTS = 14;
export const GRAVITY_CELLS = 256;
/** One cubic for each cell, and one for the edge itself. */
export const GRAVITY_TABLE = COEFFICIENTS + SERIES_LENGTH;
export const HEADER_LENGTH = GRAVITY_TABLE + 4 * (GRAVITY_CELLS + 2);

/** What each thread needs for its intermediate results. */
export const SCRATCH_LENGTH = 1024;
