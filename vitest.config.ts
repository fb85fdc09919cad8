import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // Generous, so that a busy machine fails nothing: speed is the benchmark's business.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
