/** Mail programs end a link at a bracket, a quote or closing punctuation, so those are encoded too. */
export const encodeForLink = (text: string) =>
  encodeURIComponent(text).replace(
    /[!'()*]|[.~_-]$/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
