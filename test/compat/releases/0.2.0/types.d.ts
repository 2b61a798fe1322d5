export namespace pencon {
  interface InputError extends _InputError {}
  const InputError: unknown;
  function backtest(inputs: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>, options?: _BacktestOptions): Promise<_BacktestResult>;
  function calibrate(source: string | _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8, panel: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>, options: _CalibrateOptions): Promise<_CalibrateResult>;
  function download(options: _DownloadOptions): Promise<_DownloadResult>;
  function fit(table: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | _Table, formula: string | _Formula, options?: _FitOptions): Promise<_FitResult>;
  function fit(table: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | _Table, formulas: ReadonlyArray<string | _Formula>, options?: _FitOptions): Promise<_FitComparison>;
  function fitTobit(table: _Inputs | ReadonlyArray<object> | _ArqueroTable, formula: string, options?: _TobitOptions): _TobitFit;
  function likelihoodRatioTest(first: _TobitFit, second: _TobitFit, table?: _Inputs | ReadonlyArray<object> | _ArqueroTable | _Frame): _ChiSquaredTest;
  function marginalEffects(fit: _TobitFit, table: _Inputs | ReadonlyArray<object> | _ArqueroTable, options?: _PredictionOptions): _Effects;
  function normalityTest(fit: _TobitFit, table: _Inputs | ReadonlyArray<object> | _ArqueroTable | _Frame): _ChiSquaredTest;
  function predict(rule: string | _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8, table: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | _Table, options?: _PredictOptions): Promise<_PredictResult>;
  function predictTobit(fit: _TobitFit, table: _Inputs | ReadonlyArray<object> | _ArqueroTable, options?: _PredictionOptions): Float64Array<ArrayBuffer | SharedArrayBuffer>;
  function prepare(inputs: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>, options?: _PrepareOptions): Promise<_PrepareResult>;
  function reversion(options?: _ReversionOptions): Promise<_ReversionResult>;
  function run(inputs?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>, options?: _RunOptions): Promise<_RunResult>;
  function sample(options: _SampleOptions): Promise<_SampleResult>;
  function simulate(panel: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>, options: _SimulateOptions): Promise<_SimulateResult>;
  function waldTest(fit: _TobitFit, hypothesis: string | ReadonlyArray<string> | _Test): _ChiSquaredTest;
  type BacktestOptions = _BacktestOptions;
  type BacktestResult = _BacktestResult;
  type CalibrateOptions = _CalibrateOptions;
  type CalibrateResult = _CalibrateResult;
  type DownloadOptions = _DownloadOptions;
  type DownloadResult = _DownloadResult;
  type FitComparison = _FitComparison;
  type FitOptions = _FitOptions;
  type FitResult = _FitResult;
  type PredictOptions = _PredictOptions;
  type PredictResult = _PredictResult;
  type PrepareOptions = _PrepareOptions;
  type PrepareResult = _PrepareResult;
  type ReversionOptions = _ReversionOptions;
  type ReversionResult = _ReversionResult;
  type RunOptions = _RunOptions;
  type RunResult = _RunResult;
  type SampleOptions = _SampleOptions;
  type SampleResult = _SampleResult;
  type SimulateOptions = _SimulateOptions;
  type SimulateResult = _SimulateResult;
  type TableInput = _Inputs | ReadonlyArray<object> | _ArqueroTable;
  type TobitFit = _TobitFit;
  type TobitOptions = _TobitOptions;
}

export namespace pencon_rule {
  interface InputError extends _InputError2 {}
  const InputError: unknown;
  function explainPlan(rule: _Rule9 | _Rule10 | _Rule11 | _Rule12 | _Rule13 | _Rule14 | _Rule15 | _Rule16, plan: _Plan, options?: _ProjectionOptions): _Explanation;
  function loadRule(source: string | object): _Rule9 | _Rule10 | _Rule11 | _Rule12 | _Rule13 | _Rule14 | _Rule15 | _Rule16;
  function projectPlan(rule: _Rule9 | _Rule10 | _Rule11 | _Rule12 | _Rule13 | _Rule14 | _Rule15 | _Rule16, plan: _Plan, options?: _ProjectionOptions): number;
  function projectPlans(rule: _Rule9 | _Rule10 | _Rule11 | _Rule12 | _Rule13 | _Rule14 | _Rule15 | _Rule16, plans: _Inputs | ReadonlyArray<object> | _ArqueroTable2, options?: _ProjectionOptions): Float64Array<ArrayBuffer | SharedArrayBuffer>;
  function ruleWarnings(rule: _Rule9 | _Rule10 | _Rule11 | _Rule12 | _Rule13 | _Rule14 | _Rule15 | _Rule16): Array<string>;
  type Explanation = _Explanation;
  type Plan = _Plan;
  type ProjectionOptions = _ProjectionOptions;
  type Rule = _Rule9 | _Rule10 | _Rule11 | _Rule12 | _Rule13 | _Rule14 | _Rule15 | _Rule16;
}

