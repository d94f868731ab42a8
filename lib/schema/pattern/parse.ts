/** The structure of a regular expression. Characters, classes and anchors stay source text for the native engine. */
export type Term =
  | { type: 'atom'; source: string }
  | { type: 'backreference' }
  | { type: 'choice'; options: Term[][] }
  | { type: 'look'; behind: boolean; negated: boolean; body: Term }
  | { type: 'repeat'; min: number; max: number; body: Term };

const CLASS = /\[(?:[^\]\\]|\\.)*\]/s;
const GROUP = /\((?:\?(?:<?[=!]|<[^>]*>|:))?/;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/;
const ESCAPE = /\\(?:k<[^>]*>|\d+|c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/s;
const UNICODE_ESCAPE = /\\[pPu]\{[^}]*\}|\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/;

const tokenizer = (flags: string, ...parts: RegExp[]): RegExp =>
  new RegExp([...parts.map(part => part.source), '.'].join('|'), flags);
const TOKENS = tokenizer('gs', CLASS, GROUP, QUANTIFIER, ESCAPE);
const UNICODE_TOKENS = tokenizer('gsu', CLASS, GROUP, QUANTIFIER, UNICODE_ESCAPE, ESCAPE);
const IS_QUANTIFIER = new RegExp(`^${QUANTIFIER.source}$`);

/** Parses an expression that the native engine has accepted, so it checks no syntax. */
export function parse({ source, unicode }: RegExp): Term {
  const tokens = (source.match(unicode ? UNICODE_TOKENS : TOKENS) ?? []).values();

  function choice(): Term {
    let sequence: Term[] = [];
    const options = [sequence];
    for (const token of tokens) {
      if (token === ')') break;
      if (token === '|') {
        sequence = [];
        options.push(sequence);
      } else {
        const body = IS_QUANTIFIER.test(token) ? sequence.pop() : undefined;
        sequence.push(body ? { type: 'repeat', ...rangeOf(token), body } : term(token));
      }
    }
    return { type: 'choice', options };
  }

  function term(token: string): Term {
    if (/^\(\?<?[=!]$/.test(token)) {
      return { type: 'look', behind: token.includes('<'), negated: token.endsWith('!'), body: choice() };
    }
    if (token.startsWith('(')) return choice();
    return /^\\([1-9]|k<)/.test(token) ? { type: 'backreference' } : { type: 'atom', source: token };
  }

  return choice();
}

function rangeOf(quantifier: string): { min: number; max: number } {
  const [symbol] = quantifier;
  if (symbol !== '{') return { min: symbol === '+' ? 1 : 0, max: symbol === '?' ? 1 : Infinity };
  const [min, max = min] = quantifier.replace(/[{}?]/g, '').split(',');
  return { min: Number(min), max: max === '' ? Infinity : Number(max) };
}
