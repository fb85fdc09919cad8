export { equalMassParticles, planRun, simulate, startRun } from "@galmodes/nbody";
export type {
  Particles,
  ParticleBlock,
  Run,
  RunOptions,
  RunPlan,
  Simulation,
  SimulationOptions,
} from "@galmodes/nbody";
export { evolveShells, shellsFromParticles } from "@galmodes/nbody/shells";
export type { ParticlesInSpace, ShellOptions, Shells, ShellState } from "@galmodes/nbody/shells";
