import { memoize } from '../../document/memo.js';
import type { Finding, Node } from '../../document/node.js';
import { isSchemaName, type Reference } from '../../document/references.js';
import { decode, pointerKeys, resolveUri, splitReference, toFragment } from '../../document/uri.js';
import type { Project } from '../../project/project.js';
import { branchesOf } from '../../schema/composition.js';
import { discriminatorOf, lastName } from '../../schema/discriminator.js';
import { schemaAt } from '../../schema/schema.js';
import { Element } from '../../text/edit/element.js';
import { rebased, rewrite } from '../rebase.js';
import type { Assembly, Link } from './assembly.js';
import type { Scopes, Tie } from './scopes.js';

/** Makes each reference of an assembled bundle lead to where its target now is. */
export class Linker {
  /** References that the bundle reads otherwise than the specification does. */
  readonly reread: Finding[] = [];
  readonly unjoined: Finding[] = [];

  /** `address` is where the bundle will be. */
  constructor(
    private readonly project: Project,
    private readonly assembly: Assembly,
    private readonly root: Element,
    private readonly address: string,
  ) {}

  write(scopes: Scopes, willBeRepeated: boolean): void {
    const ties: Tie[] = [];
    for (const link of this.assembly.links) if (link.text.root === this.root) ties.push(...this.tiesFor(link));
    scopes.settle(ties, willBeRepeated);
    const pointerTo = memoize((element: Element) => toFragment(element.path));
    for (const tie of ties.filter(one => scopes.needsWriting(one))) {
      const { address, start } = scopes.originOf(tie);
      const fragment = tie.anchor ?? pointerTo(tie.target).slice(pointerTo(start).length);
      const written = address && !fragment ? address : `${address}#${fragment}`;
      if (decode(written) !== decode(String(tie.text.data))) rewrite(tie.text, written);
    }
  }

  private tiesFor(link: Link): Tie[] {
    const { text, reference, destination } = link;
    const target = (reference?.role === 'operationRef' && this.operationAt(reference)) || this.assembly.targetOf(link);
    if (!reference) return target ? [{ text, target, isSettled: false }] : [];
    const written = String(text.data).trim();
    const isName = reference.role === 'mapping' && isSchemaName(written);
    if (!target) {
      if (destination && reference.role === '$ref')
        this.unjoined.push(
          reference.text.finding('The bundle has no place for what this leads to, so it still needs that file.'),
        );
      if (!isName) rewrite(text, this.leadingOut(written, reference.text));
      return [];
    }
    if (isName && target.key === written) return [];
    if (reference.role === '$ref' && !reference.target)
      this.reread.push(reference.text.finding('A "#" means this file, but the bundle takes it for the root file.'));
    const named = reference.role === '$dynamicRef' ? destination?.text('$dynamicAnchor') : undefined;
    const anchor = named && decode(written).endsWith(`#${named}`) ? named : undefined;
    return [{ text, target, anchor, isSettled: this.isSettled(reference) }, ...this.pinnedTag(reference, target)];
  }

  /** Whether it is a reference within the root file, and does not name that. */
  private isSettled({ text, target }: Reference): boolean {
    const { root } = this.project.description;
    return text.file === root.file && target?.file === root.file && !this.namesRoot(text);
  }

  private namesRoot(text: Node): boolean {
    const { address } = splitReference(String(text.value).trim());
    const { files, description } = this.project;
    return address !== '' && files.get(resolveUri(address, text.file.uri) ?? '') === description.root.file;
  }

  /** The operation at the path that a link names. Authors write `#/paths/…` in any file, and a path item may be used twice. */
  private operationAt({ text, target }: Reference): Element | undefined {
    const { address, fragment } = splitReference(String(text.value).trim());
    const isOwn = address === '' && (!target || text.file === this.project.description.root.file);
    return fragment.startsWith('/') && (isOwn || this.namesRoot(text))
      ? this.root.at(pointerKeys(fragment))
      : undefined;
  }

  /** For what is not in the bundle: another API, a URL that is kept, or a broken reference. */
  private leadingOut(written: string, { file }: Node): string {
    const isOfRoot = file === this.project.description.root.file;
    const ownName = written.startsWith('#') && !isOfRoot ? file.uri.replace(/.*\//, './') : '';
    return rebased(ownName + written, file.uri, this.address);
  }

  /** Without a mapping, the name of a branch is the value that selects it. If the bundle has another, that is written down. */
  private pinnedTag(reference: Reference, target: Element): Tie[] {
    const [owner] = chooserOf(reference);
    if (!owner) return [];
    const tag = lastName(String(reference.text.value));
    const schema = schemaAt(owner, this.project.description);
    const discriminator = discriminatorOf(schema);
    if (target.key === tag || !discriminator || discriminator.mapping.has(tag)) return [];
    if (!discriminator.tags(branchesOf(schema)).includes(tag)) return [];
    return this.assembly.copiesOf(owner).flatMap(copy => {
      const holder = copy.at(['discriminator']);
      if (holder?.kind !== 'object') return [];
      if (!holder.member('mapping')) holder.add({ key: 'mapping', element: Element.fromData({}) });
      const mapping = holder.at(['mapping']);
      if (mapping?.kind !== 'object' || mapping.member(tag)) return [];
      const element = Element.fromData('');
      mapping.add({ key: tag, element });
      return [{ text: element, target, isSettled: false }];
    });
  }
}

/** The schema with a discriminator that has this `$ref` among its branches, if there is one. */
export function chooserOf({ role, text: { parent } }: Reference): Node[] {
  const owner = role === '$ref' && typeof parent?.key === 'number' ? parent.parent?.parent : undefined;
  return owner?.has('discriminator') ? [owner] : [];
}
