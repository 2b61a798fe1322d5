export namespace pencon {
  interface InputError extends _InputError {}
  const InputError: unknown;
  function calibrate(source: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11, panel: string | _Panel | ReadonlyArray<string | _Panel>, options: _CalibrateOptions): Promise<_CalibrateResult>;
  type CalibrateOptions = _CalibrateOptions;
  type CalibrateResult = _CalibrateResult;
  function download(options: _DownloadOptions): Promise<_DownloadResult>;
  type DownloadOptions = _DownloadOptions;
  type DownloadResult = _DownloadResult;
  function fit(table: string | _Panel | _Table, formula: string, options?: _FitOptions): Promise<_FitResult>;
  type FitOptions = _FitOptions;
  type FitResult = _FitResult;
  function predict(rule: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11, table: string | _Panel | _Table, options?: _PredictOptions): Promise<_PredictResult>;
  type PredictOptions = _PredictOptions;
  type PredictResult = _PredictResult;
  function prepare(inputs: string | _Panel | ReadonlyArray<string | _Panel>, options?: _PrepareOptions): Promise<_PrepareResult>;
  type PrepareOptions = _PrepareOptions;
  type PrepareResult = _PrepareResult;
  function reversion(options?: _ReversionOptions): Promise<_ReversionResult>;
  type ReversionOptions = _ReversionOptions;
  type ReversionResult = _ReversionResult;
  function run(inputs?: string | _Panel | ReadonlyArray<string | _Panel>, options?: _RunOptions): Promise<_RunResult>;
  type RunOptions = _RunOptions;
  type RunResult = _RunResult;
  function sample(options: _SampleOptions): Promise<_SampleResult>;
  type SampleOptions = _SampleOptions;
  type SampleResult = _SampleResult;
  function simulate(panel: string | _Panel | ReadonlyArray<string | _Panel>, options: _SimulateOptions): Promise<_SimulateResult>;
  type SimulateOptions = _SimulateOptions;
  type SimulateResult = _SimulateResult;
  type TableInput = _TableInput | ReadonlyArray<object> | _ArqueroTable;
  function marginalEffects(fit: _TobitFit, table: _TableInput | ReadonlyArray<object> | _ArqueroTable, options?: _PredictionOptions): _Effects;
  function fitTobit(table: _TableInput | ReadonlyArray<object> | _ArqueroTable, formula: string, options?: _TobitOptions): _TobitFit;
  function likelihoodRatioTest(first: _TobitFit, second: _TobitFit): _ChiSquaredTest;
  function waldTest(fit: _TobitFit, hypothesis: ReadonlyArray<string> | _Hypothesis): _ChiSquaredTest;
  function normalityTest(fit: _TobitFit, table: _TableInput | ReadonlyArray<object> | _ArqueroTable): _ChiSquaredTest;
  function predictTobit(fit: _TobitFit, table: _TableInput | ReadonlyArray<object> | _ArqueroTable, options?: _PredictionOptions): Float64Array<ArrayBuffer | SharedArrayBuffer>;
  type TobitFit = _TobitFit;
  type TobitOptions = _TobitOptions;
}

export namespace pencon_rule {
  interface InputError extends _InputError {}
  const InputError: unknown;
  function explainPlan(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11, plan: _Plan, options?: _ProjectionOptions): _Explanation;
  type Explanation = _Explanation;
  type Plan = _Plan;
  type ProjectionOptions = _ProjectionOptions;
  function projectPlan(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11, plan: _Plan, options?: _ProjectionOptions): number;
  function projectPlans(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11, plans: _TableInput | ReadonlyArray<object> | _ArqueroTable, options?: _ProjectionOptions): Float64Array<ArrayBuffer | SharedArrayBuffer>;
  function loadRule(source: string | object): _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11;
  function ruleWarnings(rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11): Array<string>;
  type Rule = _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11;
}

