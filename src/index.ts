export { InputError } from './common/errors.js';
export type { TableInput } from './stats/frame.js';
export { marginalEffects } from './stats/tobit/effects.js';
export { fitTobit } from './stats/tobit/fit.js';
export { likelihoodRatioTest, waldTest } from './stats/tobit/hypotheses.js';
export { normalityTest } from './stats/tobit/normality.js';
export { predictTobit } from './stats/tobit/predict.js';
export type { TobitFit, TobitOptions } from './stats/tobit/types.js';
