import * as cases from 'case-anything';

export interface Case {
  name: string;
  convert: (text: string, options: { keep: string[] }) => string;
  /** What passes for it where the document sets the style. Digits and acronyms are the author's choice. */
  looks?: RegExp;
}

/** Of two that fit equally many names, the earlier dominates. */
export const CASES: readonly Case[] = [
  { name: 'camelCase', convert: cases.camelCase, looks: /^[a-z\d][a-zA-Z\d]*$/ },
  { name: 'snake_case', convert: cases.snakeCase, looks: /^[a-z\d]+(_+[a-z\d]+)*_?$/ },
  { name: 'kebab-case', convert: cases.kebabCase, looks: /^[a-z\d]+(-[a-z\d]+)*$/ },
  { name: 'PascalCase', convert: cases.pascalCase, looks: /^[A-Z\d][a-zA-Z\d]*$/ },
  { name: 'Train-Case', convert: cases.trainCase, looks: /^[A-Z\d][a-zA-Z\d]*(-[A-Z\d][a-zA-Z\d]*)*$/ },
  { name: 'CONSTANT_CASE', convert: cases.constantCase, looks: /^[A-Z\d]+(_[A-Z\d]+)*$/ },
  { name: 'Ada_Case', convert: cases.adaCase },
  { name: 'COBOL-CASE', convert: cases.cobolCase },
  { name: 'Dot.notation', convert: cases.dotNotation },
  { name: 'Space case', convert: cases.spaceCase },
  { name: 'Capital Case', convert: cases.capitalCase },
  { name: 'lower case', convert: cases.lowerCase },
  { name: 'UPPER CASE', convert: cases.upperCase },
];

const SYNONYMS = new Map([
  ['uppercamelcase', 'pascalcase'],
  ['capitalkebabcase', 'traincase'],
]);
const MAX_PASSES = 4;
// Brackets, dots, slashes and the like give a name a structure, as in `filter[name]` or `repos/list`.
const WORDS = /[\w$@ -]+/g;

const letters = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace('kebap', 'kebab');

/** However the name is itself spelt: `kebab-case` or `kebabCase`. */
export const caseNamed = (name: string): Case | undefined =>
  CASES.find(known => letters(known.name) === (SYNONYMS.get(letters(name)) ?? letters(name)));

const withoutSigil = (name: string): string => name.replace(/^[$@_]+/, '');

/**
 * Converts a name without the digits that are part of a word, as in `s3`, `i18n` or `2fa`, and puts them back at the same
 * letters. The library would make each a word of its own.
 */
function aroundDigits(name: string, convert: (name: string) => string): string {
  const isMixed = /[a-z]/.test(name);
  const [before, behind] = [new Map<number, string>(), new Map<number, string>()];
  const bare = name.replace(/\d+/g, (digits, offset: number) => {
    const letters = name.slice(0, offset).replace(/[^a-z]/gi, '').length;
    const rest = name.slice(offset + digits.length);
    if (/[a-z]/i.test(name.charAt(offset - 1))) {
      behind.set(letters - 1, digits);
      // Capitals on both sides would run together, as in `S3URL`. One alone ends the word, as in `B2BOrder`.
      return isMixed && /^[A-Z]{2,}(?![a-z])/.test(rest) && !name.includes(' ') ? '_' : '';
    }
    if (!(isMixed ? /^[a-z]/ : /^[A-Z]/).test(rest)) return digits;
    before.set(letters, digits);
    return '';
  });
  let index = -1;
  return convert(bare).replace(/[a-z]/gi, letter => {
    index++;
    return (before.get(index) ?? '') + letter + (behind.get(index) ?? '');
  });
}

/** Keeps a leading `$`, `@` or `_`. A name beyond ASCII stays, since the library would drop its letters. */
export function toCase(name: string, { convert }: Case, keep: string[] = []): string {
  let text = withoutSigil(name);
  const sigil = name.slice(0, name.length - text.length);
  if (!/^[ -~]*$/.test(text) || !/[a-z]/i.test(text) || /^[-+]/.test(text)) return name;
  // One pass is not always stable: `a_b_c` gives `aBC`, and that gives `aBc`.
  for (let pass = 0, previous = ''; pass < MAX_PASSES && text !== previous; pass++) {
    previous = text;
    text = text.replace(/[^[\]]+/g, part => aroundDigits(part, bare => convert(bare, { keep: ['$', '@', ...keep] })));
  }
  return sigil + text;
}

const looksLike = (words: string, { looks }: Case): boolean =>
  withoutSigil(words) === '' || looks?.test(withoutSigil(words)) === true;

export const fitsCase = (name: string, style: Case): boolean =>
  (name.match(WORDS) ?? []).every(words => looksLike(words, style));

/** Changes only the parts that do not look like the style. */
export const nudgeToCase = (name: string, style: Case): string =>
  /^[ -~]*$/.test(name) ? name.replace(WORDS, words => (looksLike(words, style) ? words : toCase(words, style))) : name;

/** The style that most names fit, if over half of them do. */
export function dominantCase(names: string[]): Case | undefined {
  const counts = CASES.map(style => (style.looks ? names.filter(name => fitsCase(name, style)).length : 0));
  const most = Math.max(...counts);
  return most * 2 > names.length ? CASES[counts.indexOf(most)] : undefined;
}