interface _InputError { name: string; message: string; stack?: string; cause?: unknown }
interface _Source { kind: "minimum"; format: "pencon-rule"; formatVersion: 1; name: string; units: _Units; source: _Source2; $schema?: string }
interface _Units { money: "dollars"; ratios: "fractions" }
interface _Source2 { description: string; synthetic: boolean; vblFactor?: number; [key: string]: unknown }
interface _Source3 { kind: "tree"; parameters: _Parameters; format: "pencon-rule"; formatVersion: 1; name: string; units: _Units2; source: _Source4; $schema?: string }
interface _Parameters { balanceShareUsed: number; aftapTarget: number; minimumOnlyBelow: number; blendBelow: number; blendAftapShare: number; fullyFundedAt: number; uvblShares: Array<_UvblShares>; tncMultiples: Array<_TncMultiples>; maxp3Shares: Array<_Maxp3Shares>; speedUpFromRate: number; speedUpFullRate: number; premiumWeights: Array<_PremiumWeights> }
interface _UvblShares { from: number; value: number }
interface _TncMultiples { from: number; value: number }
interface _Maxp3Shares { from: number; value: number }
interface _PremiumWeights { rate: number; weight: number }
interface _Units2 { money: "dollars"; ratios: "fractions" }
interface _Source4 { description: string; synthetic: boolean; vblFactor?: number; [key: string]: unknown }
interface _Source5 { multiple: number; kind: "normal-cost"; format: "pencon-rule"; formatVersion: 1; name: string; units: _Units3; source: _Source6; calibration?: _Calibration; $schema?: string }
interface _Units3 { money: "dollars"; ratios: "fractions" }
interface _Source6 { description: string; synthetic: boolean; vblFactor?: number; [key: string]: unknown }
interface _Calibration { target: number; year?: number; plans?: number }
interface _Source7 { sigma: number | _Sigma; intercept: number; terms: Array<_Terms2>; kind: "tobit"; format: "pencon-rule"; formatVersion: 1; name: string; units: _Units4; source: _Source8; factors?: Array<_Factors>; calibration?: _Calibration2; $schema?: string }
interface _Sigma { intercept: number; terms: Array<_Terms> }
interface _Terms { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Value { op: "column"; name: string }
interface _Value2 { op: "number"; value: number }
interface _Value3 { op: "is"; args: Array<_Value | _Value2 | _Value3 | _Args>; level: string }
interface _Args { op: "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&" | "|" | "log" | "log1p" | "log2" | "log10" | "exp" | "sqrt" | "abs" | "pmax" | "pmin"; args: Array<_Value | _Value2 | _Value3 | _Args> }
interface _Terms2 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Units4 { money: "dollars"; ratios: "fractions" }
interface _Source8 { description: string; synthetic: boolean; vblFactor?: number; [key: string]: unknown }
interface _Factors { name: string; value: _Value | _Value2 | _Value3 | _Args; levels: Array<string> }
interface _Calibration2 { intercept: _Intercept; target: number; year?: number; plans?: number }
interface _Intercept { point: number; expected: number; draw: number }
interface _Source9 { sigma: number; intercept: number; terms: Array<_Terms3>; kind: "two-part"; decision: _Decision; format: "pencon-rule"; formatVersion: 1; name: string; units: _Units5; source: _Source10; calibration?: _Calibration3; $schema?: string }
interface _Terms3 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Decision { intercept: number; terms: Array<_Terms4> }
interface _Terms4 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args }
interface _Units5 { money: "dollars"; ratios: "fractions" }
interface _Source10 { description: string; synthetic: boolean; vblFactor?: number; [key: string]: unknown }
interface _Calibration3 { intercept: _Intercept2; target: number; year?: number; plans?: number }
interface _Intercept2 { point: number; expected: number; draw: number }
interface _Source11 { multiple: number; kind: "policy"; points: Array<_Points>; format: "pencon-rule"; formatVersion: 1; name: string; units: _Units6; source: _Source12; calibration?: _Calibration4; $schema?: string }
interface _Points { fundedRatio: number; contribution: number }
interface _Units6 { money: "dollars"; ratios: "fractions" }
interface _Source12 { description: string; synthetic: boolean; vblFactor?: number; [key: string]: unknown }
interface _Calibration4 { target: number; year?: number; plans?: number }
interface _Panel { name: string; bytes: Uint8Array<ArrayBuffer | SharedArrayBuffer> }
interface _CalibrateOptions { target: string | number; per?: "total" | "plan" | "participant"; year?: number; out?: string; premiums?: string | _Panel; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; years?: string | number | ReadonlyArray<number>; rates?: string | _Panel; map?: string | _Map; premiumMap?: string | _Map; decimal?: "point" | "comma"; skipBadRows?: boolean; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void) }
interface _Map { [key: string]: string }
interface _CalibrateResult { synthetic: boolean; year: number; plans: number; target: number; aggregate: number; rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11; warnings: Array<string> }
interface _DownloadOptions { years: string | number | ReadonlyArray<number>; out: string; baseUrl?: string; refresh?: boolean; timeout?: number; retries?: number; onProgress?: ((step: string, done: number, total: number) => void) }
interface _DownloadResult { files: Array<_Files>; missing: Array<_Missing> }
interface _Files { file: string; status: "fetched" | "kept"; bytes: number; sha256: string }
interface _Missing { file: string; url: string; cause: string }
interface _Table { name: string; chunks: AsyncIterable<Buffer<ArrayBuffer | SharedArrayBuffer>, any, any> }
interface _FitOptions { effects?: "point" | "expected" | "latent" | "conditional" | "probability"; test?: _Test; against?: string; normality?: boolean; out?: string; predict?: "point" | "expected" | "latent" | "conditional" | "probability"; left?: null | number; right?: null | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string; scale?: string; level?: number; maxIterations?: number; decimal?: "point" | "comma"; skipBadRows?: boolean }
interface _Test { [key: string]: number }
interface _FitResult { synthetic: boolean; effects?: _Effects; tests: _Tests; badRows: Array<_BadRow>; formatVersion: 1; formula: string; n: number; leftCensored: number; rightCensored: number; sumWeights: number; omitted: _Omitted; logLikelihood: number; aic: number; bic: number; converged: boolean; iterations: number; errors: "ordinary" | "robust" | "clustered"; clusters?: number; coefficients: _Effects; sigma?: _Interval; scale?: _Effects; covariance: _Covariance; dropped: Array<_DroppedTerm>; warnings: Array<string>; model: _TobitModel }
interface _Effects { [key: string]: _Estimate }
interface _Estimate { z: number; p: number; estimate: number; se: number; lower: number; upper: number }
interface _Tests { wald?: _ChiSquaredTest; likelihoodRatio?: _ChiSquaredTest; normality?: _ChiSquaredTest }
interface _ChiSquaredTest { statistic: number; df: number; p: number }
interface _BadRow { file: string; row: number; column?: string; value: string; problem: string }
interface _Omitted { missing: number; zeroWeight: number; separated: number }
interface _Interval { estimate: number; se: number; lower: number; upper: number }
interface _Covariance { names: Array<string>; matrix: Array<Array<number>> }
interface _DroppedTerm { term: string; reason: string }
interface _TobitModel { options: _Options; mean: Array<_FittedTerm>; logSigma: Array<_FittedTerm>; factors: Array<_Factor>; covarianceRoot: Array<Array<number>> }
interface _Options { left: null | number; right: null | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string; scale?: string; level: number; maxIterations?: number }
interface _FittedTerm { name: string; term: string; coefficient: number; value: _Value | _Value2 | _Value3 | _Args }
interface _Factor { name: string; value: _Value | _Value2 | _Value3 | _Args; levels: Array<string> }
interface _PredictOptions { mode?: "point" | "expected" | "draw"; seed?: number; out?: string | import('node:stream').Writable; keep?: ReadonlyArray<string>; rates?: string | _Panel; decimal?: "point" | "comma"; skipBadRows?: boolean }
interface _PredictResult { synthetic: boolean; n: number; aggregate: number; rows?: Array<_Rows>; badRows: Array<_BadRow>; warnings: Array<string> }
interface _Rows { [key: string]: string | number }
interface _PrepareOptions { out?: string; premiums?: string | _Panel; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; years?: string | number | ReadonlyArray<number>; rates?: string | _Panel; map?: string | _Map; premiumMap?: string | _Map; decimal?: "point" | "comma"; skipBadRows?: boolean; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void) }
interface _PrepareResult { panel: import('arquero').ColumnTable; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks }
interface _InputRecord { name: string; kind: string; bytes: number; sha256: string; download?: _Download }
interface _Download { url: string; retrievedAt: string }
interface _FilingCounts { read: number; kept: number; excluded: _Excluded }
interface _Excluded { badRow: number; superseded: number; outsideYears: number; notSingleEmployer: number; finalFiling: number; noParticipants: number; negativeBalance: number; noAssets: number; smallLiability: number; fundedRatioOutOfRange: number; noPremiumFiling: number }
interface _Checks { line36: _ArithmeticCheck; line37: _ArithmeticCheck }
interface _ArithmeticCheck { checked: number; failed: number }
interface _ReversionOptions { out?: string; exciseTax?: number; trigger?: number; transfer?: number; equityShare?: number; federalTax?: number; assumptions?: string | _Assumptions; paths?: number; seed?: number; workers?: number; onProgress?: ((step: string, done: number, total: number) => void) }
interface _Assumptions { reversion?: _Reversion; ppa?: _Ppa; erisa?: _Erisa; friedman?: _Friedman; formatVersion?: 1; economy?: _Economy; plans?: _Plans; failure?: _Failure; premiums?: _Premiums; events?: _Events }
interface _Reversion { riskAversion?: number; substitution?: number; discountFactor?: number; reversionPower?: number; contributionPower?: number; federalTax?: number; stateTax?: number; switchAt?: number; switchTo?: number; presentValueRate?: number; negativeBases?: boolean; surplusOffsetsNormalCost?: boolean; valuesFuturePayoffs?: boolean; gridPoints?: number }
interface _Ppa { addToPrefunding?: number; giveUpBalances?: boolean; smoothingYears?: number; amortizationYears?: number; longAverageRate?: number }
interface _Erisa { smoothing?: _Smoothing; initialYears?: number; rateResetYears?: number; midtermRate?: number; paysLate?: boolean }
interface _Smoothing { method?: "market" | "weighted-average" | "average-ratio" | "moving-average" | "write-up" | "corridor"; years?: number; marketWeight?: number; turnover?: number; lower?: number; upper?: number; adjustment?: number }
interface _Friedman { schedule?: "level" | "increasing"; years?: number; target?: number; volatilityCap?: boolean; reversions?: "none" | "required" | "allowed" }
interface _Economy { equityMean?: number; equitySd?: number; bondMean?: number; bondSd?: number; equityShare?: number; rateMean?: number; rateSd?: number; ratePersistence?: number; startRate?: number; equityBondCorrelation?: number; bondRateCorrelation?: number; firstSegmentSpread?: number; thirdSegmentSpread?: number }
interface _Plans { duration?: number; payoutRate?: number; accrualRate?: number; normalCostGrowth?: number; participantGrowth?: number; capAtDeductible?: boolean }
interface _Failure { probability?: number; terminationBelow?: number; terminationCost?: number; recovery?: number }
interface _Premiums { indexation?: number; paidFromAssets?: boolean }
interface _Events { waiverProbability?: number; amendmentProbability?: number; amendmentSize?: number; shutdownProbability?: number; shutdownSize?: number }
interface _ReversionResult { assumptions: _Assumptions2; custom?: _TaxPolicy; formatVersion: 1; version: string; command: string; options: _Options2; warnings: Array<string>; maximizing: _ByPolicy; minimizing: _ByPolicy; variants: _Variants; readings: _Readings; findings: Array<_Finding>; rule: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 }
interface _Assumptions2 { reversion: _Reversion2; economy: _Economy2; failure: _Failure2; plans: _Plans2 }
interface _Reversion2 { riskAversion: number; substitution: number; discountFactor: number; reversionPower: number; contributionPower: number; federalTax: number; stateTax: number; switchTo: number; negativeBases: boolean; surplusOffsetsNormalCost: boolean; valuesFuturePayoffs: boolean; gridPoints: number; switchAt?: number; presentValueRate?: number }
interface _Economy2 { equityMean: number; equitySd: number; bondMean: number; bondSd: number; equityShare: number; rateMean: number; rateSd: number; ratePersistence: number; equityBondCorrelation: number; bondRateCorrelation: number; firstSegmentSpread: number; thirdSegmentSpread: number; startRate?: number }
interface _Failure2 { probability: number; terminationBelow: number; terminationCost: number; recovery: number }
interface _Plans2 { duration: number; payoutRate: number; accrualRate: number }
interface _TaxPolicy { excise: number; trigger: number; transfer: number; expenses: number; bankruptcyExcise: number }
interface _Options2 { [key: string]: string | number | boolean }
interface _ByPolicy { current: _CaseResult; proposal: _CaseResult; alternative1: _CaseResult; alternative2: _CaseResult; custom?: _CaseResult }
interface _CaseResult { fundedRatio: number; se: _Se; years: Array<_YearShares>; reversions: number; sponsorCost: number; federalLoss: number; stateLoss: number; pbgcCost: number; participantTransfer: number; contributions: number; expenses: number }
interface _Se { reversions: null | number; sponsorCost: null | number; federalLoss: null | number; stateLoss: null | number; pbgcCost: null | number; participantTransfer: null | number; contributions: null | number; expenses: null | number }
interface _YearShares { year: number; fundedRatio: number; contributing: number; noneRequired: number; reverting: number }
interface _Variants { switchingMaximizing: _SwitchingMaximizing; switchingMinimizing: _SwitchingMaximizing; lowerIncomeTax: _SwitchingMaximizing; conservative: _SwitchingMaximizing; higherSubstitution: _SwitchingMaximizing; highAccrual: _SwitchingMaximizing; lowAccrual: _SwitchingMaximizing }
interface _SwitchingMaximizing { current: _CaseResult; proposal: _CaseResult; alternative1?: _CaseResult; alternative2?: _CaseResult; custom?: _CaseResult }
interface _Readings { [key: string]: _Readings2 }
interface _Readings2 { description: string; maximizing: _Maximizing; minimizing: _Maximizing }
interface _Maximizing { sponsorCost: number; pbgcCost: number; fundedRatio: number }
interface _Finding { claim: string; holds: boolean; here: string }
interface _RunOptions { out?: string; year?: number; target?: string | number; cluster?: string; models?: _Models; rules?: _Rules; tree?: string | _Tree; bootstrap?: number; seed?: number; outOfTime?: boolean; vrpRate?: number; vrpCap?: number; premiums?: string | _Panel; requirePremiums?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number; years?: string | number | ReadonlyArray<number>; rates?: string | _Panel; map?: string | _Map; premiumMap?: string | _Map; decimal?: "point" | "comma"; skipBadRows?: boolean; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void) }
interface _Models { [key: string]: string }
interface _Rules { [key: string]: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 }
interface _Tree { balanceShareUsed?: number; aftapTarget?: number; minimumOnlyBelow?: number; blendBelow?: number; blendAftapShare?: number; fullyFundedAt?: number; uvblShares?: Array<_UvblShares2>; tncMultiples?: Array<_TncMultiples2>; maxp3Shares?: Array<_Maxp3Shares2>; speedUpFromRate?: number; speedUpFullRate?: number; premiumWeights?: Array<_PremiumWeights2> }
interface _UvblShares2 { from: number; value: number }
interface _TncMultiples2 { from: number; value: number }
interface _Maxp3Shares2 { from: number; value: number }
interface _PremiumWeights2 { rate: number; weight: number }
interface _RunResult { rules: _Rules2; formatVersion: 1; version: string; command: string; options: _Options2; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; evaluationYear: number; evaluationPlans: number; target: number; targetSource: "tree" | "given" | "actual"; models: _Models2; failed: _Models; byYear: Array<_YearTotals>; distribution: _Distribution; evidence: _Evidence; plots: _Plots }
interface _Rules2 { [key: string]: _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 }
interface _Models2 { [key: string]: _ModelResult }
interface _ModelResult { aggregate: number; fit?: _TobitFit; decision?: _Decision2; calibratedIntercept?: number; calibratedMultiple?: number; ratioCorrelation: null | number; amountCorrelation: null | number; rankCorrelation: null | number; meanAbsoluteError: number }
interface _TobitFit { formatVersion: 1; formula: string; n: number; leftCensored: number; rightCensored: number; sumWeights: number; omitted: _Omitted; logLikelihood: number; aic: number; bic: number; converged: boolean; iterations: number; errors: "ordinary" | "robust" | "clustered"; clusters?: number; coefficients: _Effects; sigma?: _Interval; scale?: _Effects; covariance: _Covariance; dropped: Array<_DroppedTerm>; warnings: Array<string>; model: _TobitModel }
interface _Decision2 { coefficients: _Effects; logLikelihood: number; n: number }
interface _YearTotals { year: number; plans: number; mrcc: number; mrccByReading: _MrccByReading; mrc: null | number; contribution: number }
interface _MrccByReading { available: null | number; used: null | number; usable: null | number }
interface _Distribution { underMinimum: number; atMinimum: number; overHalf: number; paidUnderMinimum: number; bins: Array<number> }
interface _Evidence { bootstrap?: _Bootstrap; outOfTime?: _OutOfTime; giants?: _Giants; bySize?: Array<_GroupScores>; byFunding?: Array<_GroupScores>; branches?: Array<_Branches>; whatIf?: _WhatIf; spreadBySize?: _SpreadBySize; leftOut: _Models }
interface _Bootstrap { draws: number; seed: number; models: _Models3 }
interface _Models3 { [key: string]: _Models4 }
interface _Models4 { ratioCorrelation: null | _Range; amountCorrelation: null | _Range; overTree?: _Intervals }
interface _Range { lower: number; upper: number }
interface _Intervals { ratioCorrelation: null | _Range; amountCorrelation: null | _Range }
interface _OutOfTime { years: Array<_OutOfTimeYear>; mean: _Models5 }
interface _OutOfTimeYear { year: number; plans: number; target: number; models: _Models5 }
interface _Models5 { [key: string]: _Correlations }
interface _Correlations { ratioCorrelation: null | number; amountCorrelation: null | number }
interface _Giants { plans: number; shareOfVariance: number; amountCorrelationWithout: _AmountCorrelationWithout }
interface _AmountCorrelationWithout { [key: string]: null | number }
interface _GroupScores { label: string; plans: number; actual: number; models: _Models6 }
interface _Models6 { [key: string]: _Models7 }
interface _Models7 { ratioCorrelation: null | number; amountCorrelation: null | number; aggregate: number }
interface _Branches { branch: string; label: string; plans: number; share: number; projected: number; actual: number }
interface _WhatIf { rate: number; cap: null | number; scenarios: Array<_WhatIf2> }
interface _WhatIf2 { rate: number; cap: null | number; changes: _Changes }
interface _Changes { [key: string]: _Changes2 }
interface _Changes2 { change: number; range?: _Range }
interface _SpreadBySize { bands: Array<_Bands>; perTenfold: number }
interface _Bands { label: string; medianParticipants: number; n: number; sigma: _Interval; scaleModel?: number }
interface _Plots { scatter: _Scatter; calibration?: Array<_Calibration5> }
interface _Scatter { floor: number; cell: number; models: _Models8 }
interface _Models8 { [key: string]: Array<[number, number, number]> }
interface _Calibration5 { intercept: number; point: number; expected: number }
interface _SampleOptions { out: string; onProgress?: ((step: string, done: number, total: number) => void); plans?: number; seed?: number; mode?: "mixed" | "published" }
interface _SampleResult { synthetic: true; files: Array<string>; warnings: Array<string>; plans: number; seed: number; mode: "mixed" | "published" }
interface _SimulateOptions { rule: string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11 | ReadonlyArray<string | _Source | _Source3 | _Source5 | _Source7 | _Source9 | _Source11>; out?: string; targets?: ReadonlyArray<string | number>; regime?: "ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987" | ReadonlyArray<"ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987">; vrpRates?: ReadonlyArray<number>; vrpCap?: number; year?: number; years?: number; scenarios?: number; scenarioFile?: string | _Panel; assumptions?: string | _Assumptions; mode?: "point" | "expected" | "draw"; seed?: number; workers?: number; vblFactor?: number; creditBalance?: "available" | "used" | "usable"; premiums?: string | _Panel; requirePremiums?: boolean; rates?: string | _Panel; map?: string | _Map; premiumMap?: string | _Map; decimal?: "point" | "comma"; skipBadRows?: boolean; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void) }
interface _SimulateResult { assumptions: _Assumptions3; formatVersion: 1; version: string; command: string; options: _Options2; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; start: _Start; scenarios: number; runs: Array<_SimulatedRun> }
interface _Assumptions3 { formatVersion: 1; plans: _Plans3; ppa: _Ppa2; erisa: _Erisa2; friedman: _Friedman2; economy: _Economy2; failure: _Failure2; premiums: _Premiums2; events: _Events2 }
interface _Plans3 { duration: number; payoutRate: number; normalCostGrowth: number; participantGrowth: number; capAtDeductible: boolean; accrualRate?: number }
interface _Ppa2 { addToPrefunding: number; giveUpBalances: boolean; smoothingYears: number; amortizationYears?: number; longAverageRate?: number }
interface _Erisa2 { smoothing: _Smoothing2; initialYears: number; rateResetYears: number; midtermRate: number; paysLate: boolean }
interface _Smoothing2 { method: "market" | "weighted-average" | "average-ratio" | "moving-average" | "write-up" | "corridor"; years: number; marketWeight: number; turnover: number; lower: number; upper: number; adjustment: number }
interface _Friedman2 { schedule: "level" | "increasing"; years: number; target: number; volatilityCap: boolean; reversions: "none" | "required" | "allowed" }
interface _Premiums2 { indexation: number; paidFromAssets: boolean }
interface _Events2 { waiverProbability: number; amendmentProbability: number; amendmentSize: number; shutdownProbability: number; shutdownSize: number }
interface _Start { year: number; plans: number; assets: number; vbl: number }
interface _SimulatedRun { label: string; rule: string; regime: "ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987"; target: null | number; vrpRate: null | number; years: Array<_SimulatedYear>; totals: _Outcomes; change?: _Outcomes }
interface _SimulatedYear { year: number; fundedRatio: null | _Spread; minimum: _Spread; premiums: _Spread; reversions: _Spread; contributions: _Spread; claims: _Spread; failures: _Spread; benefits: _Spread; investmentIncome: _Spread; assetsTransferred: _Spread; assets: _Spread; vbl: _Spread }
interface _Spread { p5: number; p50: number; p95: number; mean: number; se: null | number }
interface _Outcomes { premiums: null | _Spread; contributions: null | _Spread; fundedRatio: null | _Spread; claims: null | _Spread; net: null | _Spread; planVolatility: null | _Spread; aggregateVolatility: null | _Spread }
interface _TableInput { [key: string]: undefined | ArrayLike<unknown> }
interface _ArqueroTable { numRows: (() => number); columnNames: (() => Array<string>); array: ((name: string) => unknown) }
interface _PredictionOptions { type?: "point" | "expected" | "latent" | "conditional" | "probability" }
interface _TobitOptions { left?: null | number; right?: null | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string; scale?: string; level?: number; maxIterations?: number }
interface _Hypothesis { [key: string]: number }
interface _Plan { [key: string]: undefined | null | string | number | boolean }
interface _ProjectionOptions { mode?: "point" | "expected" | "draw"; seed?: number; index?: number }
interface _Explanation { contribution: number; mrcc: number; branch?: string; terms?: Array<_Terms5>; steps: _Test }
interface _Terms5 { name: string; value: number; coefficient: number; effect: number }

export {};
