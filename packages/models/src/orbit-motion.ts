// Kepler's equation for any orbit: time and azimuth as series in an anomaly η.

export interface OrbitPoint {
  readonly r: number;
  /** b = x·v = r v_r */
  readonly b: number;
  /** The radial angle θ, which grows uniformly in time from 0 at pericentre to π at apocentre. */
  readonly angle: number;
  /** dθ/dη */
  readonly angleSlope: number;
  /** η */
  readonly anomaly: number;
}

/** Room for several points. */
export type Track = Readonly<Record<Exclude<keyof OrbitPoint, "anomaly">, Float64Array>>;

/** ln(r² + core) runs from ln(inner + core) through 2 · swing. */
export interface RadialPath {
  readonly inner: number;
  readonly core: number;
  readonly swing: number;
}

export interface Pace {
  /** dt/dη, from r² and the sine and cosine of η. */
  readonly timeSlope: (a: number, sin: number, cos: number) => number;
  readonly angularMomentum: number;
  /** Ω₂/Ω₁, where it is not to be integrated. */
  readonly knownTurning?: number;
}

/** Values of η, with cos η, sin η and sin² ½η. */
type Anomalies = Readonly<Record<"anomalies" | "cosines" | "sines" | "haversines", Float64Array>>;

/** The midpoints of equal parts of the way from pericentre to apocentre. */
interface Grid extends Anomalies {
  /** For each k, cos kη on the first half of them. */
  readonly waves: Float64Array[];
}

/** A path through more e-folds of radius needs more nodes. */
const NODES = { least: 32, most: 128, swingForMore: 5 };
const grids = new Map<number, Grid>();

function gridOf(nodes: number): Grid {
  const known = grids.get(nodes);
  if (known) return known;
  const anomalies = Float64Array.from({ length: nodes }, (_, j) => (Math.PI * (j + 0.5)) / nodes);
  const haversines = anomalies.map((anomaly) => Math.sin(anomaly / 2) ** 2);
  const grid = { anomalies, cosines: anomalies.map(Math.cos), sines: anomalies.map(Math.sin), haversines, waves: [] };
  grids.set(nodes, grid);
  return grid;
}

function waveOn({ anomalies, waves }: Grid, k: number): Float64Array {
  while (waves.length <= k) waves.push(anomalies.slice(0, anomalies.length / 2).map((x) => Math.cos(waves.length * x)));
  return waves[k];
}

/** r² where sin² ½η has this value. */
function squaredRadius({ inner, core, swing }: RadialPath, haversine: number): number {
  return inner + (inner + core) * Math.expm1(2 * swing * haversine);
}

function meanOf(values: readonly number[]): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}

/** The coefficients of cos kη in factor × values, for k = 1, 2, … up to the last that matters. */
function cosineSeries(grid: Grid, values: readonly number[], factor: number): number[] {
  const series: number[] = [];
  for (let k = 1, small = 0; k < values.length && small < 3; k++) {
    const wave = waveOn(grid, k);
    const mirror = k % 2 === 0 ? 1 : -1;
    let sum = 0;
    for (let j = 0; j < wave.length; j++) sum += (values[j] + mirror * values[values.length - 1 - j]) * wave[j];
    series.push((2 * factor * sum) / values.length);
    small = Math.abs(series[k - 1]) > 1e-11 ? 0 : small + 1;
  }
  while (Math.abs(series[series.length - 1]) <= 1e-11) series.pop();
  return series;
}

/** The axis ratio of the ellipse about the centre that has the path's turning points. */
function axisRatioOf({ inner, core, swing }: RadialPath): number {
  const closest = Math.log1p(inner / core);
  return swing === 0 ? 1 : Math.sqrt(closest / (closest + 2 * swing));
}

/** dt/dη at the nodes. */
function timeSlopesOn({ haversines, sines }: Grid, path: RadialPath, { timeSlope }: Pace): number[] {
  const slopes = new Array<number>(sines.length);
  for (let j = 0; j < slopes.length; j++) {
    slopes[j] = timeSlope(squaredRadius(path, haversines[j]), sines[j], 1 - 2 * haversines[j]);
  }
  return slopes;
}

/** The angle swept about the centre: that of an ellipse with this axis ratio, and a smooth rest. */
interface Sweep {
  readonly axisRatio: number;
  /** The rest of dφ/dη at the nodes. */
  readonly rest: readonly number[];
  /** Ω₂/Ω₁ */
  readonly turning: number;
}

/** dφ/dη = L (dt/dη) / r² has a pole where r² = 0, which comes close for a plunging orbit. The ellipse holds that part. */
function sweepOn({ haversines }: Grid, path: RadialPath, pace: Pace, timeSlopes: readonly number[]): Sweep {
  const { angularMomentum, knownTurning } = pace;
  const axisRatio = axisRatioOf(path);
  const rest = new Array<number>(haversines.length);
  for (let j = 0; j < rest.length; j++) {
    const haversine = haversines[j];
    const ellipseSlope = axisRatio / (2 * (haversine + axisRatio * axisRatio * (1 - haversine)));
    const slope = (angularMomentum * timeSlopes[j]) / squaredRadius(path, haversine);
    rest[j] = knownTurning === undefined ? slope - ellipseSlope : knownTurning - 0.5;
  }
  return { axisRatio, rest, turning: 0.5 + meanOf(rest) };
}

const one = (): Float64Array => new Float64Array(1);
const ONE_ANOMALY: Anomalies = { anomalies: one(), cosines: one(), sines: one(), haversines: one() };
const ONE_POINT: Track = { r: one(), b: one(), angle: one(), angleSlope: one() };

