import { MIMEType } from 'whatwg-mimetype';
import { memoize } from '../../document/memo.js';
import { memoizeText } from '../../text/memo.js';

export interface MediaType {
  /** In lower case, without parameters. */
  essence: string;
  parameters: ReadonlyMap<string, string>;
}

// These tell how the bytes are laid out, not what they mean.
const OF_LAYOUT = ['charset', 'boundary'];

export const parseMediaType = memoizeText((text): MediaType | undefined => {
  const parsed = MIMEType.parse(text);
  return parsed ? { essence: parsed.essence, parameters: new Map(parsed.parameters.entries()) } : undefined;
});

/** An Encoding Object may list several, and some authors do so in a key of `content`. */
export const rangesIn = (list: string): MediaType[] =>
  (list.match(/(?:[^,"]|"[^"]*")+/g) ?? []).flatMap(text => parseMediaType(text) ?? []);

const rangesOf = memoize(({ mediaType }: { mediaType: string }) => rangesIn(mediaType));

/** How closely a range fits what was sent: 0 if not at all. A parameter that was not sent is no objection. */
export function closeness(range: MediaType, sent: MediaType): number {
  const [type, subtype = ''] = sent.essence.split('/');
  const wider = ['*/*', `${type}/*`, `${type}/*${/\+.*/.exec(subtype)?.[0] ?? ''}`, sent.essence];
  let score = (wider.lastIndexOf(range.essence) + 1) * 100;
  for (const [name, value] of score > 0 ? range.parameters : []) {
    const own = sent.parameters.get(name);
    if (own?.toLowerCase() === value.toLowerCase()) score += OF_LAYOUT.includes(name) ? 1 : 10;
    else if (own === undefined || OF_LAYOUT.includes(name)) score -= 1;
    else return 0;
  }
  return score;
}

/** Those of the contents that fit best. There are several if they differ in a parameter that was not sent. */
export function contentsFor<T extends { mediaType: string }>(sent: MediaType, contents: readonly T[]): T[] {
  const scores = contents.map(content => Math.max(0, ...rangesOf(content).map(range => closeness(range, sent))));
  const best = Math.max(...scores);
  return contents.filter((_, index) => best > 0 && scores[index] === best);
}
