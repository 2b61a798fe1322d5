/** One function for each command, and the Tobit estimator. Contribution rules are in `pencon/rule`. */
export { InputError } from './common/errors.js';
export { calibrate, type CalibrateOptions, type CalibrateResult } from './jobs/calibrate.js';
export { download, type DownloadOptions, type DownloadResult } from './jobs/download.js';
export { fit, type FitComparison, type FitOptions, type FitResult } from './jobs/fit.js';
export { predict, type PredictOptions, type PredictResult } from './jobs/predict.js';
export { prepare, type PrepareOptions, type PrepareResult } from './jobs/prepare.js';
export { reversion, type ReversionOptions, type ReversionResult } from './jobs/reversion.js';
export { run, type RunOptions, type RunResult } from './jobs/run.js';
export { sample, type SampleOptions, type SampleResult } from './jobs/sample.js';
export { simulate, type SimulateOptions, type SimulateResult } from './jobs/simulate.js';
export type { TableInput } from './stats/frame.js';
export { marginalEffects } from './stats/tobit/effects.js';
export { fitTobit } from './stats/tobit/fit.js';
export { waldTest } from './stats/tobit/hypotheses.js';
export { likelihoodRatioTest } from './stats/tobit/likelihood-ratio.js';
export { normalityTest } from './stats/tobit/normality.js';
export { predictTobit } from './stats/tobit/predict.js';
export type { TobitFit, TobitOptions } from './stats/tobit/types.js';
