#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError, lackOfMemory, OutsideError } from '../common/errors.js';
import { VERSION } from '../common/version.js';
import { discardUnfinished } from '../tables/output.js';
import { backtestCommand } from './backtest.js';
import { calibrateCommand } from './calibrate.js';
import { downloadCommand } from './download.js';
import { fitCommand } from './fit.js';
import { refuseRepeatedFlags } from './options.js';
import { endProgress, tell } from './output.js';
import { predictCommand } from './predict.js';
import { prepareCommand } from './prepare.js';
import { reversionCommand } from './reversion.js';
import { runCommand } from './run.js';
import { sampleCommand } from './sample.js';
import { simulateCommand } from './simulate.js';

const program = new Command('pencon')
  .description("Estimate US employers' contributions to defined-benefit pension plans.")
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError('Add --help to see the options.')
  .addHelpText(
    'after',
    '\nExample:\n  pencon run --out results    (on the synthetic sample; then open results/report.html)',
  );

// Each command imports its job only when it runs, so that the small ones start quickly.
for (const one of [
  runCommand,
  downloadCommand,
  sampleCommand,
  prepareCommand,
  fitCommand,
  calibrateCommand,
  predictCommand,
  simulateCommand,
  backtestCommand,
  reversionCommand,
]) {
  program.addCommand(refuseRepeatedFlags(one.copyInheritedSettings(program)));
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { code, syscall, message, stack } = error as NodeJS.ErrnoException;
  // The reader of our output has all that it wants, as with `| head`.
  if (code === 'EPIPE') return 0;
  const isExpected = error instanceof InputError || error instanceof OutsideError || syscall !== undefined;
  tell(`Error: ${isExpected ? message : `this is a fault in pencon; please report it.\n${stack ?? error}`}`);
  return error instanceof InputError ? 2 : 1;
}

for (const [signal, code] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
  process.once(signal, () => process.exit(code));
}
process.once('exit', () => {
  endProgress();
  discardUnfinished();
});
process.stdout.on('error', (error) => process.exit(exitCodeOf(error)));

await program.parseAsync().catch((error) => {
  process.exitCode = exitCodeOf(lackOfMemory(error) ?? error);
  if (!(error instanceof CommanderError)) process.stdin.destroy();
});
