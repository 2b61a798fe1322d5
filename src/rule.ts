/** `pencon/rule`: contribution rules for simulators. It touches no file and bundles for a browser. */
export { InputError } from './common/errors.js';
export {
  explainPlan,
  type Explanation,
  type Plan,
  type ProjectionOptions,
  projectPlan,
  projectPlans,
} from './rules/evaluate.js';
export { loadRule } from './rules/load.js';
export { ruleWarnings } from './rules/project.js';
export type { Rule } from './rules/rule.js';
