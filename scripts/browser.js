// Opens reports in Chromium, as on a laptop, a phone and paper, and fails on an error, an outside request,
// anything cut off, a fold that does not print, or an opening that runs past the laptop's first screen.
// Arguments: HTML files (default: those under reports/). With --picture, also redraws the README's picture.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const inReports = (path) => fileURLToPath(new URL(`../reports/${path}`, import.meta.url));
const named = process.argv.slice(2).filter((argument) => argument !== '--picture');
const files =
  named.length > 0
    ? named.map((file) => resolve(file))
    : ['sample', 'simulation', 'reversion'].map((name) => inReports(`${name}/report.html`));
const HEIGHT = 800;
const VIEWS = [
  ['screen', 1280],
  ['screen', 360],
  ['print', 700],
];

/* global document */
function faultsOnPage(isPrint) {
  const page = document.documentElement;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const faults = [];
  if (page.clientWidth > 1200 && all('.abreast').some((one) => one.getBoundingClientRect().bottom > page.clientHeight))
    faults.push('the opening runs past the first screen');
  if (!isPrint) for (const fold of all('details')) fold.open = true;
  if (all('details > *').some((part) => !part.checkVisibility())) faults.push('a folded part stays hidden');
  if (page.scrollWidth > page.clientWidth) faults.push('the page overflows');
  if (/\bNaN\b|\bundefined\b|\[object /.test(document.body.innerText)) faults.push('a value is missing');
  for (const box of all('.scroll, th, td, pre').filter((one) => one.scrollWidth > one.clientWidth + 1))
    faults.push(`${box.closest('figure')?.id ?? 'a command'} is cut off`);
  for (const label of all('svg text')) {
    const [box, frame] = [label, label.ownerSVGElement].map((element) => element.getBoundingClientRect());
    if (box.width > 0 && Math.max(frame.left - box.left, box.right - frame.right, box.bottom - frame.bottom) > 2)
      faults.push(`the label "${label.textContent}" is cut off`);
  }
  return [...new Set(faults)];
}

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ??
    execFileSync('sh', ['-c', 'command -v chromium || command -v chromium-browser || command -v google-chrome'], {
      encoding: 'utf8',
    }).trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
});
for (const [file, [media, width]] of files.flatMap((one) => VIEWS.map((view) => [one, view]))) {
  const [page, url, faults] = [
    await browser.newPage({ viewport: { width, height: HEIGHT } }),
    pathToFileURL(file).href,
    [],
  ];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.route(
    (address) => address.href !== url,
    (route) => {
      faults.push(`it requests ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.emulateMedia({ media });
  await page.goto(url);
  faults.push(...(await page.evaluate(faultsOnPage, media === 'print')));
  if (faults.length > 0) process.exitCode = 1;
  console.log(`${file}, ${media} at ${width}px: ${faults.join('; ') || 'no faults'}`);
  await page.close();
}
if (process.argv.includes('--picture')) {
  const page = await browser.newPage({ viewport: { width: 1280, height: HEIGHT } });
  await page.goto(pathToFileURL(inReports('sample/report.html')).href);
  await page.screenshot({ path: inReports('sample.png') });
}
await browser.close();
