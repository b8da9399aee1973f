// Every view has an address after the `#`, such as `#/hook/price` or `#/graph?q=shop`.

export interface Address {
  view: string;
  name: string;
  /** The text in the search field. */
  query: string;
}

export function addressOf(view: string, name = '', query = ''): string {
  // Half of a surrogate pair cannot be encoded.
  const encode = (text: string): string => encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'));
  return `#/${view}${name && `/${encode(name)}`}${query && `?q=${encode(query)}`}`;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function currentAddress(): Address {
  const [, view = '', name = '', query = ''] = /^#\/([^/?]*)\/?([^?]*)(?:\?q=(.*))?/.exec(location.hash) ?? [];
  return { view, name: decode(name), query: decode(query) };
}
