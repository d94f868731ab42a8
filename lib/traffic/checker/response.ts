import type { Operation, Response } from '../../http/node-model.js';
import { listOf, plain } from '../../text/wording.js';
import { checkBody, hasBody } from './body.js';
import type { Context } from './context.js';
import type { ResponseMessage, Violation } from './message.js';
import { checkParameters, headerPairs } from './parameters.js';

/** The exact status goes before its range, and that before `default`. */
export function responseFor({ responses }: Operation, status: number): Response | undefined {
  const codes = [String(status), `${String(status).charAt(0)}xx`, 'default'];
  return codes.map(code => responses.find(response => response.code.toLowerCase() === code)).find(Boolean);
}

/** What is wrong with a response of this operation. */
export function checkResponse(operation: Operation, message: ResponseMessage, context: Context): Violation[] {
  const { status, headers } = message;
  const response = responseFor(operation, status);
  if (!response) {
    const codes = operation.responses.map(({ code }) => plain(code));
    const known = codes.length > 0 ? ` It lists ${listOf(codes)}.` : '';
    return [
      { place: ['response', 'status'], keyword: 'status', message: `Status ${status} is not documented.${known}` },
    ];
  }
  const declared = response.headers.filter(({ name }) => name.toLowerCase() !== 'content-type');
  const pairs = declared.length > 0 ? headerPairs(headers) : [];
  const isChecked = hasBody(message) && operation.method.toLowerCase() !== 'head';
  const inBody = isChecked ? checkBody(message, response.contents, 'response', context) : [];
  // Other responses of the operation may well have that media type.
  const withStatus = (violation: Violation): Violation =>
    violation.keyword === 'contentType'
      ? { ...violation, message: violation.message.replace(/\.$/, ` for status ${status}.`) }
      : violation;
  return [
    ...checkParameters(declared, { side: 'response', location: 'header', pairs }, context),
    ...inBody.map(withStatus),
  ];
}
