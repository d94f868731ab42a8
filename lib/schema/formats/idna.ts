// IDNA 2008, as far as the Unicode properties of regular expressions can tell. What would need a table passes.

/** What RFC 5891 and RFC 5892 forbid in a label. */
const FORBIDDEN = [
  /^[-\p{M}]|-$|^..--/u,
  // All but letters, marks, digits, the listed exceptions, and characters newer than the engine.
  /[^\p{L}\p{Mn}\p{Mc}\p{Nd}\p{Cn}\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb\u200c-\u200d-]/u,
  /[\u0640\u07fa\u3031-\u3035\u303b]|\u302e|\u302f/,
  // Signs that are allowed only among certain letters: the middle dot, keraia, geresh and the katakana dot.
  /(?<!l)\u00b7|\u00b7(?!l)/i,
  /\u0375(?!\p{sc=Greek})/u,
  /(?<!\p{sc=Hebrew})[\u05f3\u05f4]/u,
  /^(?!.*[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]).*\u30fb/u,
  // Both sets of Arabic digits.
  /^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]/,
  // A joiner follows a virama, which is a mark. A non-joiner may also follow a letter of a cursive script.
  /(?<!\p{M})\u200d|(?<=^|\p{ASCII})\u200c/u,
];

const RIGHT_TO_LEFT = /(?=\p{L})[\u0590-\u08ff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export const isUnicodeLabel = (label: string): boolean => !FORBIDDEN.some(pattern => pattern.test(label));

/** RFC 5893: in a name with right-to-left letters, each label starts with a letter, and keeps to one direction. */
export function obeysBidiRule(labels: string[]): boolean {
  if (!labels.some(label => RIGHT_TO_LEFT.test(label))) return true;
  return labels.every(label => {
    if (/^[\d\u0660-\u0669\u06f0-\u06f9]/.test(label)) return false;
    const mixesDigits = /\d/.test(label) && /[\u0660-\u0669]/.test(label);
    return !mixesDigits && !(RIGHT_TO_LEFT.test(label) && /[a-z]/i.test(label));
  });
}
