// A checkpoint file is: MAGIC, the format version, the lengths of the header and of the particles, the header as JSON,
// the SHA-256 of all that, the particles as they lie in memory, and their SHA-256. Integers are little-endian, of 4 bytes.
import { createHash } from "node:crypto";
import type { CheckpointHeader } from "@galmodes/nbody";

export const CHECKPOINT_FORMAT_VERSION = 1;
export const MAGIC = Buffer.from("galmodes checkpoint\n");
export const PREAMBLE_BYTES = MAGIC.length + 12;
export const DIGEST_BYTES = 32;

interface Preamble {
  readonly version: number;
  readonly headerBytes: number;
  readonly particleBytes: number;
}

export function digestOf(...pieces: Uint8Array[]): Buffer {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash("sha256")).digest();
}

export function parsePreamble(bytes: Buffer): Preamble {
  const [version, headerBytes, particleBytes] = [0, 4, 8].map((offset) => bytes.readUInt32LE(MAGIC.length + offset));
  return { version, headerBytes, particleBytes };
}

/** The pieces of a file, in order. The particles are not copied. */
export function encode(header: CheckpointHeader, particles: Uint8Array): Uint8Array[] {
  const text = Buffer.from(JSON.stringify(header));
  const preamble = Buffer.concat([MAGIC], PREAMBLE_BYTES);
  [CHECKPOINT_FORMAT_VERSION, text.length, particles.length].forEach((value, i) =>
    preamble.writeUInt32LE(value, MAGIC.length + 4 * i),
  );
  return [preamble, text, digestOf(preamble, text), particles, digestOf(particles)];
}
