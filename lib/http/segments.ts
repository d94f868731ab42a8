import type { Description } from '../document/description.js';
import { Node } from '../document/node.js';
import { decode } from '../document/uri.js';
import { conjunction } from '../schema/composition.js';
import { type Schema, schemaAt } from '../schema/schema.js';
import { Validation } from '../schema/validation/validation.js';
import type { Operation } from './node-model.js';
import { pathShape, templateNames, valuesBetween } from './routes.js';

const COMMON_VALUES = ['1', 'x', 'true', '00000000-0000-4000-8000-000000000000', '2024-01-31', 'a@example.com'];

/** One segment of an operation's path: literal text, with a parameter between each two pieces. */
export class Segment {
  readonly pieces: string[];
  private readonly schemas: (Schema | undefined)[];

  constructor(text: string, operation: Operation, description: Description) {
    this.pieces = pathShape(text).split('{}');
    this.schemas = templateNames(text).map(name => {
      const source = operation.request.path.find(parameter => parameter.name === name)?.schemaSource;
      return source && schemaAt(source, description);
    });
  }

  /** How much of the segment is fixed. Routers prefer the segment with more. */
  get specificity(): number {
    return this.pieces.length === 1 ? Infinity : this.pieces.join('').length;
  }

  /** Text that both segments match, if we can find any. */
  overlap(other: Segment): string | undefined {
    const literal = [this, other].find(segment => segment.pieces.length === 1);
    if (literal) return literal.pieces.find(text => this.matches(text) && other.matches(text));
    const values = [...this.samples(), ...other.samples(), ...COMMON_VALUES];
    const fills = values.flatMap(value => [
      this.pieces.join(value),
      other.pieces.join(value),
      this.pieces.join(other.pieces.join(value)),
    ]);
    return fills.find(text => !text.includes('/') && this.matches(text) && other.matches(text));
  }

  private matches(text: string): boolean {
    if (this.pieces.length === 1) return text === this.pieces[0];
    return (
      valuesBetween(this.pieces, text)?.every((value, index) => accepts(this.schemas[index], decode(value))) ?? false
    );
  }

  private samples(): string[] {
    const parts = this.schemas.flatMap(schema => (schema ? conjunction(schema) : []));
    const values = parts.flatMap(part => [
      ...(part.allowedValues ?? []),
      part.get('example'),
      part.get('default'),
      part.get('minimum'),
    ]);
    return values.filter(value => value !== undefined && typeof value !== 'object').map(String);
  }
}

/** Whether text from a URL is valid as any of the values that it may stand for. */
function accepts(schema: Schema | undefined, text: string): boolean {
  if (!schema) return true;
  const scalars = [
    text,
    ...(/^(-?\d+(\.\d+)?|true|false)$/.test(text) ? [/^[tf]/.test(text) ? text === 'true' : Number(text)] : []),
  ];
  const readings = [...scalars, ...scalars.map(scalar => [scalar])];
  return readings.some(value => new Validation(schema, new Node(value, schema.node.file)).outcome.valid);
}
