import type { Description } from '../../document/description.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject } from '../../text/json.js';
import type { Service, Tag } from '../node-model.js';
import { extensionsOf, externalDocsOf, proseAt, texts } from './fields.js';
import { OperationReader } from './operations.js';
import { readRequirements, readSecuritySchemes } from './security.js';
import { Swagger2Reader } from './v2.js';
import { OpenApi3Reader } from './v3.js';

/** The HTTP model of an OpenAPI description, built once and shared by all rules. */
export const serviceOf = memoize((description: Description): Service => {
  const { root, version } = description;
  const reader = version === 2 ? new Swagger2Reader(description) : new OpenApi3Reader(description);
  const securitySchemes = readSecuritySchemes(description);
  const operations = new OperationReader(description, reader, securitySchemes);
  const webhooks = version >= 3.1 ? description.field(root, 'webhooks').entries() : [];
  return {
    source: root,
    ...readInfo(description.field(root, 'info'), description),
    externalDocs: externalDocsOf(root),
    tags: description
      .field(root, 'tags')
      .items()
      .flatMap(tag => readTag(description.resolve(tag) ?? tag, description)),
    servers: reader.servers([root]),
    securitySchemes,
    security: readRequirements(description.field(root, 'security'), securitySchemes),
    operations: operations.readAll(description.field(root, 'paths'), true),
    webhooks: webhooks.flatMap(([name, entry]) => operations.read(name, entry, false).map(hook => ({ ...hook, name }))),
    extensions: extensionsOf(root),
  };
});

type Info = Pick<Service, 'name' | 'version' | 'summary' | 'description' | 'termsOfService' | 'contact' | 'license'>;

function readInfo(info: Node, description: Description): Info {
  const version = info.get('version');
  const contact = info.child('contact');
  const license = info.child('license');
  return {
    name: info.text('title') ?? '',
    version: typeof version === 'number' ? String(version) : (info.text('version') ?? ''),
    ...texts(info, 'summary', 'termsOfService'),
    description: proseAt(info, 'description', description),
    ...(isObject(contact.value) && { contact: texts(contact, 'name', 'url', 'email') }),
    ...(isObject(license.value) && { license: { name: '', ...texts(license, 'name', 'url', 'identifier') } }),
  };
}

function readTag(tag: Node, description: Description): Tag[] {
  const name = tag.text('name');
  if (name === undefined) return [];
  return [
    { source: tag, name, description: proseAt(tag, 'description', description), externalDocs: externalDocsOf(tag) },
  ];
}
