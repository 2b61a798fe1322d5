// Makes the notebooks ready to run in Jupyter: installs Deno, and registers its kernel for this user.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { installDeno, knownKernels, prepareKernel } from './notebook-kernel.js';

const kernels = knownKernels();
const program = kernels?.deno?.spec.argv[0];
if (program && (!isAbsolute(program) || existsSync(program)))
  console.log(`Jupyter already has Deno's kernel: ${program}`);
else if (kernels) execFileSync('jupyter', ['kernelspec', 'install', '--user', prepareKernel()], { stdio: 'inherit' });
else execFileSync(installDeno(), ['jupyter', '--install', '--force'], { stdio: 'inherit' });

if (!kernels) console.log('Jupyter itself is not on your path. Install it, for example with: pip install jupyterlab');
if (!kernels?.ir)
  console.log('For the notebook in R, run this in R: install.packages("IRkernel"); IRkernel::installspec()');
console.log('Then open the notebooks with: jupyter lab notebooks');
