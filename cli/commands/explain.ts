import type { Command } from 'commander';
import picocolors from 'picocolors';
import { Failure } from '../../lib/text/failure.js';
import { didYouMean, listOf, quote } from '../../lib/text/wording.js';
import { isColoured } from '../io/colour.js';
import { DOCS_FOLDER, documentedRules, indexOfRules, pageOf } from '../io/rule-pages.js';
import type { Outcome } from '../report/exit-code.js';
import { indexAsText, pageAsText } from '../report/pages.js';

export function define(command: Command): void {
  command.description("print a rule's page, or list the rules").argument('[rule]', 'its name, as a finding gives it');
}

export async function run([rule]: string[]): Promise<Outcome> {
  const rules = documentedRules();
  if (rule !== undefined && !rules.includes(rule))
    throw new Failure(`No rule is named ${quote(rule)}.${advice(rule, rules)}`);
  const { bold } = picocolors.createColors(isColoured());
  const text = rule === undefined ? indexAsText(indexOfRules(), bold) : pageAsText(pageOf(rule), bold);
  process.stdout.write(text.includes('(docs/') ? `${text}\nThe folder docs is ${DOCS_FOLDER}\n` : text);
  return {};
}

function advice(name: string, rules: string[]): string {
  // A shell takes `$ref` for a variable.
  const unquoted = rules.find(rule => rule.replace('$ref', '') === name);
  if (unquoted) return ` Did you mean '${unquoted}'? It needs the quotes in a shell.`;
  const holding = name.length > 2 ? rules.filter(rule => rule.toLowerCase().includes(name.toLowerCase())) : [];
  if (holding.length > 0) return ` Did you mean ${listOf(holding.map(quote), 'or')}?`;
  return didYouMean(name, rules) || ' Only the rules of this package have pages: "spectral-strict explain" lists them.';
}
