export { checkFolder, checkOutputs, makeFolder } from './output/paths.js';
export { writeFolder, writeRecorded } from './output/recorded.js';
export { discardUnfinished, type OutputFile, writeFiles } from './output/transaction.js';
