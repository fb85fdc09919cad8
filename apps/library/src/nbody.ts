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
