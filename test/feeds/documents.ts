export const rss = (items, attributes = 'version="2.0"') =>
  `<rss ${attributes}><channel><title>Bike Notes</title>${items}</channel></rss>`;

export const atom = (entries, attributes = '') =>
  `<feed xmlns="http://www.w3.org/2005/Atom" ${attributes}><title>Bike Notes</title>${entries}</feed>`;

export const item = ({ title, link, guid, date, category }) =>
  `<item>${Object.entries({ title, link, guid, pubDate: date, category })
    .map(([name, value]) => (value === undefined ? '' : `<${name}>${value}</${name}>`))
    .join('')}</item>`;
