const ZONES = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];

/** Big cities that have no zone named after them, or only under an older name. */
const CITIES_IN: Record<string, string> = {
  'America/Los_Angeles': 'San Francisco, San Diego, Seattle, Portland (Oregon), Las Vegas, Sacramento',
  'America/Denver': 'Salt Lake City, Albuquerque',
  'America/Chicago': 'Houston, Dallas, Austin, San Antonio, Minneapolis, Nashville, New Orleans, St. Louis',
  'America/New_York': 'Washington DC, Boston, Philadelphia, Atlanta, Miami, Orlando, Charlotte, Pittsburgh',
  'America/Toronto': 'Montreal, Ottawa',
  'America/Edmonton': 'Calgary',
  'America/Sao_Paulo': 'Rio de Janeiro, Brasília',
  'Europe/London': 'Manchester, Edinburgh, Glasgow',
  'Europe/Berlin': 'Munich, Hamburg, Frankfurt, Cologne',
  'Europe/Paris': 'Lyon, Marseille',
  'Europe/Madrid': 'Barcelona',
  'Europe/Rome': 'Milan',
  'Europe/Zurich': 'Geneva',
  'Europe/Kyiv': 'Kyiv',
  'Europe/Istanbul': 'Ankara',
  'Africa/Johannesburg': 'Cape Town',
  'Asia/Jerusalem': 'Tel Aviv',
  'Asia/Dubai': 'Abu Dhabi',
  'Asia/Karachi': 'Lahore, Islamabad',
  'Asia/Kolkata': 'Kolkata, Mumbai, Delhi, New Delhi, Bengaluru, Bangalore, Chennai',
  'Asia/Ho_Chi_Minh': 'Ho Chi Minh City, Hanoi',
  'Asia/Shanghai': 'Beijing, Shenzhen, Guangzhou',
  'Asia/Tokyo': 'Osaka',
  'Australia/Sydney': 'Canberra',
  'Pacific/Auckland': 'Wellington',
};

const CITIES = Object.entries(CITIES_IN).flatMap(([zone, names]) =>
  names.split(', ').map((name) => ({ name, zone })),
);

const PLACES = [...CITIES, ...ZONES.map((zone) => ({ name: zone.slice(zone.lastIndexOf('/') + 1), zone }))];

export const ZONE_SUGGESTIONS = [...ZONES, ...CITIES.map(({ name }) => name)];

const folded = (name: string) =>
  name
    .normalize('NFKD')
    .replace(/[^a-z]/gi, '')
    .toLowerCase();

/** The zone of a city. Anything else is left as typed, for the server to take or to refuse. */
export const zoneMeantBy = (typed: string): string =>
  (/\d/.test(typed) ? undefined : PLACES.find(({ name }) => folded(name) === folded(typed))?.zone) ?? typed;
