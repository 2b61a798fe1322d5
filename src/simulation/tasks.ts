import { projectRange } from './project.js';
import { runCase } from './reversion/paths.js';

/** The work that can be spread over threads: each takes what all tasks share, and one task. */
export const TASKS = { projection: projectRange, reversion: runCase };
