export namespace pencon {
  interface InputError extends _InputError {}
  const InputError: unknown;
  function backtest(inputs: string | _Inputs | ReadonlyArray<string | _Inputs>, options?: _BacktestOptions): Promise<_BacktestResult>;
  type BacktestOptions = _BacktestOptions;
  type BacktestResult = _BacktestResult;
  function calibrate(source: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13, panel: string | _Inputs | ReadonlyArray<string | _Inputs>, options: _CalibrateOptions): Promise<_CalibrateResult>;
  type CalibrateOptions = _CalibrateOptions;
  type CalibrateResult = _CalibrateResult;
  function download(options: _DownloadOptions): Promise<_DownloadResult>;
  type DownloadOptions = _DownloadOptions;
  type DownloadResult = _DownloadResult;
  function fit(table: string | _Inputs | _Table, formula: string | _Formula, options?: _FitOptions): Promise<_FitResult>;
  function fit(table: string | _Inputs | _Table, formulas: ReadonlyArray<string | _Formula>, options?: _FitOptions): Promise<_FitComparison>;
  type FitComparison = _FitComparison;
  type FitOptions = _FitOptions;
  type FitResult = _FitResult;
  function predict(rule: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13, table: string | _Inputs | _Table, options?: _PredictOptions): Promise<_PredictResult>;
  type PredictOptions = _PredictOptions;
  type PredictResult = _PredictResult;
  function prepare(inputs: string | _Inputs | ReadonlyArray<string | _Inputs>, options?: _PrepareOptions): Promise<_PrepareResult>;
  type PrepareOptions = _PrepareOptions;
  type PrepareResult = _PrepareResult;
  function reversion(options?: _ReversionOptions): Promise<_ReversionResult>;
  type ReversionOptions = _ReversionOptions;
  type ReversionResult = _ReversionResult;
  function run(inputs?: string | _Inputs | ReadonlyArray<string | _Inputs>, options?: _RunOptions): Promise<_RunResult>;
  type RunOptions = _RunOptions;
  type RunResult = _RunResult;
  function sample(options: _SampleOptions): Promise<_SampleResult>;
  type SampleOptions = _SampleOptions;
  type SampleResult = _SampleResult;
  function simulate(panel: string | _Inputs | ReadonlyArray<string | _Inputs>, options: _SimulateOptions): Promise<_SimulateResult>;
  type SimulateOptions = _SimulateOptions;
  type SimulateResult = _SimulateResult;
  type TableInput = _TableInput | ReadonlyArray<object> | _ArqueroTable;
  function marginalEffects(fit: _TobitFit, table: _TableInput | ReadonlyArray<object> | _ArqueroTable, options?: _PredictionOptions): _Effects;
  function fitTobit(table: _TableInput | ReadonlyArray<object> | _ArqueroTable, formula: string, options?: _TobitOptions): _TobitFit;
  function waldTest(fit: _TobitFit, hypothesis: string | ReadonlyArray<string> | _Test): _ChiSquaredTest;
  function likelihoodRatioTest(first: _TobitFit, second: _TobitFit, table?: _TableInput | ReadonlyArray<object> | _ArqueroTable): _ChiSquaredTest;
  function normalityTest(fit: _TobitFit, table: _TableInput | ReadonlyArray<object> | _ArqueroTable): _ChiSquaredTest;
  function predictTobit(fit: _TobitFit, table: _TableInput | ReadonlyArray<object> | _ArqueroTable, options?: _PredictionOptions): Float64Array<ArrayBuffer | SharedArrayBuffer>;
  type TobitFit = _TobitFit;
  type TobitOptions = _TobitOptions;
}

export namespace pencon_rule {
  interface InputError extends _InputError {}
  const InputError: unknown;
  function explainPlan(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13, plan: _Plan, options?: _ProjectionOptions): _Explanation;
  type Explanation = _Explanation;
  type Plan = _Plan;
  type ProjectionOptions = _ProjectionOptions;
  function projectPlan(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13, plan: _Plan, options?: _ProjectionOptions): number;
  function projectPlans(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13, plans: _TableInput | ReadonlyArray<object> | _ArqueroTable, options?: _ProjectionOptions): Float64Array<ArrayBuffer | SharedArrayBuffer>;
  function loadRule(source: string | object): _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13;
  function ruleWarnings(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13): Array<string>;
  type Rule = _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13;
}

