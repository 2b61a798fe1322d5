// An excerpt is part of a command's output, in which a line of three dots stands for any number of skipped lines.
const GAP = '...';

const linesOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd());

/** The runs of lines between the gaps. The first is empty if the excerpt opens with a gap, and so is the last. */
function partsOf(excerpt) {
  const parts = [[]];
  for (const line of linesOf(excerpt)) {
    if (line === GAP) parts.push([]);
    else parts.at(-1).push(line);
  }
  return parts;
}

/** Whether the output has the excerpt's lines, in order, and others only where it has a gap. */
export function isExcerptOf(excerpt, output) {
  const [parts, lines] = [partsOf(excerpt), linesOf(output)];
  if (parts.flat().join('') === '') return false;
  let next = 0;
  for (const [index, part] of parts.entries()) {
    const isAt = (start) => part.every((line, i) => lines[start + i] === line);
    let start = index > 0 && index === parts.length - 1 ? Math.max(next, lines.length - part.length) : next;
    while (index > 0 && start < lines.length && !isAt(start)) start++;
    if (!isAt(start)) return false;
    next = start + part.length;
  }
  return next === lines.length;
}

/** The share of their words that two lines have in common, whatever their figures are. The same line scores 2. */
function likeness(one, other) {
  if (one === other) return 2;
  const [a, b] = [one, other].map((line) => new Set(line.replace(/\d[\d,.]*/g, '0').split(/[\s,]+/)));
  return (2 * [...a].filter((word) => b.has(word)).length) / (a.size + b.size);
}

/** The first of the whole numbers from `first` to `last` that scores highest. */
function best(first, last, score) {
  let found = first;
  for (let at = first + 1; at <= last; at++) if (score(at) > score(found)) found = at;
  return found;
}

/** The excerpt with each part replaced by the lines of the output that are most like it. An empty one takes them all. */
export function refreshed(excerpt, output) {
  if (isExcerptOf(excerpt, output)) return excerpt;
  const [parts, lines] = [partsOf(excerpt), linesOf(output)];
  const last = lines.length - 1;
  let next = 0;
  const fresh = parts.map((part, index) => {
    if (part.length === 0 || next > last) return [];
    const start = index === 0 ? 0 : best(next, last, (at) => likeness(part[0], lines[at]));
    const drift = (at) => Math.abs(at - start + 1 - part.length);
    let end = best(start, last, (at) => likeness(part.at(-1), lines[at]) - drift(at) / 10);
    // A paragraph may be wrapped anew, and must not stop in the middle of a sentence.
    if (part.at(-1).endsWith('.')) while (lines[end + 1] && !lines[end].endsWith('.')) end++;
    if (index === parts.length - 1) end = last;
    next = end + 1;
    return lines.slice(start, next);
  });
  return `${fresh.flatMap((part, index) => (index > 0 ? [GAP, ...part] : part)).join('\n')}\n`;
}
