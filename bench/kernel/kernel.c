/* The N-body kernel in C, as a yardstick: the arithmetic and the tiles of packages/nbody/src/kernel/plain.ts, in loops
 * that a compiler can vectorise. The benchmark defines the constants of layout.ts on the command line.
 *
 * Usage: kernel PARTICLES PASSES < header-and-particles
 * Prints the seconds that the fastest pass took, and a moment of the field after the last one. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define EACH for (int i = 0; i < TILE; i++)

static double header[HEADER_LENGTH];

static void locate(const double *restrict p, double *restrict coordinate, double *restrict slope) {
  EACH {
    double softened = sqrt(p[X + i] * p[X + i] + p[Y + i] * p[Y + i] + header[SOFTENING]);
    double inverse = 1 / (softened * (softened + header[BEND]));
    double nearness = header[SCALE] * (softened * inverse);
    double y = header[OFFSET] - nearness;
    coordinate[i] = y < 1 ? y : 1;
    slope[i] = nearness * inverse;
  }
}

static void sum_series(const double *restrict y, double *restrict series) {
  double next[TILE] = {0}, after_next[TILE] = {0};
  for (int k = (int)header[TERMS] - 1; k >= 0; k--) EACH {
    double current = 2 * y[i] * next[i] + (header[COEFFICIENTS + k] - after_next[i]);
    after_next[i] = next[i];
    next[i] = current;
  }
  EACH series[i] = next[i] - y[i] * after_next[i];
}

static void add_moments(const double *restrict y, const double *restrict weight, int count, double sums[restrict][TILE]) {
  double current[TILE], next[TILE];
  EACH {
    current[i] = weight[i];
    next[i] = weight[i] * y[i];
  }
  for (int k = 0; k < count; k++) EACH {
    sums[k][i] += current[i];
    double after_next = 2 * y[i] * next[i] - current[i];
    current[i] = next[i];
    next[i] = after_next;
  }
}

static void pass_tile(double *restrict p, double sums[restrict][TILE]) {
  double coordinate[TILE], slope[TILE], g[TILE], tide[TILE], series[TILE], source[TILE];
  locate(p, coordinate, slope);
  EACH {
    double position = (coordinate[i] + 1) * (GRAVITY_CELLS / 2);
    int cell = (int)position;
    double t = position - cell;
    const double *cubic = header + GRAVITY_TABLE + 4 * cell;
    double inner = cubic[2] + t * cubic[3], middle = cubic[1] + t * inner;
    g[i] = cubic[0] + t * middle;
    tide[i] = (middle + t * (inner + t * cubic[3])) * (GRAVITY_CELLS / 2) * slope[i];
  }
  sum_series(coordinate, series);
  const double kick = header[KICK], drift = header[DRIFT];
  EACH {
    double x = p[X + i], y = p[Y + i], a = x * x + y * y, field = series[i] * slope[i];
    double b = x * p[VX + i] + y * p[VY + i] - header[LAG] * g[i] * a;
    p[ENERGY_CHANGE + i] -= kick * field * b * (1 + 2 * header[NUMEROV] * (g[i] + tide[i] * a));
    double pull = kick * g[i], radial_pull = kick * (tide[i] * (x * p[DX + i] + y * p[DY + i]) + field);
    p[VX + i] -= pull * x;
    p[VY + i] -= pull * y;
    p[DVX + i] -= pull * p[DX + i] + radial_pull * x;
    p[DVY + i] -= pull * p[DY + i] + radial_pull * y;
    p[X + i] += drift * p[VX + i];
    p[Y + i] += drift * p[VY + i];
    p[DX + i] += drift * p[DVX + i];
    p[DY + i] += drift * p[DVY + i];
  }
  locate(p, coordinate, slope);
  EACH source[i] = p[ENERGY_WEIGHT + i] * p[ENERGY_CHANGE + i];
  add_moments(coordinate, source, (int)header[ENERGY_MOMENTS], sums);
  long displaced = 0;
  EACH displaced += p[DISPLACED_MASS + i] != 0;
  if (!displaced) return;
  EACH source[i] = p[DISPLACED_MASS + i] * (p[X + i] * p[DX + i] + p[Y + i] * p[DY + i]) * slope[i];
  add_moments(coordinate, source, (int)header[TERMS], sums + SERIES_LENGTH);
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  size_t tiles = (atol(argv[1]) + TILE - 1) / TILE, length = tiles * TILE_LENGTH;
  double *particles = aligned_alloc(64, length * sizeof(double));
  if (!particles || fread(header, sizeof(double), HEADER_LENGTH, stdin) != HEADER_LENGTH) return 2;
  if (fread(particles, sizeof(double), length, stdin) != length) return 2;

  double fastest = INFINITY, moment = 0;
  for (int pass = atoi(argv[2]); pass > 0; pass--) {
    double sums[2 * SERIES_LENGTH][TILE] = {{0}}, start = seconds();
    for (size_t tile = 0; tile < tiles; tile++) pass_tile(particles + tile * TILE_LENGTH, sums);
    fastest = fmin(fastest, seconds() - start);
    moment = 0;
    EACH moment += sums[1][i] + sums[SERIES_LENGTH + 1][i];
  }
  printf("%.17g %.17g\n", fastest, moment);
  return 0;
}