interface _InputError { name: string; message: string; stack?: string; cause?: unknown }
interface _Inputs { name: string; bytes: Uint8Array<ArrayBuffer | SharedArrayBuffer> }
interface _BacktestOptions { out?: string; horizon?: number; assumptions?: string | _Assumptions; refit?: boolean; outcome?: "excess" | "total"; premiums?: string | _Inputs; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<string | _Inputs>; keep?: ReadonlyArray<string>; rates?: string | _Inputs; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _Assumptions { reversion?: _Reversion; ppa?: _Ppa; erisa?: _Erisa; friedman?: _Friedman; formatVersion?: 1; defaults?: "pang-warshawsky" | "filing"; economy?: _Economy; plans?: _Plans; failure?: _Failure; premiums?: _Premiums; events?: _Events }
interface _Reversion { riskAversion?: number; substitution?: number; discountFactor?: number; reversionPower?: number; contributionPower?: number; federalTax?: number; stateTax?: number; switchAt?: number; switchTo?: number; presentValueRate?: number; negativeBases?: boolean; surplusOffsetsNormalCost?: boolean; rateChangeFromMean?: boolean; valuesFuturePayoffs?: boolean; gridPoints?: number }
interface _Ppa { addToPrefunding?: number; giveUpBalances?: boolean; smoothingYears?: number; amortizationYears?: number; longAverageRate?: number; waiverLimit?: number }
interface _Erisa { smoothing?: _Smoothing; initialYears?: number; rateResetYears?: number; midtermRate?: number; paysLate?: boolean; waiverLimit?: number; alternativeMinimum?: boolean }
interface _Smoothing { method?: "market" | "weighted-average" | "average-ratio" | "moving-average" | "write-up" | "corridor"; years?: number; marketWeight?: number; turnover?: number; lower?: number; upper?: number; adjustment?: number }
interface _Friedman { schedule?: "increasing" | "level"; years?: number; target?: number; volatilityCap?: boolean; reversions?: "none" | "required" | "allowed" }
interface _Economy { equityMean?: number; equitySd?: number; bondMean?: number; bondSd?: number; equityShare?: number; rateMean?: number; rateSd?: number; ratePersistence?: number; startRate?: number; previousRate?: number; bondYieldSlope?: number; equityBondCorrelation?: number; bondRateCorrelation?: number; firstSegmentSpread?: number; thirdSegmentSpread?: number }
interface _Plans { duration?: number; payoutRate?: number; accrualRate?: number; normalCostGrowth?: number; participantGrowth?: number; capAtDeductible?: boolean; retiredPayout?: number; otherPayout?: number; cashBalancePayout?: number; retiredDuration?: number; otherDuration?: number; activeAccrual?: number; expenseRate?: number; separatesExpenses?: boolean }
interface _Failure { probability?: number; terminationBelow?: number; terminationCost?: number; recovery?: number }
interface _Premiums { indexation?: number; paidFromAssets?: boolean }
interface _Events { waiverProbability?: number; amendmentProbability?: number; amendmentSize?: number; shutdownProbability?: number; shutdownSize?: number }
interface _Map { [key: string]: string }
interface _BacktestResult { assumptions: _Assumptions2; forecasts: Array<_Forecasts>; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; years: Array<number>; leftOut: _LeftOut; overall: _Scores; byTiming: Array<_Group>; byYear: Array<_Group>; bySize: Array<_Group>; byStatus: Array<_Group>; byHorizon: Array<_Group>; refit?: _Refit }
interface _Assumptions2 { ppa: _Ppa2; plans: _Plans2; economy: _Economy2 }
interface _Ppa2 { addToPrefunding: number; giveUpBalances: boolean; waiverLimit: number; smoothingYears?: number; amortizationYears?: number; longAverageRate?: number }
interface _Plans2 { accrualRate?: number; normalCostGrowth: number; participantGrowth: number; capAtDeductible: boolean; retiredPayout: number; otherPayout: number; cashBalancePayout: number; retiredDuration: number; otherDuration: number; activeAccrual: number; expenseRate: number; separatesExpenses: boolean; duration?: number; payoutRate?: number }
interface _Economy2 { equityShare: number }
interface _Forecasts { [key: string]: string | number }
interface _Options { [key: string]: string | number | boolean }
interface _InputRecord { name: string; kind: string; bytes: number; sha256: string; download?: _Download }
interface _Download { url: string; retrievedAt: string }
interface _MergeCounts { name: string; by: Array<string>; columns: Array<string>; rows: number; unused: number; matched: number; unmatched: number }
interface _BadRow { file: string; row: number; column?: string; value: string; problem: string }
interface _FilingCounts { read: number; kept: number; excluded: _Excluded }
interface _Excluded { badRow: number; superseded: number; shortPlanYear: number; strayYear: number; outsideYears: number; notSingleEmployer: number; finalFiling: number; noParticipants: number; negativeBalance: number; noAssets: number; smallLiability: number; fundedRatioOutOfRange: number; unknownAmount: number; noPremiumFiling: number; notSelected: number }
interface _Checks { line36: _ArithmeticCheck; line37: _ArithmeticCheck }
interface _ArithmeticCheck { checked: number; failed: number }
interface _LeftOut { noNextFiling: number; changedYear: number; noFigures: number; noHistory: number }
interface _Scores { pairs: number; assets: _Comparison; fundingTarget: _Comparison; fundedRatio: _Comparison; minimum?: _Comparison }
interface _Comparison { simulator: _Errors; noChange: _Errors }
interface _Errors { median: number; p90: number; bias: number; aggregate: number }
interface _Group { label: string; pairs: number; assets: _Comparison; fundingTarget: _Comparison; fundedRatio: _Comparison; minimum?: _Comparison }
interface _Refit { settings: _Fitted; byYear: Array<_ByYear>; heldOut: _Scores; byTiming: Array<_Group> }
interface _Fitted { equityShare: number; retiredPayout: number; otherPayout: number; cashBalancePayout: number; activeAccrual: number }
interface _ByYear { year: number; settings: _Fitted }
interface _Source { kind: "minimum"; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units; source: _Source2; $schema?: string }
interface _Units { money: "dollars"; ratios: "fractions" }
interface _Source2 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Source3 { kind: "last-year"; outcome: "excess" | "total"; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units2; source: _Source4; $schema?: string }
interface _Units2 { money: "dollars"; ratios: "fractions" }
interface _Source4 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Source5 { kind: "tree"; parameters: _Parameters; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units3; source: _Source6; $schema?: string }
interface _Parameters { balanceShareUsed: number; aftapTarget: number; minimumOnlyBelow: number; blendBelow: number; blendAftapShare: number; fullyFundedAt: number; uvblShares: Array<_UvblShares>; tncMultiples: Array<_TncMultiples>; maxp3Shares: Array<_Maxp3Shares>; speedUpFromRate: number; speedUpFullRate: number; premiumWeights: Array<_PremiumWeights> }
interface _UvblShares { from: number; value: number }
interface _TncMultiples { from: number; value: number }
interface _Maxp3Shares { from: number; value: number }
interface _PremiumWeights { rate: number; weight: number }
interface _Units3 { money: "dollars"; ratios: "fractions" }
interface _Source6 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Source7 { multiple: number; kind: "normal-cost"; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units4; source: _Source8; calibration?: _Calibration; $schema?: string }
interface _Units4 { money: "dollars"; ratios: "fractions" }
interface _Source8 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Calibration { target: number; year?: number; plans?: number }
interface _Source9 { sigma: number | _Sigma; intercept: number; terms: Array<_Terms2>; kind: "tobit"; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units5; source: _Source10; factors?: Array<_Factors>; calibration?: _Calibration2; outcome?: "excess" | "total"; errors?: _Errors2 | _Errors3; $schema?: string }
interface _Sigma { intercept: number; terms: Array<_Terms> }
interface _Terms { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Value { op: "column"; name: string }
interface _Value2 { op: "number"; value: number }
interface _Value3 { op: "is"; args: Array<_Value | _Value2 | _Value3 | _Args>; level: string }
interface _Args { op: "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&" | "|" | "log" | "log1p" | "log2" | "log10" | "exp" | "sqrt" | "abs" | "pmax" | "pmin"; args: Array<_Value | _Value2 | _Value3 | _Args> }
interface _Terms2 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Units5 { money: "dollars"; ratios: "fractions" }
interface _Source10 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Factors { name: string; value: _Value | _Value2 | _Value3 | _Args; levels: Array<string> }
interface _Calibration2 { intercept: _Intercept; target: number; year?: number; plans?: number }
interface _Intercept { point: number; expected: number; draw: number }
interface _Errors2 { dist: "normal" | "logistic" }
interface _Errors3 { dist: "t"; df: number }
interface _Source11 { sigma: number; intercept: number; terms: Array<_Terms3>; kind: "two-part"; decision: _Decision; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units6; source: _Source12; calibration?: _Calibration3; $schema?: string }
interface _Terms3 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Decision { intercept: number; terms: Array<_Terms4> }
interface _Terms4 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Units6 { money: "dollars"; ratios: "fractions" }
interface _Source12 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Calibration3 { intercept: _Intercept2; target: number; year?: number; plans?: number }
interface _Intercept2 { point: number; expected: number; draw: number }
interface _Source13 { multiple: number; kind: "policy"; points: Array<_Points>; format: "pencon-rule"; formatVersion: 1 | 2; name: string; units: _Units7; source: _Source14; calibration?: _Calibration4; $schema?: string }
interface _Points { fundedRatio: number; contribution: number }
interface _Units7 { money: "dollars"; ratios: "fractions" }
interface _Source14 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; [key: string]: unknown }
interface _Calibration4 { target: number; year?: number; plans?: number }
interface _CalibrateOptions { target: string | number; per?: "total" | "plan" | "participant"; year?: number; out?: string; outcome?: "excess" | "total"; premiums?: string | _Inputs; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<string | _Inputs>; keep?: ReadonlyArray<string>; rates?: string | _Inputs; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _CalibrateResult { synthetic: boolean; year: number; plans: number; target: number; actual: number; aggregate: number; rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13; warnings: Array<string> }
interface _DownloadOptions { years: string | number | ReadonlyArray<number>; out: string; baseUrl?: string; refresh?: boolean; timeout?: number; retries?: number; onProgress?: ((step: string, done: number, total: number) => void) }
interface _DownloadResult { files: Array<_Files>; missing: Array<_Missing>; warnings: Array<string> }
interface _Files { file: string; status: "fetched" | "kept"; bytes: number; sha256: string }
interface _Missing { file: string; url: string; cause: string }
interface _Table { name: string; chunks: AsyncIterable<Buffer<ArrayBuffer | SharedArrayBuffer>, any, any> }
interface _Formula { name?: string; formula: string; options?: _TobitOptions }
interface _TobitOptions { left?: null | string | number; right?: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; scale?: string; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; start?: _Start; level?: number; maxIterations?: number; dist?: "normal" | "logistic" | "t"; df?: number }
interface _Start { model: _TobitModel }
interface _TobitModel { options: _Options2; mean: Array<_FittedTerm>; logSigma: Array<_FittedTerm>; factors: Array<_Factor>; offsets?: Array<_Offsets>; sigmaGroup?: number; separated?: Array<_Relation>; undetermined?: Array<_Undetermined>; covarianceRoot: Array<Array<number>> }
interface _Options2 { level: number; dist?: "normal" | "logistic" | "t"; df?: number; left: null | string | number; right: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; scale?: string; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; maxIterations?: number }
interface _FittedTerm { name: string; term: string; coefficient: number; value: _Value | _Value2 | _Value3 | _Args }
interface _Factor { name: string; value: _Value | _Value2 | _Value3 | _Args; levels: Array<string> }
interface _Offsets { name: string; value: _Value | _Value2 | _Value3 | _Args }
interface _Relation { name: string; direction: Array<_Direction> }
interface _Direction { name: string; value: _Value | _Value2 | _Value3 | _Args; coefficient: number }
interface _Undetermined { cause: "collinear" | "empty cell" | "separation"; name: string; direction: Array<_Direction> }
interface _FitOptions { where?: string; commonRows?: boolean; left?: null | string | number; right?: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; scale?: string; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; start?: _Start; level?: number; maxIterations?: number; dist?: "normal" | "logistic" | "t"; df?: number; decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean; effects?: "probability" | "point" | "expected" | "latent" | "conditional"; test?: string | ReadonlyArray<string> | _Test; against?: string | _Against; normality?: boolean; out?: string; predict?: "probability" | "point" | "expected" | "latent" | "conditional"; table?: string | ReadonlyArray<string>; caption?: string; tableLabel?: string; labels?: _Labels; stars?: "none" | "paper" | "r" }
interface _Test { [key: string]: number }
interface _Against { formula: string; options?: _TobitOptions }
interface _Labels { [key: string]: string }
interface _FitResult { formatVersion: 1 | 2; formula: string; n: number; leftCensored: number; rightCensored: number; sumWeights: number; omitted: _Omitted; logLikelihood: number; aic: number; bic: number; converged: boolean; iterations: number; errors: "ordinary" | "robust" | "clustered"; clusters?: number; clusterCounts?: Array<number>; coefficients: _Coefficients; sigma?: _Interval; scale?: _Coefficients; groups?: number; sigmaGroup?: _Interval; varianceShare?: _Interval; pooledTest?: _ChiSquaredTest; quadraturePoints?: number; covariance: _Covariance; dropped: Array<_DroppedTerm>; warnings: Array<string>; model: _TobitModel; effects?: _Effects; tests: _Tests; synthetic: boolean; where?: _WhereCounts; notCommon?: number; badRows: Array<_BadRow> }
interface _Omitted { missing: number; zeroWeight: number; separated: number; undefined?: number }
interface _Coefficients { [key: string]: _Estimate }
interface _Estimate { z: number; p: number; estimate: number; se: number; lower: number; upper: number }
interface _Interval { estimate: number; se: number; lower: number; upper: number }
interface _ChiSquaredTest { statistic: number; df: number; p: number }
interface _Covariance { names: Array<string>; matrix: Array<Array<number>> }
interface _DroppedTerm { term: string; reason: string }
interface _Effects { [key: string]: _Effect }
interface _Effect { note?: string; z: number; p: number; estimate: number; se: number; lower: number; upper: number }
interface _Tests { wald?: _ChiSquaredTest; likelihoodRatio?: _ChiSquaredTest; normality?: _ChiSquaredTest }
interface _WhereCounts { condition: string; kept: number; rejected: number; unknown: number }
interface _FitComparison { formatVersion: 1; fits: Array<_Fits>; synthetic: boolean; where?: _WhereCounts; notCommon?: number; badRows: Array<_BadRow>; warnings: Array<string> }
interface _Fits { formatVersion: 1 | 2; formula: string; n: number; leftCensored: number; rightCensored: number; sumWeights: number; omitted: _Omitted; logLikelihood: number; aic: number; bic: number; converged: boolean; iterations: number; errors: "ordinary" | "robust" | "clustered"; clusters?: number; clusterCounts?: Array<number>; coefficients: _Coefficients; sigma?: _Interval; scale?: _Coefficients; groups?: number; sigmaGroup?: _Interval; varianceShare?: _Interval; pooledTest?: _ChiSquaredTest; quadraturePoints?: number; covariance: _Covariance; dropped: Array<_DroppedTerm>; warnings: Array<string>; model: _TobitModel; effects?: _Effects; tests: _Tests; name: string }
interface _PredictOptions { mode?: "point" | "expected" | "draw"; seed?: number; out?: string | import('node:stream').Writable; keep?: ReadonlyArray<string>; rates?: string | _Inputs; vblFactor?: number; decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _PredictResult { synthetic: boolean; n: number; aggregate: number; rows?: Array<_Forecasts>; badRows: Array<_BadRow>; warnings: Array<string> }
interface _PrepareOptions { out?: string; outcome?: "excess" | "total"; premiums?: string | _Inputs; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<string | _Inputs>; keep?: ReadonlyArray<string>; rates?: string | _Inputs; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _PrepareResult { panel: import('arquero').ColumnTable; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks }
interface _ReversionOptions { out?: string; exciseTax?: number; trigger?: number; transfer?: number; equityShare?: number; federalTax?: number; assumptions?: string | _Assumptions; earlierReadings?: boolean; paths?: number; seed?: number; workers?: number; onProgress?: ((step: string, done: number, total: number) => void) }
interface _ReversionResult { assumptions: _Assumptions3; custom?: _TaxPolicy; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; maximizing: _ByPolicy; minimizing: _ByPolicy; variants: _Variants; readings: _Readings; fitted: _Fitted2; findings: Array<_Finding>; rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13 }
interface _Assumptions3 { reversion: _Reversion2; economy: _Economy3; failure: _Failure2; plans: _Plans3 }
interface _Reversion2 { riskAversion: number; substitution: number; discountFactor: number; reversionPower: number; contributionPower: number; federalTax: number; stateTax: number; switchTo: number; negativeBases: boolean; surplusOffsetsNormalCost: boolean; rateChangeFromMean: boolean; valuesFuturePayoffs: boolean; gridPoints: number; switchAt?: number; presentValueRate?: number }
interface _Economy3 { equityMean: number; equitySd: number; bondMean: number; bondSd: number; equityShare: number; rateMean: number; rateSd: number; ratePersistence: number; equityBondCorrelation: number; bondRateCorrelation: number; firstSegmentSpread: number; thirdSegmentSpread: number; startRate?: number; previousRate?: number; bondYieldSlope?: number }
interface _Failure2 { probability: number; terminationBelow: number; terminationCost: number; recovery: number }
interface _Plans3 { duration: number; payoutRate: number; accrualRate: number }
interface _TaxPolicy { excise: number; trigger: number; transfer: number; expenses: number; bankruptcyExcise: number }
interface _ByPolicy { current: _CaseResult; proposal: _CaseResult; alternative1: _CaseResult; alternative2: _CaseResult; custom?: _CaseResult }
interface _CaseResult { fundedRatio: number; se: _Se; years: Array<_YearShares>; reversions: number; sponsorCost: number; federalLoss: number; stateLoss: number; pbgcCost: number; participantTransfer: number; contributions: number; expenses: number }
interface _Se { reversions: null | number; sponsorCost: null | number; federalLoss: null | number; stateLoss: null | number; pbgcCost: null | number; participantTransfer: null | number; contributions: null | number; expenses: null | number }
interface _YearShares { year: number; fundedRatio: number; contributing: number; noneRequired: number; reverting: number }
interface _Variants { switchingMaximizing: _SwitchingMaximizing; switchingMinimizing: _SwitchingMaximizing; lowerIncomeTax: _SwitchingMaximizing; conservative: _SwitchingMaximizing; higherSubstitution: _SwitchingMaximizing; highAccrual: _SwitchingMaximizing; lowAccrual: _SwitchingMaximizing }
interface _SwitchingMaximizing { current: _CaseResult; proposal: _CaseResult; alternative1?: _CaseResult; alternative2?: _CaseResult; custom?: _CaseResult }
interface _Readings { [key: string]: _Readings2 }
interface _Readings2 { description: string; maximizing: _Maximizing; minimizing: _Maximizing }
interface _Maximizing { sponsorCost: number; pbgcCost: number; fundedRatio: number }
interface _Fitted2 { presentValueRate: number; minimizing: _Minimizing }
interface _Minimizing { current: _CaseResult; proposal: _CaseResult; alternative1: _CaseResult; alternative2: _CaseResult }
interface _Finding { claim: string; verdict: "holds" | "fails" | "undecided"; holds: boolean; here: string; margin: null | number; se: null | number }
interface _RunOptions { out?: string; year?: number; target?: string | number; baseline?: string; cluster?: string; tree?: string | _Tree; bootstrap?: number; seed?: number; outOfTime?: boolean; holdout?: boolean; vrpRate?: number; vrpCap?: number; workers?: number; outcome?: "excess" | "total"; premiums?: string | _Inputs; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<string | _Inputs>; keep?: ReadonlyArray<string>; rates?: string | _Inputs; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean; models?: _Models; rules?: _Rules; dropSparseTerms?: boolean }
interface _Tree { balanceShareUsed?: number; aftapTarget?: number; minimumOnlyBelow?: number; blendBelow?: number; blendAftapShare?: number; fullyFundedAt?: number; uvblShares?: Array<_UvblShares2>; tncMultiples?: Array<_TncMultiples2>; maxp3Shares?: Array<_Maxp3Shares2>; speedUpFromRate?: number; speedUpFullRate?: number; premiumWeights?: Array<_PremiumWeights2> }
interface _UvblShares2 { from: number; value: number }
interface _TncMultiples2 { from: number; value: number }
interface _Maxp3Shares2 { from: number; value: number }
interface _PremiumWeights2 { rate: number; weight: number }
interface _Models { [key: string]: string | _OwnModel }
interface _OwnModel { left?: null | string | number; right?: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; scale?: string; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; start?: _Start; level?: number; maxIterations?: number; dist?: "normal" | "logistic" | "t"; df?: number; formula: string }
interface _Rules { [key: string]: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13 }
interface _RunResult { rules: _Rules2; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; outcome: "excess" | "total"; evaluationYear: number; evaluationPlans: number; target: number; targetSource: "tree" | "given" | "actual"; actual: number; baseline?: string; verdict?: _Verdict; models: _Models2; failed: _Failed; byYear: Array<_YearTotals>; distribution: _Distribution; evidence: _Evidence; plots: _Plots }
interface _Rules2 { [key: string]: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13 }
interface _Verdict { model: string; baseline: string; method: "out-of-time" | "cross-validation" | "in-sample"; plans: number; ratioCorrelation: _Contest; amountCorrelation: _Contest; meanAbsoluteError: _MeanAbsoluteError }
interface _Contest { model: null | number; baseline: null | number; lead: null | _Range; winner: "model" | "baseline" | "neither" }
interface _Range { lower: number; upper: number }
interface _MeanAbsoluteError { model: number; baseline: number }
interface _Models2 { [key: string]: _ModelResult }
interface _ModelResult { own?: true; aggregate: number; holdout?: _Holdout; fit?: _TobitFit; decision?: _Decision2; calibratedIntercept?: number; calibratedMultiple?: number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; rankCorrelation: null | number; meanAbsoluteError: number }
interface _Holdout { method: "out-of-time" | "cross-validation"; calibration?: Array<number>; intervals?: _Intervals; overBaseline?: _Lead; cappedRatioCorrelation: null | number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number; crps?: number; over95?: number; aggregateOverActual?: null | number }
interface _Intervals { ratioCorrelation: null | _Range; amountCorrelation: null | _Range }
interface _Lead { ratioCorrelation: null | _RatioCorrelation; amountCorrelation: null | _RatioCorrelation }
interface _RatioCorrelation { difference: number; range: null | _Range }
interface _TobitFit { formatVersion: 1 | 2; formula: string; n: number; leftCensored: number; rightCensored: number; sumWeights: number; omitted: _Omitted; logLikelihood: number; aic: number; bic: number; converged: boolean; iterations: number; errors: "ordinary" | "robust" | "clustered"; clusters?: number; clusterCounts?: Array<number>; coefficients: _Coefficients; sigma?: _Interval; scale?: _Coefficients; groups?: number; sigmaGroup?: _Interval; varianceShare?: _Interval; pooledTest?: _ChiSquaredTest; quadraturePoints?: number; covariance: _Covariance; dropped: Array<_DroppedTerm>; warnings: Array<string>; model: _TobitModel }
interface _Decision2 { coefficients: _Coefficients; logLikelihood: number; n: number }
interface _Failed { [key: string]: string }
interface _YearTotals { year: number; plans: number; thin?: true; yearEndValuations: null | number; mrcc: null | number; mrccByReading: _MrccByReading; mrc: null | number; contribution: number }
interface _MrccByReading { available: null | number; used: null | number; usable: null | number }
interface _Distribution { underMinimum: number; atMinimum: number; overHalf: number; paidUnderMinimum: number; bins: Array<number>; detail: _Detail }
interface _Detail { width: number; bins: Array<number>; beyond: number }
interface _Evidence { bootstrap?: _Bootstrap; outOfTime?: _OutOfTime; samePlans?: _SamePlans; sensitivity?: _Sensitivity; giants?: _Giants; bySize?: Array<_GroupScores>; byFunding?: Array<_GroupScores>; bySector?: Array<_GroupScores>; branches?: Array<_Branches>; whatIf?: _WhatIf; spreadBySize?: _SpreadBySize; leftOut: _Failed }
interface _Bootstrap { draws: number; seed: number; models: _Models3 }
interface _Models3 { [key: string]: _Models4 }
interface _Models4 { ratioCorrelation: null | _Range; amountCorrelation: null | _Range; overTree?: _Intervals; overBaseline?: _Lead }
interface _OutOfTime { years: Array<_OutOfTimeYear>; mean: _Mean; withHistory?: _WithHistory }
interface _OutOfTimeYear { year: number; plans: number; target: number; models: _Models5 }
interface _Models5 { [key: string]: _YearScores }
interface _YearScores { withHistory?: _ForecastScores; cappedRatioCorrelation: null | number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number; crps?: number; over95?: number; aggregateOverActual?: null | number }
interface _ForecastScores { cappedRatioCorrelation: null | number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number; crps?: number; over95?: number; aggregateOverActual?: null | number }
interface _Mean { [key: string]: _Correlations }
interface _Correlations { ratioCorrelation: null | number; amountCorrelation: null | number }
interface _WithHistory { years: Array<number>; mean: _Mean2 }
interface _Mean2 { [key: string]: _ForecastScores }
interface _SamePlans { plans: number; method: "out-of-time" | "cross-validation" | "in-sample"; models: _Models6 }
interface _Models6 { [key: string]: _Models7 }
interface _Models7 { plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number }
interface _Sensitivity { readings: Array<_Readings3>; changesVerdict: boolean }
interface _Readings3 { label: string; flags: string; target: number; verdict: _Verdict; inSample: _Verdict }
interface _Giants { plans: number; shareOfVariance: number; amountCorrelationWithout: _AmountCorrelationWithout; largest: Array<_Largest> }
interface _AmountCorrelationWithout { [key: string]: null | number }
interface _Largest { sponsor: string; ein: string; planNumber: string; paid: number; projected: _AmountCorrelationWithout }
interface _GroupScores { label: string; plans: number; actual: number; models: _Models8 }
interface _Models8 { [key: string]: _Models9 }
interface _Models9 { ratioCorrelation: null | number; amountCorrelation: null | number; aggregate: number }
interface _Branches { branch: string; label: string; plans: number; share: number; projected: number; actual: number }
interface _WhatIf { rate: number; cap: null | number; underfunded: number; capped: number; scenarios: Array<_WhatIf2> }
interface _WhatIf2 { rate: number; cap: null | number; capped: number; changes: _Changes }
interface _Changes { [key: string]: _Changes2 }
interface _Changes2 { change: number; range?: _Range }
interface _SpreadBySize { bands: Array<_Bands>; perTenfold: number }
interface _Bands { label: string; medianParticipants: number; n: number; sigma: _Interval; scaleModel?: number }
interface _Plots { scatter: _Scatter; calibration?: Array<_Calibration5> }
interface _Scatter { floor: number; cell: number; models: _Models10 }
interface _Models10 { [key: string]: Array<[number, number, number]> }
interface _Calibration5 { intercept: number; point: number; expected: number }
interface _SampleOptions { out: string; finances?: string; onProgress?: ((step: string, done: number, total: number) => void); plans?: number; seed?: number; mode?: "mixed" | "published" }
interface _SampleResult { synthetic: true; files: Array<string>; warnings: Array<string>; plans: number; seed: number; mode: "mixed" | "published" }
interface _SimulateOptions { rule: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13 | ReadonlyArray<string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | _Source13>; out?: string; targets?: ReadonlyArray<string | number>; regime?: "ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987" | ReadonlyArray<"ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987">; vrpRates?: ReadonlyArray<number>; vrpCap?: number; year?: number; horizon?: number; years?: number; scenarios?: number; scenarioFile?: string | _Inputs; assumptions?: string | _Assumptions; mode?: "point" | "expected" | "draw"; seed?: number; workers?: number; premiums?: string | _Inputs; outcome?: "excess" | "total"; vblFactor?: number; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; planYears?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<string | _Inputs>; keep?: ReadonlyArray<string>; rates?: string | _Inputs; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _SimulateResult { filed: _Filed; assumptions: _SimulatorAssumptions; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; start: _Start2; scenarios: number; runs: Array<_SimulatedRun> }
interface _Filed { contributions: null | number; minimum: null | number }
interface _SimulatorAssumptions { plans: _Plans2; ppa: _Ppa2; erisa: _Erisa2; friedman: _Friedman2; formatVersion: 1; defaults?: "pang-warshawsky" | "filing"; economy: _Economy3; failure: _Failure2; premiums: _Premiums2; events: _Events2 }
interface _Erisa2 { smoothing: _Smoothing2; initialYears: number; rateResetYears: number; midtermRate: number; paysLate: boolean; alternativeMinimum: boolean; waiverLimit?: number }
interface _Smoothing2 { method: "market" | "weighted-average" | "average-ratio" | "moving-average" | "write-up" | "corridor"; years: number; marketWeight: number; turnover: number; lower: number; upper: number; adjustment: number }
interface _Friedman2 { schedule: "increasing" | "level"; years: number; target: number; volatilityCap: boolean; reversions: "none" | "required" | "allowed" }
interface _Premiums2 { indexation: number; paidFromAssets: boolean }
interface _Events2 { waiverProbability: number; amendmentProbability: number; amendmentSize: number; shutdownProbability: number; shutdownSize: number }
interface _Start2 { year: number; plans: number; assets: number; vbl: number }
interface _SimulatedRun { label: string; rule: string; regime: "ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987"; target: null | number; vrpRate: null | number; years: Array<_SimulatedYear>; totals: _Outcomes; change?: _Outcomes; failureRates: Array<_FailureCase> }
interface _SimulatedYear { year: number; fundedRatio: null | _Spread; premiums: _Spread; reversions: _Spread; minimum: _Spread; contributions: _Spread; expenses: _Spread; claims: _Spread; failures: _Spread; benefits: _Spread; investmentIncome: _Spread; assetsTransferred: _Spread; assets: _Spread; vbl: _Spread }
interface _Spread { p5: number; p50: number; p95: number; mean: number; se: null | number }
interface _Outcomes { premiums: null | _Spread; contributions: null | _Spread; fundedRatio: null | _Spread; claims: null | _Spread; net: null | _Spread; planVolatility: null | _Spread; aggregateVolatility: null | _Spread }
interface _FailureCase { probability: number; claims: _Mean3; participants: number }
interface _Mean3 { mean: number; se: null | number }
interface _TableInput { [key: string]: undefined | ArrayLike<unknown> }
interface _ArqueroTable { numRows: (() => number); columnNames: (() => Array<string>); array: ((name: string) => unknown) }
interface _PredictionOptions { type?: "probability" | "point" | "expected" | "latent" | "conditional" }
interface _Plan { [key: string]: undefined | null | string | number | boolean }
interface _ProjectionOptions { mode?: "point" | "expected" | "draw"; seed?: number; index?: number; vblFactor?: number }
interface _Explanation { contribution: number; mrcc: number; branch?: string; terms?: Array<_Terms5>; steps: _Steps }
interface _Terms5 { name: string; value: number; coefficient: number; effect: number }
interface _Steps { [key: string]: number }

export {};
