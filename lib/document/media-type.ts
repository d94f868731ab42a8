/** One spelling for media types that HTTP treats as the same. Only `charset` has a value that ignores case. */
export function normalizeMediaType(mediaType: string): string {
  const [essence = '', ...parameters] = mediaType.split(';').map(part => part.trim());
  const normalized = parameters.filter(Boolean).map(parameter => {
    const [name = '', ...rest] = parameter.split('=');
    const value = rest.join('=').replace(/^"(.*)"$/, '$1');
    return /^charset$/i.test(name) ? `charset=${value.toLowerCase()}` : `${name.toLowerCase()}=${value}`;
  });
  return [essence.toLowerCase(), ...normalized.sort()].join(';');
}

export const isJsonMediaType = (mediaType: string): boolean => /^[^;]*[/+]json\s*(;|$)/i.test(mediaType);

export const isFormMediaType = (mediaType: string): boolean =>
  /^\s*(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i.test(mediaType);
