// Drives a build of pencon from outside, as a user's script does.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { zipSync } from 'fflate';

/** Answers every request with one tiny zip, in place of DOL's site. */
async function withServer(body) {
  const zip = zipSync({ 'synthetic.csv': [Buffer.from('ACK_ID\nsynthetic\n'), { mtime: '2020-01-01' }] });
  const server = createServer((_, response) => response.end(zip)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await body(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close();
  }
}

/**
 * A function that runs one command line of the build at `root`, in `folder`, and gives what it prints. No word of the
 * line may hold a space. The word SERVER stands for the address of a local stand-in for DOL's site.
 */
export function commandLine(root, folder) {
  const inherited = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));
  const env = { ...Object.fromEntries(inherited), PENCON_CACHE: join(folder, 'cache') };
  const run = async (line) => {
    const words = [join(root, 'dist/src/cli/main.js'), ...line.split(' ')];
    return (await promisify(execFile)(process.execPath, words, { cwd: folder, env, maxBuffer: 1 << 28 })).stdout;
  };
  return (line) => (line.includes('SERVER') ? withServer((url) => run(line.replace('SERVER', url))) : run(line));
}
