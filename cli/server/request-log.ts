// One line for each request, with nothing in it that may be a credential.
import type { Call, Reply, Request } from '../../lib/mock/call.js';
import { isError } from '../../lib/mock/problems.js';
import { plain, withArticle } from '../../lib/text/wording.js';
import type { Violation } from '../../lib/traffic/checker/message.js';
import { isSecretName } from '../../lib/traffic/recording/secrets.js';

export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;
export type Level = (typeof LEVELS)[number];

const MAX_LISTED = 5;
const FLUSH_MS = 25;
// A JSON Web Token, or a long run of letters and digits.
const TOKEN = /eyJ[\w.-]{10,}|(?=[a-z_]*\d)\w{25,}/gi;
// The value that a message quotes, with the advice after it, up to the place at its end.
const SENT_VALUE = /, (but is|as) (?!an? |null)(?:the (\w+) )?(?:"|[[{\d-]|true|false).*?( \(At \/[^()]*\)|)$/s;

export type Outcome = Pick<Reply, 'status' | 'violations' | 'problem'>;

/** A message with the type of what was sent, and never its value. */
export const safeMessage = ({ message }: Violation): string =>
  message
    .replace(SENT_VALUE, (_, __, type, place) => `${type ? `, but is ${withArticle(type)}` : ''}.${place}`)
    .replace(TOKEN, '***');

/** Without its query, and without the parameters that are named as secrets. */
export function safePath({ path }: Request, call?: Call): string {
  let shown = path;
  for (const [name, value] of call?.pathValues ?? []) if (isSecretName(name)) shown = shown.replaceAll(value, '***');
  if (shown.includes('eyJ') || /\w{25}/.test(shown)) shown = shown.replace(TOKEN, '***');
  return /^[ -~]{0,200}$/.test(shown) ? shown : plain(shown, 200);
}

export class RequestLog {
  private pending = '';
  private timer: NodeJS.Timeout | undefined;
  private second = 0;
  private clock = '';
  private readonly lowest: number;

  constructor(
    level: Level,
    private readonly write: (text: string) => void,
  ) {
    this.lowest = LEVELS.indexOf(level);
  }

  request(request: Request, call: Call | undefined, { status, violations, problem }: Outcome): void {
    const isFaulty = problem !== undefined || violations.length > 0;
    const hasErrors = problem !== undefined || violations.some(isError);
    let level: Level = isFaulty ? 'warn' : 'info';
    if (hasErrors) level = 'error';
    if (LEVELS.indexOf(level) < this.lowest) return;
    const line = `${request.method} ${safePath(request, call)} ${status}`;
    if (!isFaulty) {
      this.add(line);
      return;
    }
    const more = violations.length > MAX_LISTED ? [`And ${violations.length - MAX_LISTED} more.`] : [];
    const said = [...violations.slice(0, MAX_LISTED).map(safeMessage), ...more].join(' ');
    this.add(
      `${line} ${plain(status >= 500 && problem ? `${problem} ${said}`.trim() : said || String(problem), 2000)}`,
    );
  }

  say(level: Level, text: string): void {
    if (LEVELS.indexOf(level) >= this.lowest) this.add(plain(text, 2000));
  }

  readonly flush = (): void => {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.pending) this.write(this.pending);
    this.pending = '';
  };

  /** Lines are written together, since one write costs as much as a whole answer. */
  private add(line: string): void {
    const now = Date.now();
    if (now - this.second >= 1000) {
      this.second = now - (now % 1000);
      this.clock = new Date(now).toTimeString().slice(0, 8);
    }
    this.pending += `${this.clock} ${line}\n`;
    this.timer ??= setTimeout(this.flush, FLUSH_MS);
  }
}
