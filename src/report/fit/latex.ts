/** Pairs each character with the word at the same place in a list, as `wrap` writes that word. */
function spelt(characters: string, words: string, wrap: (word: string) => string): [string, string][] {
  const list = words.split(' ');
  return [...characters].map((character, i) => [character, wrap(list[i])]);
}

const asText = (name: string): string => `\\${name}{}`;
const asMath = (name: string): string => `$\\${name}$`;

/** The characters that pdflatex would misread or refuse, written with commands that need no package. */
const SYMBOLS = new Map([
  ...[...'&%$#_{}'].map((character): [string, string] => [character, `\\${character}`]),
  ...spelt('\\~^<>|', 'textbackslash textasciitilde textasciicircum textless textgreater textbar', asText),
  ...spelt(
    'ßæÆœŒøØłŁı§¶£€¥¢©®™°…†‡•‰',
    'ss ae AE oe OE o O l L i S P pounds texteuro textyen textcent copyright ' +
      'textregistered texttrademark textdegree dots dag ddag textbullet textperthousand',
    asText,
  ),
  ...spelt(
    'αβγδεζηθικλμνξπρςστυφχψω',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho ' +
      'varsigma sigma tau upsilon phi chi psi omega',
    asMath,
  ),
  ...spelt('ΓΔ∆ΘΛΞΠΣΥΦΨΩ', 'Gamma Delta Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega', asMath),
  ...spelt(
    '≥≤≠≈±×÷·√∞→←↑↓∈∑∂′¬',
    'geq leq neq approx pm times div cdot surd infty rightarrow leftarrow uparrow downarrow ' +
      'in Sigma partial prime neg',
    asMath,
  ),
  ...spelt('ΑΒΕΖΗΙΚΜΝΟΡΤΧο', 'A B E Z H I K M N O P T X o', String),
  ...spelt('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻', '0 1 2 3 4 5 6 7 8 9 + -', (mark) => `$^{${mark}}$`),
  ...spelt('₀₁₂₃₄₅₆₇₈₉₊₋ₜᵢ', '0 1 2 3 4 5 6 7 8 9 + - t i', (mark) => `$_{${mark}}$`),
  ...spelt('[−–—‘’“”⁄‐', "{[} $-$ -- --- ` ' `` '' / -", String),
  ['"', '\\texttt{\\char34}'],
]);

/** The commands for the accents that Unicode writes as marks after a letter. */
const ACCENTS = new Map(
  spelt(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327',
    '` \' ^ ~ = u . " r H v d c',
    String,
  ),
);

/**
 * A character with no command is shown by its number in Unicode, so that the table compiles and the gap can be seen.
 */
function byNumber(character: string): string {
  return `{[}U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
}

function latexCharacter(character: string): string {
  const known = SYMBOLS.get(character);
  if (known !== undefined) return known;
  if (/^[ -~]$/.test(character)) return character;
  const parts = [...character.normalize('NFKD')];
  const [letter, ...marks] = parts;
  if (/^[a-z]$/i.test(letter) && marks.length > 0 && marks.every((mark) => ACCENTS.has(mark)))
    return marks.reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, letter);
  return letter === character ? byNumber(character) : parts.map(latexCharacter).join('');
}

/** Any text as LaTeX that prints it, under pdflatex with no package. */
export function latex(plain: string): string {
  const characters = [
    ...plain
      .normalize('NFC')
      .replace(/\s+/g, ' ')
      .replace(/\p{Cf}/gu, ''),
  ];
  // A star after the end of a row would be read as part of that command, and "--" or "?`" would merge into one sign.
  return characters
    .map(
      (character, i) =>
        (/^(\*|--|[!?]`)$/.test((characters[i - 1] ?? '') + character) ? '{}' : '') + latexCharacter(character),
    )
    .join('');
}
