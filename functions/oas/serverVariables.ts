import { unique } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import type { Finding, Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { templateNames } from '../../lib/http/routes.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isMisspelt } from '../../lib/structure/slips.js';
import { isObject, stringsIn } from '../../lib/text/json.js';
import { listOf, nearest, quote } from '../../lib/text/wording.js';

/** Reports server variables that are undefined or unused, lack a fitting default, or spoil the URL. */
export default defineCheck({
  name: 'serverVariables',
  *check({ description, isOn }) {
    const walk = walkOf(description);
    for (const visit of walk.all('ServerVariable')) {
      const fallback = visit.node.child('default');
      const choices = stringsIn(description.field(visit.node, 'enum').value);
      if (!fallback.exists && !(isOn('oas3-schema') && isMisspelt(fallback, visit, description)))
        yield fallback.finding('The server variable needs "default".');
      if (typeof fallback.value === 'string' && choices.length > 0 && !choices.includes(fallback.value))
        yield fallback.finding(`The default ${quote(fallback.value)} is not in the variable's "enum".`);
    }
    for (const visit of walk.all('Server')) {
      const { node } = visit;
      const variables = description.field(node, 'variables');
      const isUnreadable = variables.exists
        ? !isObject(variables.value) || variables.has('$ref')
        : isMisspelt(variables, visit, description);
      if (node.text('url') === undefined || isUnreadable) continue;
      const faults = mismatches(node.child('url'), variables);
      yield* faults.length > 0 ? faults : spoiltUrl(node.child('url'), variables, description);
    }
  },
});

function mismatches(url: Node, variables: Node): Finding[] {
  const names = unique(templateNames(url.value as string));
  const missing = new Set(names.filter(name => !variables.has(name)));
  const unused = variables.entries().filter(([name]) => !names.includes(name));
  const findings = unused.map(([name, variable]) => {
    const meant = nearest(name, [...missing]);
    if (meant !== undefined) missing.delete(meant);
    const advice = meant === undefined ? 'Use it there, or remove it.' : `Did you mean ${quote(meant)}?`;
    return variable.finding(`The variable ${quote(name)} is not in the server's URL. ${advice}`);
  });
  const listed = listOf([...missing].map(name => quote(`{${name}}`)));
  const advice = String(url.value).includes('{{')
    ? " Double braces are another tool's template, which nothing has filled in."
    : '';
  return missing.size === 0
    ? findings
    : [...findings, url.finding(`The server's "variables" do not define ${listed}.${advice}`)];
}

/** Tries each value of each variable, with the defaults of the others. A URL may be relative. */
function spoiltUrl(url: Node, variables: Node, description: Description): Finding[] {
  const defined = variables.entries().map(([name, entry]) => ({ name, variable: description.resolve(entry) ?? entry }));
  const defaults = new Map(defined.map(({ name, variable }) => [name, variable.text('default')]));
  if ([...defaults.values()].includes(undefined)) return [];
  const blank = defined.find(({ name }) => defaults.get(name) === '');
  const advice = blank ? ` The default of ${quote(blank.name)} is empty: give it a value.` : '';
  for (const { name, variable } of defined) {
    for (const value of [defaults.get(name), ...stringsIn(variable.get('enum'))]) {
      const filled = (url.value as string).replace(
        /\{([^{}]*)\}/g,
        (_, other) => (other === name ? value : defaults.get(other)) ?? '',
      );
      if (!isUrl(filled))
        return [url.finding(`With its variables filled in, the URL is ${quote(filled)}, which is not valid.${advice}`)];
    }
  }
  return [];
}

function isUrl(text: string): boolean {
  try {
    return Boolean(new URL(text, 'ftp://base/'));
  } catch {
    return false;
  }
}