export class Motion {
  /** Ω₁, the radial frequency. */
  readonly frequency: number;
  readonly #path: RadialPath;
  readonly #pace: Pace;
  readonly #grid: Grid;
  readonly #timeSlopes: readonly number[];
  #knownSweep?: Sweep;
  #angleSeries?: number[];
  #azimuthSeries?: number[];

  constructor(path: RadialPath, pace: Pace) {
    this.#path = path;
    this.#pace = pace;
    this.#grid = gridOf(Math.min(NODES.most, NODES.least * (1 + Math.floor(path.swing / NODES.swingForMore))));
    this.#timeSlopes = timeSlopesOn(this.#grid, path, pace);
    this.frequency = 1 / meanOf(this.#timeSlopes);
  }

  /** It is worked out when first needed, which for a radial perturbation is never. */
  get #sweep(): Sweep {
    return (this.#knownSweep ??= sweepOn(this.#grid, this.#path, this.#pace, this.#timeSlopes));
  }

  /** Ω₂, the mean rate of turning about the centre. */
  get azimuthalFrequency(): number {
    return this.#sweep.turning * this.frequency;
  }

  #trace({ anomalies, cosines, sines, haversines }: Anomalies, track: Track): void {
    const { frequency } = this;
    const path = this.#path;
    const series = (this.#angleSeries ??= cosineSeries(this.#grid, this.#timeSlopes, frequency));
    for (let j = 0; j < anomalies.length; j++) {
      const cos = cosines[j];
      const sin = sines[j];
      // Clenshaw's recurrence, for the series and for its integral.
      let slope = 0;
      let slopeBefore = 0;
      let angle = 0;
      let angleBefore = 0;
      for (let k = series.length; k > 0; k--) {
        const nextSlope = series[k - 1] - slopeBefore + 2 * cos * slope;
        const nextAngle = series[k - 1] / k - angleBefore + 2 * cos * angle;
        slopeBefore = slope;
        slope = nextSlope;
        angleBefore = angle;
        angle = nextAngle;
      }
      const a = squaredRadius(path, haversines[j]);
      let angleSlope = 1 + slope * cos - slopeBefore;
      // A wide orbit spends so little of its time at pericentre that the series has lost it in round-off.
      if (angleSlope < 1e-3 && Math.abs(sin) > 1e-3)
        angleSlope = frequency * Math.abs(this.#pace.timeSlope(a, sin, cos));
      track.r[j] = Math.sqrt(a);
      track.b[j] = ((a + path.core) * path.swing * sin * frequency) / (2 * angleSlope);
      track.angle[j] = anomalies[j] + angle * sin;
      track.angleSlope[j] = angleSlope;
    }
  }

  /** Writes the points at the midpoints of so many equal parts of η from 0 to π. */
  traceMidpoints(points: number, track: Track): void {
    this.#trace(gridOf(points), track);
  }

  /** The point at an anomaly η, which also runs from 0 to π but lingers in the core. Integrate over an orbit in η. */
  atAnomaly(anomaly: number): OrbitPoint {
    const cos = (ONE_ANOMALY.cosines[0] = Math.cos(anomaly));
    const sin = (ONE_ANOMALY.sines[0] = Math.sin(anomaly));
    ONE_ANOMALY.anomalies[0] = anomaly;
    ONE_ANOMALY.haversines[0] = cos > 0 ? (sin * sin) / (2 + 2 * cos) : (1 - cos) / 2;
    this.#trace(ONE_ANOMALY, ONE_POINT);
    const { r, b, angle, angleSlope } = ONE_POINT;
    return { r: r[0], b: b[0], angle: angle[0], angleSlope: angleSlope[0], anomaly };
  }

  /** The point at a radial angle from 0 to 2π. */
  atAngle(angle: number): OrbitPoint {
    // Newton's method, kept inside a bracket because θ(η) is nearly flat in the core of a concentrated model.
    let low = 0;
    let high = 2 * Math.PI;
    let point = this.atAnomaly(angle);
    for (let iteration = 0; iteration < 60 && Math.abs(point.angle - angle) > 1e-13; iteration++) {
      if (point.angle < angle) low = point.anomaly;
      else high = point.anomaly;
      const next = point.anomaly - (point.angle - angle) / point.angleSlope;
      point = this.atAnomaly(next > low && next < high ? next : (low + high) / 2);
    }
    return point;
  }

  /** The anomaly, from 0 to π, at which the orbit is at a radius. */
  anomalyAt(r: number): number {
    const { inner, core, swing } = this.#path;
    const part = Math.log1p((r * r - inner) / (inner + core)) / (2 * swing);
    return 2 * Math.asin(Math.sqrt(part > 0 ? Math.min(1, part) : 0));
  }

  /** The angle swept about the centre since pericentre, at any anomaly: that of the ellipse in closed form, and the rest. */
  azimuthAt(anomaly: number): number {
    const { axisRatio, rest, turning } = this.#sweep;
    const series = (this.#azimuthSeries ??= cosineSeries(this.#grid, rest, 1));
    const cos = Math.cos(anomaly);
    const sin = Math.sin(anomaly);
    let azimuth = turning * anomaly + Math.atan2((1 - axisRatio) * sin, 1 + axisRatio - (1 - axisRatio) * cos);
    for (let k = 1, before = 0, sinK = sin; k <= series.length; k++) {
      azimuth += (series[k - 1] * sinK) / k;
      const next = 2 * cos * sinK - before;
      before = sinK;
      sinK = next;
    }
    return azimuth;
  }
}
