import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { wilsonInterval } from './sample.js';

const MISSED = { Survived: 'survived', NoCoverage: 'no test runs it' };
const isKilled = ({ status }) => status === 'Killed' || status === 'Timeout';
const brief = (code) => code.replace(/\s+/g, ' ').replace(/(?<=^.{90}).{4,}/, '...');

/**
 * Killed mutants as a percentage of the killed, the survivors and those that no test runs, as Stryker defines its
 * score.
 */
function scoreOf(mutants) {
  const killed = mutants.filter(isKilled).length;
  const counted = killed + mutants.filter(({ status }) => status in MISSED).length;
  const score = counted > 0 ? (100 * killed) / counted : 100;
  return {
    killed,
    counted,
    score,
    text: `${score.toFixed(1).padStart(5)}%  ${`${killed} of ${counted}`.padStart(12)} killed`,
  };
}

function missedIn(file, mutants) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return mutants
    .filter(({ status }) => status in MISSED)
    .sort(({ location: { start: a } }, { location: { start: b } }) => a.line - b.line || a.column - b.column)
    .map(({ location: { start, end }, replacement, status }) => {
      const spanned = lines.slice(start.line - 1, end.line);
      spanned.push(spanned.pop().slice(0, end.column - 1));
      const original = spanned.join('\n').slice(start.column - 1);
      return `${file}:${start.line}  ${brief(original)}  =>  ${brief(replacement)}  (${MISSED[status]})`;
    });
}

function sampleText({ killed, counted }, population) {
  const [lower, upper] = wilsonInterval(killed, counted).map((share) => `${(100 * share).toFixed(1)}%`);
  return `This is a sample of the ${population} mutants. The 95% interval of their score is ${lower} to ${upper}.`;
}

/**
 * Each mutant that was missed, the tests that were left out, and the score of each file and of the whole. `population`
 * counts the mutants that these were drawn from.
 */
export function summary(mutants, notesFile, population) {
  const isSample = mutants.length < population;
  const fileOf = ({ fileName }) => relative('.', fileName);
  const byFile = [...new Set(mutants.map(fileOf))]
    .sort()
    .map((file) => [file, mutants.filter((one) => fileOf(one) === file)]);
  const whole = scoreOf(mutants);
  const crashed = mutants.filter(({ status }) => status === 'RuntimeError').length;
  const endless = mutants.filter(({ status }) => status === 'Timeout').length;
  const lines = [
    ...byFile.flatMap(([file, own]) => missedIn(file, own)),
    '',
    ...JSON.parse(readFileSync(notesFile, 'utf8')).leftOut.map((test) => `Left out: ${test}`),
    ...(crashed > 0 ? [`Not counted: ${crashed} that crashed the test process.`] : []),
    ...(endless > 0 ? [`Counted as killed: ${endless} that ran out of time.`] : []),
    ...(isSample ? [] : byFile).map(([file, own]) => `${scoreOf(own).text} in ${file}`),
    `${whole.text} in all`,
    ...(isSample ? [sampleText(whole, population)] : []),
  ];
  return { text: lines.join('\n'), score: whole.score };
}
