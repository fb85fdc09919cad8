import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // By default one core is left idle, which on a small machine is half of them.
    maxWorkers: "100%",
    setupFiles: ["test/support/seed.ts"],
    // Generous, so that a busy machine fails nothing: speed is the benchmark's business.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