interface _InputError { name: string; message: string; stack?: string; cause?: unknown }
interface _Inputs { [key: string]: undefined | ArrayLike<unknown> }
interface _ArqueroTable { numRows: (() => number); columnNames: (() => Array<string>); array: ((name: string) => unknown) }
interface _Inputs2 { name: string; bytes: Uint8Array<ArrayBuffer | SharedArrayBuffer> }
interface _BacktestOptions { out?: string; horizon?: number; assumptions?: string | _Assumptions; refit?: boolean; rule?: string | _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8; mode?: "point" | "expected" | "draw"; scenarios?: number; allPlans?: boolean; seed?: number; workers?: number; outcome?: "excess" | "total"; premiums?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; requirePremiums?: boolean; keepUninsured?: boolean; ordinaryPremiums?: boolean; openingBalances?: boolean; lastFilingWins?: boolean; ignoreEinChanges?: boolean; multipleEmployer?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number | "by-plan" | "by-year"; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>; mergeAsOf?: "start" | "end"; keep?: ReadonlyArray<string>; rates?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _Assumptions { reversion?: _Reversion; ppa?: _Ppa; erisa?: _Erisa; friedman?: _Friedman; formatVersion?: 1; defaults?: "pang-warshawsky" | "filing"; economy?: _Economy; plans?: _Plans; failure?: _Failure; exits?: _Exits; premiums?: _Premiums; events?: _Events }
interface _Reversion { riskAversion?: number; substitution?: number; discountFactor?: number; reversionPower?: number; contributionPower?: number; federalTax?: number; stateTax?: number; switchAt?: number; switchTo?: number; presentValueRate?: number; negativeBases?: boolean; surplusOffsetsNormalCost?: boolean; rateChangeFromMean?: boolean; valuesFuturePayoffs?: boolean; gridPoints?: number }
interface _Ppa { addToPrefunding?: number; giveUpBalances?: boolean; giveUpLockedBalances?: boolean; smoothingYears?: number; amortizationYears?: number; longAverageRate?: number; waiverLimit?: number }
interface _Erisa { smoothing?: _Smoothing; initialYears?: number; rateResetYears?: number; midtermRate?: number; paysLate?: boolean; waiverLimit?: number; alternativeMinimum?: boolean }
interface _Smoothing { method?: "market" | "weighted-average" | "average-ratio" | "moving-average" | "write-up" | "corridor"; years?: number; marketWeight?: number; turnover?: number; lower?: number; upper?: number; adjustment?: number }
interface _Friedman { schedule?: "increasing" | "level"; years?: number; target?: number; volatilityCap?: boolean; creditBalance?: boolean; transition?: "target" | "rate" | "none"; reversions?: "none" | "required" | "allowed" }
interface _Economy { equityMean?: number; equitySd?: number; bondMean?: number; bondSd?: number; equityShare?: number; rateMean?: number; rateSd?: number; ratePersistence?: number; startRate?: number; previousRate?: number; bondYieldSlope?: number; equityBondCorrelation?: number; bondRateCorrelation?: number; firstSegmentSpread?: number; thirdSegmentSpread?: number }
interface _Plans { duration?: number; payoutRate?: number; accrualRate?: number; normalCostGrowth?: number; participantGrowth?: number; capAtDeductible?: boolean; retiredPayout?: number; otherPayout?: number; cashBalancePayout?: number; retiredDuration?: number; otherDuration?: number; activeAccrual?: number; expenseRate?: number; separatesExpenses?: boolean; holdsEstimateToPaid?: boolean; yearlyLoss?: number; lastingLossShare?: number }
interface _Failure { probability?: number; fundingSlope?: number; terminationBelow?: number; terminationCost?: number; recovery?: number }
interface _Exits { scale?: number; probability?: number; frozenMultiple?: number; fundingSlope?: number; sizeSlope?: number }
interface _Premiums { indexation?: number; paidFromAssets?: boolean }
interface _Events { waiverProbability?: number; amendmentProbability?: number; amendmentSize?: number; shutdownProbability?: number; shutdownSize?: number }
interface _Rule { kind: "minimum"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units; source: _Source; multiple?: number; calibration?: _Calibration; $schema?: string; commonShock?: _CommonShock }
interface _Units { money: "dollars"; ratios: "fractions" }
interface _Source { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock { sd: number; years?: number }
interface _Rule2 { kind: "last-year"; outcome: "excess" | "total"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units2; source: _Source2; multiple?: number; calibration?: _Calibration2; $schema?: string; commonShock?: _CommonShock2 }
interface _Units2 { money: "dollars"; ratios: "fractions" }
interface _Source2 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration2 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock2 { sd: number; years?: number }
interface _Rule3 { kind: "recent-average"; outcome: "excess" | "total"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units3; source: _Source3; multiple?: number; calibration?: _Calibration3; $schema?: string; commonShock?: _CommonShock3 }
interface _Units3 { money: "dollars"; ratios: "fractions" }
interface _Source3 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration3 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock3 { sd: number; years?: number }
interface _Rule4 { kind: "tree"; parameters: _Parameters; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units4; source: _Source4; multiple?: number; calibration?: _Calibration4; $schema?: string; commonShock?: _CommonShock4 }
interface _Parameters { balanceShareUsed: number; aftapTarget: number; minimumOnlyBelow: number; blendBelow: number; blendAftapShare: number; fullyFundedAt: number; uvblShares: Array<_UvblShares>; tncMultiples: Array<_TncMultiples>; maxp3Shares: Array<_Maxp3Shares>; speedUpFromRate: number; speedUpFullRate: number; premiumWeights: Array<_PremiumWeights> }
interface _UvblShares { from: number; value: number }
interface _TncMultiples { from: number; value: number }
interface _Maxp3Shares { from: number; value: number }
interface _PremiumWeights { rate: number; weight: number }
interface _Units4 { money: "dollars"; ratios: "fractions" }
interface _Source4 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration4 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock4 { sd: number; years?: number }
interface _Rule5 { multiple: number; kind: "normal-cost"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units5; source: _Source5; calibration?: _Calibration5; $schema?: string; commonShock?: _CommonShock5 }
interface _Units5 { money: "dollars"; ratios: "fractions" }
interface _Source5 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration5 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock5 { sd: number; years?: number }
interface _Rule6 { sigma: number | _Sigma; intercept: number; terms: Array<_Terms2>; kind: "tobit"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units6; source: _Source6; factors?: Array<_Factors>; calibration?: _Calibration6; outcome?: "excess" | "total"; errors?: _Errors | _Errors2; $schema?: string; commonShock?: _CommonShock6 }
interface _Sigma { intercept: number; terms: Array<_Terms> }
interface _Terms { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args | _Args2 }
interface _Value { op: "column"; name: string }
interface _Value2 { op: "number"; value: number }
interface _Value3 { op: "is"; args: Array<_Value | _Value2 | _Value3 | _Args | _Args2>; level: string }
interface _Args { op: "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&" | "|" | "log" | "log1p" | "log2" | "log10" | "exp" | "sqrt" | "abs" | "pmax" | "pmin"; args: Array<_Value | _Value2 | _Value3 | _Args | _Args2> }
interface _Args2 { op: "is.na" | "as.Date" | "startsWith" | "match" | "code" | "compare" | "text" | "%in%"; args: Array<_Value | _Value2 | _Value3 | _Args | _Args2>; texts?: Array<string> }
interface _Terms2 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args | _Args2 }
interface _Units6 { money: "dollars"; ratios: "fractions" }
interface _Source6 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Factors { name: string; value: _Value | _Value2 | _Value3 | _Args | _Args2; levels: Array<string> }
interface _Calibration6 { intercept: _Intercept; target: number; year?: number; plans?: number; firstYear?: number }
interface _Intercept { point: number; expected: number; draw: number }
interface _Errors { dist: "normal" | "logistic" }
interface _Errors2 { dist: "t"; df: number }
interface _CommonShock6 { sd: number; years?: number }
interface _Rule7 { sigma: number; intercept: number; terms: Array<_Terms3>; kind: "two-part"; decision: _Decision; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units7; source: _Source7; calibration?: _Calibration7; $schema?: string; commonShock?: _CommonShock7 }
interface _Terms3 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args | _Args2 }
interface _Decision { intercept: number; terms: Array<_Terms4> }
interface _Terms4 { name: string; coefficient: number; value?: _Value | _Value2 | _Value3 | _Args | _Args2 }
interface _Units7 { money: "dollars"; ratios: "fractions" }
interface _Source7 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration7 { intercept: _Intercept2; target: number; year?: number; plans?: number; firstYear?: number }
interface _Intercept2 { point: number; expected: number; draw: number }
interface _CommonShock7 { sd: number; years?: number }
interface _Rule8 { multiple: number; kind: "policy"; points: Array<_Points>; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units8; source: _Source8; calibration?: _Calibration8; $schema?: string; commonShock?: _CommonShock8 }
interface _Points { fundedRatio: number; contribution: number }
interface _Units8 { money: "dollars"; ratios: "fractions" }
interface _Source8 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration8 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock8 { sd: number; years?: number }
interface _Map { [key: string]: string }
interface _BacktestResult { assumptions: _Assumptions2; totals?: _RuleBacktest; forecasts: Array<_Forecasts>; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; years: Array<number>; leftOut: _LeftOut; overall: _BacktestScores; byTiming: Array<_ScoredGroup>; byYear: Array<_ScoredGroup>; bySize: Array<_ScoredGroup>; byStatus: Array<_ScoredGroup>; byHorizon: Array<_ScoredGroup>; refit?: _Refit }
interface _Assumptions2 { ppa: _Ppa2; plans: _Plans2; economy: _Economy2 }
interface _Ppa2 { addToPrefunding: number; giveUpBalances: boolean; giveUpLockedBalances: boolean; waiverLimit: number; smoothingYears?: number; amortizationYears?: number; longAverageRate?: number }
interface _Plans2 { accrualRate?: number; normalCostGrowth: number; participantGrowth: number; capAtDeductible: boolean; retiredPayout: number; otherPayout: number; cashBalancePayout: number; retiredDuration: number; otherDuration: number; activeAccrual: number; expenseRate: number; separatesExpenses: boolean; holdsEstimateToPaid: boolean; yearlyLoss: number; lastingLossShare: number; duration?: number; payoutRate?: number }
interface _Economy2 { equityShare: number }
interface _RuleBacktest { name: string; mode: "point" | "expected" | "draw"; scenarios: number; seenYears: null | Array<number>; isRefitted: boolean; paths: Array<_TotalPath>; inside: _Inside; miss: _Miss }
interface _TotalPath { start: number; plans: number; sample?: _Sample; paid: number; years: Array<_TotalYear>; ratio: _Ratio }
interface _Sample { plans: number; large: number }
interface _TotalYear { year: number; actual: number; mean: number; p5: number; p95: number }
interface _Ratio { rule: number; noChange: number }
interface _Inside { years: number; of: number }
interface _Miss { rule: number; noChange: number }
interface _Forecasts { [key: string]: string | number }
interface _Options { [key: string]: string | number | boolean }
interface _InputRecord { name: string; kind: string; bytes: number; sha256: string; download?: _Download }
interface _Download { url: string; retrievedAt: string }
interface _MergeCounts { name: string; by: Array<string>; on?: Array<string>; asOf?: "start" | "end"; columns: Array<string>; rows: number; unused: number; keyless?: number; matched: number; unmatched: number; closedLater?: number }
interface _BadRow { file: string; row: number; column?: string; value: string; problem: string }
interface _FilingCounts { read: number; kept: number; excluded: _Excluded }
interface _Excluded { badRow: number; superseded: number; failedFiling: number; sharedNumber: number; shortPlanYear: number; strayYear: number; outsideYears: number; notSingleEmployer: number; uninsured: number; finalFiling: number; noParticipants: number; negativeBalance: number; noAssets: number; smallLiability: number; fundedRatioOutOfRange: number; unknownAmount: number; noPremiumFiling: number; notSelected: number }
interface _Checks { line36: _ArithmeticCheck; line37: _ArithmeticCheck }
interface _ArithmeticCheck { checked: number; failed: number }
interface _LeftOut { noNextFiling: number; changedYear: number; noFigures: number; noHistory: number }
interface _BacktestScores { pairs: number; assets: _PairedErrors; fundingTarget: _PairedErrors; fundedRatio: _PairedErrors; minimum?: _PairedErrors }
interface _PairedErrors { simulator: _Errors3; noChange: _Errors3 }
interface _Errors3 { median: number; p90: number; bias: number; aggregate: number }
interface _ScoredGroup { label: string; pairs: number; assets: _PairedErrors; fundingTarget: _PairedErrors; fundedRatio: _PairedErrors; minimum?: _PairedErrors }
interface _Refit { settings: _ChosenSettings; byYear: Array<_ByYear>; heldOut: _BacktestScores; byTiming: Array<_ScoredGroup> }
interface _ChosenSettings { equityShare: number; retiredPayout: number; otherPayout: number; cashBalancePayout: number; activeAccrual: number; yearlyLoss: number }
interface _ByYear { year: number; settings: _ChosenSettings }
interface _CalibrateOptions { target: string | number; calibration?: "lasting" | "first-year"; per?: "total" | "plan" | "participant"; year?: number; out?: string; outcome?: "excess" | "total"; premiums?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; requirePremiums?: boolean; keepUninsured?: boolean; ordinaryPremiums?: boolean; openingBalances?: boolean; lastFilingWins?: boolean; ignoreEinChanges?: boolean; multipleEmployer?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number | "by-plan" | "by-year"; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>; mergeAsOf?: "start" | "end"; keep?: ReadonlyArray<string>; rates?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _CalibrateResult { synthetic: boolean; year: number; plans: number; target: number; actual: number; aggregate: number; typical?: _TypicalYear; rule: _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8; warnings: Array<string> }
interface _TypicalYear { target: number; ratio: number; years: Array<_Years> }
interface _Years { year: number; ratio: number }
interface _DownloadOptions { years: string | number | ReadonlyArray<number>; out: string; baseUrl?: string; refresh?: boolean; timeout?: number; retries?: number; onProgress?: ((step: string, done: number, total: number) => void) }
interface _DownloadResult { files: Array<_Files>; missing: Array<_Missing>; warnings: Array<string> }
interface _Files { file: string; status: "fetched" | "kept"; bytes: number; sha256: string }
interface _Missing { file: string; url: string; cause: string }
interface _Table { name: string; chunks: AsyncIterable<Buffer<ArrayBuffer | SharedArrayBuffer>, any, any> }
interface _Formula { name?: string; formula: string; options?: _TobitOptions }
interface _TobitOptions { left?: null | string | number; right?: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; scale?: string; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; start?: _Start; level?: number; maxIterations?: number; dist?: "normal" | "logistic" | "t"; df?: number }
interface _Start { model: _TobitModel }
interface _TobitModel { options: _Options2; mean: Array<_FittedTerm>; logSigma: Array<_FittedTerm>; factors: Array<_Factor>; offsets?: Array<_Offsets>; sigmaGroup?: number; separated?: Array<_Relation>; undetermined?: Array<_Undetermined>; covarianceRoot: Array<Array<number>> }
interface _Options2 { level: number; scale?: string; dist?: "normal" | "logistic" | "t"; df?: number; left: null | string | number; right: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; maxIterations?: number }
interface _FittedTerm { name: string; term: string; coefficient: number; value: _Value | _Value2 | _Value3 | _Args | _Args2 }
interface _Factor { name: string; value: _Value | _Value2 | _Value3 | _Args | _Args2; levels: Array<string> }
interface _Offsets { name: string; value: _Value | _Value2 | _Value3 | _Args | _Args2 }
interface _Relation { name: string; direction: Array<_Direction> }
interface _Direction { name: string; value: _Value | _Value2 | _Value3 | _Args | _Args2; coefficient: number }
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
interface _TobitFit { formatVersion: 1 | 2; formula: string; n: number; leftCensored: number; rightCensored: number; sumWeights: number; omitted: _Omitted; logLikelihood: number; aic: number; bic: number; converged: boolean; iterations: number; errors: "ordinary" | "robust" | "clustered"; clusters?: number; clusterCounts?: Array<number>; coefficients: _Coefficients; sigma?: _Interval; scale?: _Coefficients; groups?: number; sigmaGroup?: _Interval; varianceShare?: _Interval; pooledTest?: _ChiSquaredTest; quadraturePoints?: number; covariance: _Covariance; dropped: Array<_DroppedTerm>; warnings: Array<string>; model: _TobitModel }
interface _Frame { length: number; names: ReadonlyArray<string>; unlisted?: ReadonlyArray<string>; column: ((name: string) => _NumberColumn | _DateColumn | _TextColumn | _CategoryColumn); origin: ((row: number) => number) }
interface _NumberColumn { kind: "number"; values: Float64Array<ArrayBuffer | SharedArrayBuffer>; precision?: "single" }
interface _DateColumn { kind: "date"; values: Float64Array<ArrayBuffer | SharedArrayBuffer>; spelling?: _Spelling }
interface _Spelling { order?: "month" | "day" }
interface _TextColumn { kind: "text" | "identifier"; values: Array<string> }
interface _CategoryColumn { kind: "category"; values: Array<string>; levels: ReadonlyArray<string>; isOrdered?: boolean; codes?: ReadonlyArray<number> }
interface _PredictionOptions { type?: "probability" | "point" | "expected" | "latent" | "conditional" }
interface _PredictOptions { mode?: "point" | "expected" | "draw"; seed?: number; out?: string | import('node:stream').Writable; keep?: ReadonlyArray<string>; explain?: boolean; rates?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; vblFactor?: number | "by-plan" | "by-year"; decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _PredictResult { synthetic: boolean; n: number; aggregate: number; rows?: Array<_Forecasts>; explanations?: Array<_Breakdown>; badRows: Array<_BadRow>; warnings: Array<string> }
interface _Breakdown { branch?: string; basis: string; parts: Array<_Part> }
interface _Part { words: string; dollars: number; term?: string }
interface _PrepareOptions { out?: string; outcome?: "excess" | "total"; premiums?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; requirePremiums?: boolean; keepUninsured?: boolean; ordinaryPremiums?: boolean; openingBalances?: boolean; lastFilingWins?: boolean; ignoreEinChanges?: boolean; multipleEmployer?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number | "by-plan" | "by-year"; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>; mergeAsOf?: "start" | "end"; keep?: ReadonlyArray<string>; rates?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _PrepareResult { panel: import('arquero').ColumnTable; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks }
interface _ReversionOptions { out?: string; exciseTax?: number; trigger?: number; transfer?: number; equityShare?: number; federalTax?: number; assumptions?: string | _Assumptions; earlierReadings?: boolean; paths?: number; seed?: number; workers?: number; onProgress?: ((step: string, done: number, total: number) => void) }
interface _ReversionResult { assumptions: _Assumptions3; custom?: _TaxPolicy; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; maximizing: _ByPolicy; minimizing: _ByPolicy; variants: _Variants; readings: _Readings; fitted: _Fitted; findings: Array<_Finding>; rule: _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8 }
interface _Assumptions3 { reversion: _Reversion2; economy: _Economy3; failure: _Failure2; plans: _Plans3 }
interface _Reversion2 { riskAversion: number; substitution: number; discountFactor: number; reversionPower: number; contributionPower: number; federalTax: number; stateTax: number; switchTo: number; negativeBases: boolean; surplusOffsetsNormalCost: boolean; rateChangeFromMean: boolean; valuesFuturePayoffs: boolean; gridPoints: number; switchAt?: number; presentValueRate?: number }
interface _Economy3 { equityMean: number; equitySd: number; bondMean: number; bondSd: number; equityShare: number; rateMean: number; rateSd: number; ratePersistence: number; equityBondCorrelation: number; bondRateCorrelation: number; firstSegmentSpread: number; thirdSegmentSpread: number; startRate?: number; previousRate?: number; bondYieldSlope?: number }
interface _Failure2 { probability: number; fundingSlope: number; terminationBelow: number; terminationCost: number; recovery: number }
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
interface _Fitted { presentValueRate: number; minimizing: _Minimizing }
interface _Minimizing { current: _CaseResult; proposal: _CaseResult; alternative1: _CaseResult; alternative2: _CaseResult }
interface _Finding { claim: string; verdict: "holds" | "fails" | "undecided"; holds: boolean; here: string; margin: null | number; se: null | number }
interface _RunOptions { out?: string; year?: number; target?: string | number; calibration?: "lasting" | "first-year"; commonShock?: number; baseline?: string; cluster?: string; tree?: string | _Tree; bootstrap?: number; seed?: number; earlierIntervals?: boolean; hindsight?: boolean; outOfTime?: boolean; holdout?: boolean; vrpRate?: number; vrpCap?: number; workers?: number; outcome?: "excess" | "total"; premiums?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; requirePremiums?: boolean; keepUninsured?: boolean; ordinaryPremiums?: boolean; openingBalances?: boolean; lastFilingWins?: boolean; ignoreEinChanges?: boolean; multipleEmployer?: boolean; creditBalance?: "available" | "used" | "usable"; vblFactor?: number | "by-plan" | "by-year"; planYears?: string | number | ReadonlyArray<number>; years?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>; mergeAsOf?: "start" | "end"; keep?: ReadonlyArray<string>; rates?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean; models?: _Models; rules?: _Rules; dropSparseTerms?: boolean }
interface _Tree { balanceShareUsed?: number; aftapTarget?: number; minimumOnlyBelow?: number; blendBelow?: number; blendAftapShare?: number; fullyFundedAt?: number; uvblShares?: Array<_UvblShares2>; tncMultiples?: Array<_TncMultiples2>; maxp3Shares?: Array<_Maxp3Shares2>; speedUpFromRate?: number; speedUpFullRate?: number; premiumWeights?: Array<_PremiumWeights2> }
interface _UvblShares2 { from: number; value: number }
interface _TncMultiples2 { from: number; value: number }
interface _Maxp3Shares2 { from: number; value: number }
interface _PremiumWeights2 { rate: number; weight: number }
interface _Models { [key: string]: string | _OwnModel }
interface _OwnModel { left?: null | string | number; right?: null | string | number; weights?: string; weightsKind?: "frequency" | "sampling"; se?: "ordinary" | "robust"; cluster?: string | ReadonlyArray<string>; scale?: string; random?: string; quadraturePoints?: number; panel?: string | ReadonlyArray<string>; skipUndefined?: boolean; start?: _Start; level?: number; maxIterations?: number; dist?: "normal" | "logistic" | "t"; df?: number; formula: string }
interface _Rules { [key: string]: string | _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8 }
interface _RunResult { rules: _Rules2; recommendedRule?: _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; outcome: "excess" | "total"; evaluationYear: number; evaluationPlans: number; target: number; targetSource: "tree" | "given" | "actual" | "typical"; typical: _TypicalYear; actual: number; recommendation?: _Recommendation; ranking?: _Ranking; baseline?: string; verdict?: _Verdict; models: _Models3; failed: _LeftOut2; ignorePremium?: Array<string>; byYear: Array<_YearTotals>; distribution: _Distribution; evidence: _Evidence; plots: _Plots }
interface _Rules2 { [key: string]: _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8 }
interface _Recommendation { model: string; rule: string; strength: "none" | "clear" | "borderline"; reason: string; target: number; targetSource: "given" | "actual" | "typical" }
interface _Ranking { method: "out-of-time" | "cross-validation" | "in-sample"; plans: number; actual: number; leader?: string; models: _Models2; leftOut: _LeftOut2 }
interface _Models2 { [key: string]: _Ranked }
interface _Ranked { aggregate: number; inSample: _InSample; numbers: number; score: null | number; range: null | _Range; behind?: _Behind; standing: "borderline" | "best" | "close" | "worse" | "unranked"; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; rankCorrelation: null | number; meanAbsoluteError: number; cappedRatioCorrelation: null | number }
interface _InSample { plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; rankCorrelation: null | number; meanAbsoluteError: number; aggregate: number }
interface _Range { lower: number; upper: number }
interface _Behind { difference: number; range: null | _Range }
interface _LeftOut2 { [key: string]: string }
interface _Verdict { model: string; baseline: string; method: "out-of-time" | "cross-validation" | "in-sample"; plans: number; ratioCorrelation: _Contest; amountCorrelation: _Contest; cappedRatioCorrelation: _Contest; rankCorrelation: _Contest; meanAbsoluteError: _MeanAbsoluteError }
interface _Contest { model: null | number; baseline: null | number; lead: null | _Range; winner: "model" | "baseline" | "neither"; borderline: boolean }
interface _MeanAbsoluteError { model: number; baseline: number }
interface _Models3 { [key: string]: _ModelResult }
interface _ModelResult { own?: true; aggregate: number; holdout?: _Holdout; fit?: _TobitFit; decision?: _Decision2; calibratedIntercept?: number; calibratedMultiple?: number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; rankCorrelation: null | number; meanAbsoluteError: number }
interface _Holdout { method: "out-of-time" | "cross-validation"; calibration?: Array<number>; intervals?: _Intervals; overBaseline?: _Lead; cappedRatioCorrelation: null | number; aggregate: number; actual: number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number; crps?: number; over95?: number; aggregateOverActual?: null | number; rankCorrelation: null | number }
interface _Intervals { rankCorrelation: null | _Range; ratioCorrelation: null | _Range; amountCorrelation: null | _Range; cappedRatioCorrelation: null | _Range }
interface _Lead { rankCorrelation: null | _RankCorrelation; ratioCorrelation: null | _RankCorrelation; amountCorrelation: null | _RankCorrelation; cappedRatioCorrelation: null | _RankCorrelation }
interface _RankCorrelation { difference: number; range: null | _Range }
interface _Decision2 { coefficients: _Coefficients; logLikelihood: number; n: number }
interface _YearTotals { year: number; plans: number; thin?: true; yearEndValuations: null | number; mrcc: null | number; mrccByReading: _MrccByReading; mrc: null | number; contribution: number }
interface _MrccByReading { available: null | number; used: null | number; usable: null | number }
interface _Distribution { underMinimum: number; atMinimum: number; overHalf: number; paidUnderMinimum: number; bins: Array<number>; detail: _Detail }
interface _Detail { width: number; bins: Array<number>; beyond: number }
interface _Evidence { bootstrap?: _Bootstrap; outOfTime?: _OutOfTime; samePlans?: _SamePlans; sensitivity?: _Sensitivity; giants?: _Giants; bySize?: Array<_GroupScores>; byFunding?: Array<_GroupScores>; bySector?: Array<_GroupScores>; branches?: Array<_Branches>; whatIf?: _WhatIf; spreadBySize?: _SpreadBySize; leftOut: _LeftOut2 }
interface _Bootstrap { draws: number; seed: number; models: _Models4 }
interface _Models4 { [key: string]: _Models5 }
interface _Models5 { ratioCorrelation: null | _Range; amountCorrelation: null | _Range; overTree?: _OverTree; overBaseline?: _OverBaseline }
interface _OverTree { ratioCorrelation: null | _Range; amountCorrelation: null | _Range }
interface _OverBaseline { ratioCorrelation: null | _RankCorrelation; amountCorrelation: null | _RankCorrelation }
interface _OutOfTime { years: Array<_OutOfTimeYear>; mean: _Mean; withHistory?: _WithHistory }
interface _OutOfTimeYear { year: number; plans: number; target: number; calibratedOn: _CalibratedOn; models: _Models6 }
interface _CalibratedOn { year: number; target: number }
interface _Models6 { [key: string]: _YearScores }
interface _YearScores { withHistory?: _ForecastScores; cappedRatioCorrelation: null | number; aggregate: number; actual: number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number; crps?: number; over95?: number; aggregateOverActual?: null | number }
interface _ForecastScores { cappedRatioCorrelation: null | number; aggregate: number; actual: number; plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number; crps?: number; over95?: number; aggregateOverActual?: null | number }
interface _Mean { [key: string]: _Correlations }
interface _Correlations { ratioCorrelation: null | number; amountCorrelation: null | number }
interface _WithHistory { years: Array<number>; mean: _Mean2 }
interface _Mean2 { [key: string]: _ForecastScores }
interface _SamePlans { plans: number; method: "out-of-time" | "cross-validation" | "in-sample"; models: _Models7 }
interface _Models7 { [key: string]: _Models8 }
interface _Models8 { plans: number; ratioCorrelation: null | number; amountCorrelation: null | number; meanAbsoluteError: number }
interface _Sensitivity { readings: Array<_Readings3>; changesVerdict: boolean }
interface _Readings3 { label: string; flags: string; target: number; verdict: _Verdict; inSample: _Verdict }
interface _Giants { plans: number; shareOfVariance: number; amountCorrelationWithout: _AmountCorrelationWithout; largest: Array<_Largest> }
interface _AmountCorrelationWithout { [key: string]: null | number }
interface _Largest { sponsor: string; ein: string; planNumber: string; paid: number; projected: _AmountCorrelationWithout }
interface _GroupScores { label: string; plans: number; actual: number; models: _Models9 }
interface _Models9 { [key: string]: _Models10 }
interface _Models10 { ratioCorrelation: null | number; amountCorrelation: null | number; aggregate: number }
interface _Branches { branch: string; label: string; plans: number; share: number; projected: number; actual: number }
interface _WhatIf { rate: number; cap: null | number; underfunded: number; capped: number; scenarios: Array<_WhatIf2> }
interface _WhatIf2 { rate: number; cap: null | number; capped: number; changes: _Changes }
interface _Changes { [key: string]: _Changes2 }
interface _Changes2 { change: number; range?: _Range }
interface _SpreadBySize { bands: Array<_Bands>; perTenfold: number }
interface _Bands { label: string; medianParticipants: number; n: number; sigma: _Interval; scaleModel?: number }
interface _Plots { scatter: _Scatter; calibration?: Array<_Calibration9> }
interface _Scatter { floor: number; cell: number; models: _Models11 }
interface _Models11 { [key: string]: Array<[number, number, number]> }
interface _Calibration9 { intercept: number; point: number; expected: number }
interface _SampleOptions { out: string; finances?: string; onProgress?: ((step: string, done: number, total: number) => void); plans?: number; seed?: number; mode?: "mixed" | "published" }
interface _SampleResult { synthetic: true; files: Array<string>; warnings: Array<string>; plans: number; seed: number; mode: "mixed" | "published" }
interface _SimulateOptions { rule: string | _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8 | ReadonlyArray<string | _Rule | _Rule2 | _Rule3 | _Rule4 | _Rule5 | _Rule6 | _Rule7 | _Rule8>; out?: string; targets?: ReadonlyArray<string | number>; calibration?: "lasting" | "first-year"; commonShock?: number; regime?: "ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987" | "ppa-2020" | ReadonlyArray<"ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987" | "ppa-2020">; steel?: string; vrpRates?: ReadonlyArray<number>; vrpCap?: number; year?: number; horizon?: number; years?: number; scenarios?: number; scenarioFile?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; assumptions?: string | _Assumptions; mode?: "point" | "expected" | "draw"; allPlans?: boolean; seed?: number; workers?: number; premiums?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; creditBalance?: "available" | "used" | "usable"; outcome?: "excess" | "total"; vblFactor?: number | "by-plan" | "by-year"; requirePremiums?: boolean; keepUninsured?: boolean; ordinaryPremiums?: boolean; openingBalances?: boolean; lastFilingWins?: boolean; ignoreEinChanges?: boolean; multipleEmployer?: boolean; planYears?: string | number | ReadonlyArray<number>; where?: string; merge?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2 | ReadonlyArray<string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2>; mergeAsOf?: "start" | "end"; keep?: ReadonlyArray<string>; rates?: string | _Inputs | ReadonlyArray<object> | _ArqueroTable | _Inputs2; map?: string | _Map; premiumMap?: string | _Map; cacheDir?: string; cache?: boolean; onProgress?: ((step: string, done: number, total: number) => void); decimal?: "point" | "comma"; na?: string | number | ReadonlyArray<string | number>; skipBadRows?: boolean }
interface _SimulateResult { filed: _FiledTotals; plan?: _PlanOutlook; assumptions: _ReportedAssumptions; formatVersion: 1; version: string; command: string; options: _Options; warnings: Array<string>; synthetic: boolean; inputs: Array<_InputRecord>; merges?: Array<_MergeCounts>; badRows: Array<_BadRow>; filings: _FilingCounts; checks?: _Checks; start: _Start2; scenarios: number; sample?: _Sample; runs: Array<_SimulatedRun> }
interface _FiledTotals { contributions: null | number; minimum: null | number }
interface _PlanOutlook { runs: Array<_PlanRun>; ein: string; planNumber: string; sponsor: string; isFrozen: boolean; isVblImputed: boolean; history: Array<_FiledYear>; cashBenchmark: number }
interface _PlanRun { label: string; years: Array<_PlanOutlookYear>; later: _Chances; failed: number; left: number }
interface _PlanOutlookYear { year: number; going: number; chances: null | _Chances; minimum: null | _PlanRange; fundedRatio: null | _PlanRange; contribution: null | _PlanRange; premium: null | _PlanRange; aftap: null | _PlanRange }
interface _Chances { minimumDue: number; minimumHigh: number; contributionHigh: number; variablePremium: number; premiumAtCap: number; fundedUnder100: number; fundedUnder80: number; aftapUnder80: number; aftapUnder60: number }
interface _PlanRange { mean: number; p5: number; p50: number; p95: number }
interface _FiledYear { year: number; creditBalance: null | number; required: null | number; minimum: null | number; fundedRatio: null | number; contribution: null | number; premium: null | number; aftap: null | number; participants: null | number; assets: null | number; fundingTarget: null | number; vbl: null | number }
interface _ReportedAssumptions { plans: _Plans4; ppa: _Ppa3; erisa: _Erisa2; friedman: _Friedman2; formatVersion: 1; defaults?: "pang-warshawsky" | "filing"; economy: _Economy3; failure: _Failure2; exits: _Exits2; premiums: _Premiums2; events: _Events2 }
interface _Plans4 { accrualRate?: number; normalCostGrowth: number; participantGrowth: number; capAtDeductible: boolean; retiredPayout: number; otherPayout: number; cashBalancePayout: number; retiredDuration: number; otherDuration: number; activeAccrual: number; expenseRate: number; separatesExpenses: boolean; holdsEstimateToPaid: boolean; yearlyLoss: number; lastingLossShare: number; duration: number; payoutRate: number; averaged?: _Averaged }
interface _Averaged { duration?: number; payoutRate?: number }
interface _Ppa3 { addToPrefunding: number; giveUpBalances: boolean; giveUpLockedBalances: boolean; amortizationYears?: number; longAverageRate?: number; waiverLimit: number; smoothingYears: number; averaged?: _Averaged2 }
interface _Averaged2 { smoothingYears?: number }
interface _Erisa2 { smoothing: _Smoothing2; initialYears: number; rateResetYears: number; midtermRate: number; paysLate: boolean; alternativeMinimum: boolean; waiverLimit?: number }
interface _Smoothing2 { method: "market" | "weighted-average" | "average-ratio" | "moving-average" | "write-up" | "corridor"; years: number; marketWeight: number; turnover: number; lower: number; upper: number; adjustment: number }
interface _Friedman2 { schedule: "increasing" | "level"; years: number; target: number; volatilityCap: boolean; creditBalance: boolean; transition: "target" | "rate" | "none"; reversions: "none" | "required" | "allowed" }
interface _Exits2 { scale: number; probability: number; frozenMultiple: number; fundingSlope: number; sizeSlope: number }
interface _Premiums2 { indexation: number; paidFromAssets: boolean }
interface _Events2 { waiverProbability: number; amendmentProbability: number; amendmentSize: number; shutdownProbability: number; shutdownSize: number }
interface _Start2 { year: number; plans: number; assets: number; vbl: number; paidUnderEstimate?: number }
interface _SimulatedRun { label: string; rule: string; regime: "ppa" | "friedman" | "erisa-1974" | "obra-1987" | "pbgc-1987" | "ppa-2020"; target: null | number; vrpRate: null | number; ignoresPremium?: true; commonShock: number; years: Array<_SimulatedYear>; totals: _Outcomes; change?: _Outcomes; failureRates: Array<_FailureCase> }
interface _SimulatedYear { year: number; fundedRatio: null | _Spread; plans: _Spread; exits: _Spread; premiums: _Spread; reversions: _Spread; minimum: _Spread; contributions: _Spread; expenses: _Spread; participants: _Spread; assets: _Spread; vbl: _Spread; underfunding: _Spread; claims: _Spread; claimsFromLoad: _Spread; claimsFromFunded: _Spread; failures: _Spread; takeovers: _Spread; closingCosts: _Spread; benefits: _Spread; investmentIncome: _Spread; assetsTransferred: _Spread; exitAssets: _Spread }
interface _Spread { p5: number; p50: number; p95: number; mean: number; se: null | number }
interface _Outcomes { premiums: null | _Spread; contributions: null | _Spread; fundedRatio: null | _Spread; claims: null | _Spread; claimsFromLoad: null | _Spread; claimsFromFunded: null | _Spread; closingCosts: null | _Spread; net: null | _Spread; planVolatility: null | _Spread; aggregateVolatility: null | _Spread }
interface _FailureCase { probability: number; claims: _Mean3; participants: number }
interface _Mean3 { mean: number; se: null | number }
interface _InputError2 { name: string; message: string; stack?: string; cause?: unknown }
interface _Rule9 { kind: "minimum"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units9; source: _Source9; multiple?: number; calibration?: _Calibration10; $schema?: string; commonShock?: _CommonShock9 }
interface _Units9 { money: "dollars"; ratios: "fractions" }
interface _Source9 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration10 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock9 { sd: number; years?: number }
interface _Rule10 { kind: "last-year"; outcome: "excess" | "total"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units10; source: _Source10; multiple?: number; calibration?: _Calibration11; $schema?: string; commonShock?: _CommonShock10 }
interface _Units10 { money: "dollars"; ratios: "fractions" }
interface _Source10 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration11 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock10 { sd: number; years?: number }
interface _Rule11 { kind: "recent-average"; outcome: "excess" | "total"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units11; source: _Source11; multiple?: number; calibration?: _Calibration12; $schema?: string; commonShock?: _CommonShock11 }
interface _Units11 { money: "dollars"; ratios: "fractions" }
interface _Source11 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration12 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock11 { sd: number; years?: number }
interface _Rule12 { kind: "tree"; parameters: _Parameters2; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units12; source: _Source12; multiple?: number; calibration?: _Calibration13; $schema?: string; commonShock?: _CommonShock12 }
interface _Parameters2 { balanceShareUsed: number; aftapTarget: number; minimumOnlyBelow: number; blendBelow: number; blendAftapShare: number; fullyFundedAt: number; uvblShares: Array<_UvblShares3>; tncMultiples: Array<_TncMultiples3>; maxp3Shares: Array<_Maxp3Shares3>; speedUpFromRate: number; speedUpFullRate: number; premiumWeights: Array<_PremiumWeights3> }
interface _UvblShares3 { from: number; value: number }
interface _TncMultiples3 { from: number; value: number }
interface _Maxp3Shares3 { from: number; value: number }
interface _PremiumWeights3 { rate: number; weight: number }
interface _Units12 { money: "dollars"; ratios: "fractions" }
interface _Source12 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration13 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock12 { sd: number; years?: number }
interface _Rule13 { multiple: number; kind: "normal-cost"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units13; source: _Source13; calibration?: _Calibration14; $schema?: string; commonShock?: _CommonShock13 }
interface _Units13 { money: "dollars"; ratios: "fractions" }
interface _Source13 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration14 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock13 { sd: number; years?: number }
interface _Rule14 { sigma: number | _Sigma2; intercept: number; terms: Array<_Terms6>; kind: "tobit"; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units14; source: _Source14; factors?: Array<_Factors2>; calibration?: _Calibration15; outcome?: "excess" | "total"; errors?: _Errors4 | _Errors5; $schema?: string; commonShock?: _CommonShock14 }
interface _Sigma2 { intercept: number; terms: Array<_Terms5> }
interface _Terms5 { name: string; coefficient: number; value?: _Value4 | _Value5 | _Value6 | _Args3 | _Args4 }
interface _Value4 { op: "column"; name: string }
interface _Value5 { op: "number"; value: number }
interface _Value6 { op: "is"; args: Array<_Value4 | _Value5 | _Value6 | _Args3 | _Args4>; level: string }
interface _Args3 { op: "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&" | "|" | "log" | "log1p" | "log2" | "log10" | "exp" | "sqrt" | "abs" | "pmax" | "pmin"; args: Array<_Value4 | _Value5 | _Value6 | _Args3 | _Args4> }
interface _Args4 { op: "is.na" | "as.Date" | "startsWith" | "match" | "code" | "compare" | "text" | "%in%"; args: Array<_Value4 | _Value5 | _Value6 | _Args3 | _Args4>; texts?: Array<string> }
interface _Terms6 { name: string; coefficient: number; value?: _Value4 | _Value5 | _Value6 | _Args3 | _Args4 }
interface _Units14 { money: "dollars"; ratios: "fractions" }
interface _Source14 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Factors2 { name: string; value: _Value4 | _Value5 | _Value6 | _Args3 | _Args4; levels: Array<string> }
interface _Calibration15 { intercept: _Intercept3; target: number; year?: number; plans?: number; firstYear?: number }
interface _Intercept3 { point: number; expected: number; draw: number }
interface _Errors4 { dist: "normal" | "logistic" }
interface _Errors5 { dist: "t"; df: number }
interface _CommonShock14 { sd: number; years?: number }
interface _Rule15 { sigma: number; intercept: number; terms: Array<_Terms7>; kind: "two-part"; decision: _Decision3; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units15; source: _Source15; calibration?: _Calibration16; $schema?: string; commonShock?: _CommonShock15 }
interface _Terms7 { name: string; coefficient: number; value?: _Value4 | _Value5 | _Value6 | _Args3 | _Args4 }
interface _Decision3 { intercept: number; terms: Array<_Terms8> }
interface _Terms8 { name: string; coefficient: number; value?: _Value4 | _Value5 | _Value6 | _Args3 | _Args4 }
interface _Units15 { money: "dollars"; ratios: "fractions" }
interface _Source15 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration16 { intercept: _Intercept4; target: number; year?: number; plans?: number; firstYear?: number }
interface _Intercept4 { point: number; expected: number; draw: number }
interface _CommonShock15 { sd: number; years?: number }
interface _Rule16 { multiple: number; kind: "policy"; points: Array<_Points2>; format: "pencon-rule"; formatVersion: 1 | 2 | 3; name: string; units: _Units16; source: _Source16; calibration?: _Calibration17; $schema?: string; commonShock?: _CommonShock16 }
interface _Points2 { fundedRatio: number; contribution: number }
interface _Units16 { money: "dollars"; ratios: "fractions" }
interface _Source16 { description: string; synthetic: boolean; vblFactor?: number; vblFactorByYear?: boolean; vblFactorByPlan?: boolean; [key: string]: unknown }
interface _Calibration17 { target: number; year?: number; plans?: number; firstYear?: number }
interface _CommonShock16 { sd: number; years?: number }
interface _Plan { [key: string]: undefined | null | string | number | boolean }
interface _ProjectionOptions { mode?: "point" | "expected" | "draw"; seed?: number; index?: number; vblFactor?: number | "by-plan" | "by-year" }
interface _Explanation { contribution: number; mrcc: number; branch?: string; terms?: Array<_Terms9>; steps: _Steps }
interface _Terms9 { name: string; value: number; coefficient: number; effect: number }
interface _Steps { [key: string]: number }
interface _ArqueroTable2 { numRows: (() => number); columnNames: (() => Array<string>); array: ((name: string) => unknown) }

export {};
