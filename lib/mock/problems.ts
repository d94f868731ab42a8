// Violations and problems in the forms that Prism's clients read.
import type { Header, Violation } from '../traffic/checker/message.js';
import type { Reply } from './call.js';

const TYPE_BASE = 'https://stoplight.io/prism/errors#';
const MAX_HEADER_LENGTH = 8000;
const WARNINGS = ['deprecated', 'undeclared', 'limit', 'incomplete'];

const PROBLEMS = {
  BAD_REQUEST: [400, 'The request cannot be read'],
  UNAUTHORIZED: [401, 'Credentials are missing'],
  NO_PATH_MATCHED_ERROR: [404, 'No path matches'],
  NO_SERVER_MATCHED_ERROR: [404, 'No server matches'],
  NOT_FOUND: [404, 'Not found'],
  NO_METHOD_MATCHED_ERROR: [405, 'No method matches'],
  NOT_ACCEPTABLE: [406, 'No media type is acceptable'],
  REQUEST_TIMEOUT: [408, 'The request did not arrive in time'],
  CONFLICT: [409, 'It exists already'],
  REQUEST_ENTITY_TOO_LARGE: [413, 'The request is too large'],
  INVALID_CONTENT_TYPE: [415, 'The media type is not documented'],
  UNPROCESSABLE_ENTITY: [422, 'Invalid request'],
  VIOLATIONS: [500, 'Invalid response'],
  NO_RESPONSE_RESPONSE_DEFINED: [500, 'No response is documented'],
  NO_COMPLEX_OBJECT_TEXT: [500, 'An object cannot be sent as text'],
  INTERNAL_ERROR: [500, 'The answer could not be made'],
  BAD_GATEWAY: [502, 'The upstream server failed'],
  GATEWAY_TIMEOUT: [504, 'The upstream server did not answer in time'],
} as const;

export type ProblemType = keyof typeof PROBLEMS;

export const statusOf = (type: ProblemType): number => PROBLEMS[type][0];

export const isError = ({ keyword }: Violation): boolean => !WARNINGS.includes(keyword);

interface Listed {
  location: string[];
  severity: string;
  code: string | number;
  message: string;
}

function listed(violation: Violation): Listed {
  const { place, keyword, message } = violation;
  const [side, part, ...keys] = place;
  const severity = isError(violation) ? 'Error' : 'Warning';
  if (part === 'security') return { location: [side], severity, code: 401, message };
  // A missing parameter is placed where a missing property is: on what lacks it.
  const isMissing = keyword === 'required' && part !== 'body' && message.includes('is required, but missing');
  const names = keys.map((key, index) => (part === 'header' && index === 0 ? String(key).toLowerCase() : String(key)));
  return { location: [side, part, ...(isMissing ? [] : names)], severity, code: keyword, message };
}

/** `sl-violations`, or nothing. A key that nobody declares is valid, and so is not listed. */
export function violationsHeader(violations: readonly Violation[]): Header[] {
  const list = violations.filter(({ keyword }) => keyword !== 'undeclared').map(listed);
  if (list.length === 0) return [];
  const text = JSON.stringify(list).replace(/[^ -~]/g, one => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [
    [
      'sl-violations',
      text.length > MAX_HEADER_LENGTH ? `Too many violations! ${text.slice(0, MAX_HEADER_LENGTH)}` : text,
    ],
  ];
}

export function problem(
  type: ProblemType,
  detail: string,
  violations: readonly Violation[] = [],
  headers: Header[] = [],
): Reply {
  const [status, title] = PROBLEMS[type];
  // The problem of a request does not say of each violation that it is in the request.
  const validation = violations
    .filter(isError)
    .map(listed)
    .map(one => (status < 500 ? { ...one, location: one.location.slice(1) } : one));
  const body = { type: TYPE_BASE + type, title, status, detail, ...(validation.length > 0 && { validation }) };
  return {
    status,
    headers: [['content-type', 'application/problem+json'], ...headers, ...violationsHeader(violations)],
    body: JSON.stringify(body),
    violations,
    // The detail of any other may quote the request.
    problem: status >= 500 ? detail : `${title}.`,
  };
}
