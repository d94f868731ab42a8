import { decompress } from '../../cli/io/codings.js';
import { SourceFile } from '../../lib/document/node.js';
import { checkTraffic } from '../../lib/traffic/check.js';
import { inferDescription } from '../../lib/traffic/infer/infer.js';
import { readRecording } from '../../lib/traffic/recording/read.js';
import { descriptionOf } from './messages.js';

const pairs = object => Object.entries(object).map(([name, value]) => ({ name, value }));
const textOf = body => (typeof body === 'string' ? body : JSON.stringify(body));

/** A HAR entry for `METHOD url`. A path alone is on api.test. */
export function entry(
  line,
  {
    headers = {},
    body,
    type = 'application/json',
    status = 200,
    reply,
    replyType = 'application/json',
    replyHeaders = {},
  } = {},
) {
  const [method, url] = line.split(' ');
  return {
    request: {
      method,
      url: url.startsWith('/') ? `https://api.test${url}` : url,
      headers: pairs(headers),
      ...(body !== undefined && { postData: { mimeType: type, text: textOf(body) } }),
    },
    response: {
      status,
      headers: pairs(replyHeaders),
      content: { mimeType: replyType, text: reply === undefined ? undefined : textOf(reply) },
    },
  };
}

export const har = (...entries) => ({ log: { version: '1.2', entries } });

export const collection = (item, more = {}) => ({ info: { name: 'Shop', schema: 'collection/v2.1.0' }, item, ...more });

export const saved = (name, code, body) => ({
  name,
  code,
  header: [{ key: 'Content-Type', value: 'application/json' }],
  body: textOf(body),
});

export const read = data => readRecording(new SourceFile('in.json', data).root, { decompress });

export const check = (api, recording) => checkTraffic(descriptionOf(api), [read(recording)]);

export const infer = (recording, options) => inferDescription([read(recording)], options).description;
