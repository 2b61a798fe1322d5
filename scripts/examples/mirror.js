// A local stand-in for DOL's site, so that the documented downloads fetch nothing from outside.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';

/** Serves each synthetic file in the folder as a zip under DOL's name for it. The server does not keep Node running. */
export async function mirrorOf(folder) {
  const server = createServer((request, response) => {
    const name = basename(request.url).replace('_Latest.zip', '_synthetic.csv');
    const path = join(folder, name);
    if (!name.endsWith('.csv') || !existsSync(path)) response.writeHead(404).end();
    else response.end(zipSync({ [name]: readFileSync(path) }, { level: 1, mtime: new Date(2020, 0) }));
  });
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
