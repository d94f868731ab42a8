// The build compiles validators.cjs from the files in schemas/.
export interface Validator {
  (data: unknown): boolean;
  errors?: { keyword: string; instancePath: string; params: { additionalProperty?: string } }[] | null;
}

export const casing: Validator;
export const filter: Validator;
export const format: Validator;
export const sort: Validator;
export const sortComponents: Validator;

export const titles: Record<
  'casing' | 'filter' | 'format' | 'sort' | 'sortComponents',
  { whole: string; options: Record<string, string>; others?: string }
>;
