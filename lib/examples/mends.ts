// The mistakes in an example that need no judgement: quotes around a scalar, and a slip in a key.
import { groupBy, unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import { type Fix, Node } from '../document/node.js';
import { meantName } from '../schema/spelling.js';
import type { Change } from '../text/edit/change.js';
import { isObject, isSameData, isString, type JsonObject, type Key, setKey } from '../text/json.js';
import { type Syntax, textOf } from '../text/syntax.js';
import { clearSlip } from '../text/wording.js';
import type { Complaint } from './complaint.js';
import { judge } from './judge.js';
import { type ExampleSite, exampleSites } from './sites.js';

// Without an exponent, which YAML 1.1 reads otherwise.
const SPELT_SCALAR = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/;

interface Mend {
  change: Change;
  /** The key and the value afterwards. */
  key: Key | undefined;
  value: unknown;
}

type Mends = ReadonlyMap<Node, Mend>;

const sitesByValue = memoize((description: Description) => groupBy(exampleSites(description), site => site.value));

function complaintsOn(site: ExampleSite): Complaint[] {
  const { invalid, undeclared } = judge(site);
  return [...invalid, ...undeclared];
}

export class Mender {
  constructor(private readonly syntaxOf: (node: Node) => Syntax | undefined) {}

  /** Undefined unless the mend leaves nothing wrong with this part, in every use of the example. */
  fixFor(node: Node, site: ExampleSite): Fix | undefined {
    const mend = this.wantedBy(site).get(node);
    if (!mend) return undefined;
    const uses = [site];
    for (let outer: Node | undefined = node; outer; outer = outer.parent)
      uses.push(...(sitesByValue(site.schema.description).get(outer) ?? []));
    const suits = (use: ExampleSite): boolean => {
      const own = this.wantedBy(use).get(node);
      return own ? isSameData(own.change, mend.change) && this.curedIn(use).has(node) : isIndifferent(use, node, mend);
    };
    // A default is a part of the contract.
    return unique(uses).every(suits) ? { isSafe: !site.isDefault, edits: [node.edit(mend.change)] } : undefined;
  }

  private readonly wantedBy = memoize((site: ExampleSite): Mends => {
    const mends = new Map<Node, Mend>();
    for (const complaint of complaintsOn(site)) {
      const mend = complaint.key === undefined ? this.quotesFor(complaint) : keyFor(complaint, site.schema.description);
      if (mend) mends.set(complaint.node, mend);
    }
    return mends;
  });

  /** Tries all mends of an example at once. Below a new key, a mistake may show that has a mend of its own. */
  private readonly curedIn = memoize((site: ExampleSite): Set<Node> => {
    const mends = this.wantedBy(site);
    const mended = withMends(site, mends);
    const faulty = new Set<Node>();
    const again = new Set<Node>();
    for (const { node } of complaintsOn(mended)) {
      const lasting = this.wantedBy(mended).has(node) ? again : faulty;
      for (let outer: Node | undefined = node; outer; outer = outer.parent) lasting.add(outer);
    }
    const isCured = ([node, { change }]: [Node, Mend]): boolean => {
      const after = mended.value.at(pathAfter(node, site.value, mends));
      return !faulty.has(after) && (change.kind === 'rename' || !again.has(after));
    };
    return new Set([...mends].filter(isCured).map(([node]) => node));
  });

  private quotesFor({ node, fault }: Complaint): Mend | undefined {
    const { key, value } = node;
    if (fault?.kind !== 'type' || typeof value === 'object') return undefined;
    if (isString(value)) {
      const spelt: unknown = SPELT_SCALAR.test(value) ? JSON.parse(value) : undefined;
      // Quotes keep so large a number from being rounded.
      const isKept = spelt === undefined || Math.abs(Number(spelt)) > Number.MAX_SAFE_INTEGER;
      return isKept ? undefined : { change: { kind: 'unquote' }, key, value: spelt };
    }
    const written = this.syntaxOf(node);
    // A copy with mends is written nowhere.
    const text = written?.kind === 'scalar' && written.value === value ? textOf(written) : String(value);
    return fault.expected?.includes('string') ? { change: { kind: 'quote' }, key, value: text } : undefined;
  }
}

function keyFor({ node, key = '', declaredNames }: Complaint, description: Description): Mend | undefined {
  const declared = declaredNames?.() ?? [];
  const keys = node.parent?.keys() ?? [];
  const meant = meantName(key, declared, description);
  if (meant === undefined || keys.includes(meant)) return undefined;
  const isContested = keys.some(other => other !== key && !declared.includes(other) && clearSlip(other, [meant]));
  return isContested ? undefined : { change: { kind: 'rename', key: meant }, key: meant, value: node.value };
}

/** Whether a use that does not ask for the mend has nothing against it. */
function isIndifferent(site: ExampleSite, node: Node, mend: Mend): boolean {
  const mends = new Map([[node, mend]]);
  const mended = withMends(site, mends);
  const part = mended.value.at(pathAfter(node, site.value, mends));
  const complaints = complaintsOn(mended);
  return complaints.length <= complaintsOn(site).length && !complaints.some(complaint => complaint.node === part);
}

function withMends(site: ExampleSite, mends: Mends): ExampleSite {
  function dataOf(node: Node): unknown {
    if (Array.isArray(node.value)) return node.items().map(dataOf);
    if (!isObject(node.value)) return mends.get(node)?.value ?? node.value;
    const object: JsonObject = {};
    for (const [key, child] of node.entries()) setKey(object, mends.get(child)?.key ?? key, dataOf(child));
    return object;
  }
  return { ...site, value: new Node(dataOf(site.value), site.value.file) };
}

const pathAfter = (node: Node, example: Node, mends: Mends): Key[] =>
  node === example || !node.parent
    ? []
    : [...pathAfter(node.parent, example, mends), (mends.get(node)?.key ?? node.key) as Key];
