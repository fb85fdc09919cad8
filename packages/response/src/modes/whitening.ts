import { CholeskyDecomposition, inverse } from "ml-matrix";
import type { PotentialBasis } from "../lines/basis.ts";
import { packedLength, unpack } from "../algebra/symmetric.ts";

/**
 * The change to a basis that is orthonormal in the field's energy, by H = L Lᵀ. It takes X to L⁻¹ X L⁻ᵀ, both packed. Its first
 * k functions span the first k old ones.
 */
export function whiteningOf({ gram, size }: PotentialBasis): (packed: Float64Array) => Float64Array {
  const rows = inverse(new CholeskyDecomposition(unpack(gram, size)).lowerTriangularMatrix).to2DArray();
  const half = new Float64Array(size);
  return (packed) => {
    const result = new Float64Array(packedLength(size));
    for (let i = 0, out = 0; i < size; i++) {
      const row = rows[i];
      half.fill(0);
      for (let k = 0, entry = 0; k <= i; k++) {
        for (let j = 0; j < k; j++, entry++) {
          half[j] += row[k] * packed[entry];
          half[k] += row[j] * packed[entry];
        }
        half[k] += row[k] * packed[entry++];
      }
      for (let j = 0; j <= i; j++, out++) for (let k = 0; k <= j; k++) result[out] += half[k] * rows[j][k];
    }
    return result;
  };
}
