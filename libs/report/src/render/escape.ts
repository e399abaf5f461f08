/** Text on one line, without the characters that XML forbids, that steer a terminal or that reverse what follows. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}

/** Text for HTML content or a quoted attribute. */
export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text for a Markdown paragraph, heading or cell, which starts no list and becomes no link or formula. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .trim()
    .replace(/[\\`*_[\]<>|&~$#@]|:(?=\/\/)|(?<=www)\.|^[-+=](?![\d.])|(?<=^\d+)[.)](?= |$)/gi, '\\$&');
}

const LATEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '"': '\\texttt{\\char34}',
  // After a row's closing \\ these would be read as its options.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '±': '$\\pm$',
  '−': '$-$',
  '×': '$\\times$',
  '≈': '$\\approx$',
  '≤': '$\\leq$',
  '≥': '$\\geq$',
  '†': '\\dag{}',
  '‡': '\\ddag{}',
  α: '$\\alpha$',
  γ: '$\\gamma$',
  '\ufffd': '?',
};

/** Text for LaTeX. Letters beyond Latin pass through, for XeLaTeX or LuaLaTeX. */
export function escapeLatex(text: string): string {
  return printable(text).replace(/-(?=-)|[^-]/gu, (character) => {
    if (character === '-') return '-{}';
    return LATEX[character] ?? ('#$%&_{}'.includes(character) ? `\\${character}` : character);
  });
}
