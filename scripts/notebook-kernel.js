// Deno's Jupyter kernel, which runs the TypeScript notebooks. It is large, so `npm ci` does not install it.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The kernel of Deno 2.9.6 can report that a cell is done before it has sent the cell's output, which nbconvert then
// loses. This version sends them in order.
const DENO_VERSION = '2.7.14';

export const TOOLS = fileURLToPath(new URL('../notebooks/.tools', import.meta.url));

/** Installs Deno from npm into notebooks/.tools, unless it is there, and gives the path of its program. */
export function installDeno() {
  const folder = join(TOOLS, 'node_modules', 'deno');
  const deno = join(folder, process.platform === 'win32' ? 'deno.exe' : 'deno');
  if (spawnSync(deno, ['--version'], { encoding: 'utf8' }).stdout?.startsWith(`deno ${DENO_VERSION} `)) return deno;
  mkdirSync(TOOLS, { recursive: true });
  writeFileSync(join(TOOLS, 'package.json'), JSON.stringify({ private: true, dependencies: { deno: DENO_VERSION } }));
  execSync('npm install --prefix . --silent --no-audit --no-fund --ignore-scripts', { cwd: TOOLS, stdio: 'inherit' });
  // On its first run, the package's launcher puts the program for this system beside itself.
  spawnSync(process.execPath, [join(folder, 'bin.cjs'), '--version']);
  return deno;
}

/** Installs Deno and describes its kernel to Jupyter. It gives the folder of that description. */
export function prepareKernel() {
  const folder = join(TOOLS, 'kernels', 'deno');
  const argv = [installDeno(), 'jupyter', '--kernel', '--conn', '{connection_file}'];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'kernel.json'), JSON.stringify({ argv, display_name: 'Deno', language: 'typescript' }));
  return folder;
}

/** The kernels that Jupyter knows, by name, or `undefined` if Jupyter is not installed. */
export function knownKernels() {
  const { status, stdout } = spawnSync('jupyter', ['kernelspec', 'list', '--json'], { encoding: 'utf8' });
  return status === 0 ? JSON.parse(stdout).kernelspecs : undefined;
}
