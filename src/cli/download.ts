import { InputError } from '../common/errors.js';
import { wholeNumber } from '../common/text.js';
import type { DownloadOptions } from '../jobs/download.js';
import { command, type Flags, number } from './options.js';
import { onProgress, show } from './output.js';

export const downloadCommand = command(
  'download',
  "fetch DOL's Form 5500 files",
  'pencon download --years 2009-2019 --out filings',
)
  .requiredOption('--years <years>', 'a year, a range such as 2009-2019, or a list')
  .requiredOption('--out <dir>', 'the folder for the zips')
  .option('--base-url <url>', "the address that holds a folder for each year (default: DOL's)")
  .option('--refresh', 'fetch even the files that are already there')
  .option('--timeout <seconds>', 'how long the server may be silent (default: 30)', number)
  .option('--retries <n>', 'further attempts after a failure (default: 4)', number)
  .action(async ({ json, ...options }: Flags<DownloadOptions>) => {
    const result = await (await import('../jobs/download.js')).download({ ...options, onProgress });
    const lines = result.files.map(
      ({ file, status, bytes }) =>
        `${file}: ${status === 'kept' ? 'already there' : status}, ${wholeNumber(bytes)} bytes`,
    );
    show(result, json, () => lines.join('\n') || 'Nothing was fetched.');
    if (result.missing.length === 0) return;
    const causes = result.missing.map(({ url, cause }) => `\n  ${url}: ${cause}`).join('');
    throw new InputError(
      `Some files are not on the server. Their year may not be published yet: check --years, or try again later.${causes}`,
    );
  });
