// Built as a file of its own, which only a dynamic answer loads.
import { base, en, Faker } from '@faker-js/faker';
import { isObject, isString } from '../text/json.js';
import { memoizeText } from '../text/memo.js';
import { wordsOf } from '../text/wording.js';
import type { Random } from './random.js';
import type { Lifelike } from './values/task.js';

let source: Random = Math.random;
const faker = new Faker({ locale: [en, base], randomizer: { next: () => source(), seed: () => undefined } });
// A seed must give the same dates on any day.
faker.setDefaultRefDate('2026-01-01T00:00:00Z');
const { color, commerce, company, date, finance, internet, location, lorem, number, person, phone, string, system } =
  faker;

const moment = (): string => date.past({ years: 2 }).toISOString().replace(/\.\d+/, '');
const email = (): string => internet.exampleEmail().toLowerCase();
const host = (): string => `${internet.domainWord()}.example.com`;
const link = (): string => `https://example.com/${lorem.slug(2)}`;

const BY_FORMAT = new Map<unknown, () => string>([
  ['date-time', moment],
  ['date', () => moment().slice(0, 10)],
  ['time', () => moment().slice(11)],
  ['email', email],
  ['idn-email', email],
  ['hostname', host],
  ['uri', link],
  ['url', link],
  ['uuid', () => string.uuid()],
  ['ipv4', () => internet.ipv4()],
  ['ipv6', () => internet.ipv6()],
]);

// By the last words of a property's name. The first that fits counts.
const TEXTS: [string, () => string][] = [
  ['e ?mail( address)?', email],
  ['(avatar|image|photo|picture|logo|icon|thumbnail)( url)?', () => `${link()}.png`],
  ['url|uri|href|link|website|homepage', link],
  ['host( ?name)?|domain( name)?', host],
  ['ip( address)?', () => internet.ipv4()],
  ['(first|given) ?name', () => person.firstName()],
  ['(last|family|sur) ?name', () => person.lastName()],
  ['user ?name|login|handle|nickname', () => internet.username().toLowerCase()],
  ['file( ?name)?', () => system.commonFileName()],
  ['(company|organi[sz]ation|employer|brand)( name)?', () => company.name()],
  ['(product|item)( name)?', () => commerce.productName()],
  ['(phone|mobile|fax|telephone)( number)?', () => phone.number({ style: 'international' })],
  ['city( name)?|town', () => location.city()],
  ['country code', () => location.countryCode()],
  ['country( name)?', () => location.country()],
  ['zip( ?code)?|post(al)? ?code', () => location.zipCode()],
  ['street|address|line ?[12]', () => location.streetAddress()],
  ['time ?zone', () => location.timeZone()],
  ['currency( code)?', () => finance.currencyCode()],
  ['iban', () => finance.iban()],
  ['price|amount|total|cost|balance', () => commerce.price()],
  ['colou?r', () => color.human()],
  ['(mime|content|media) type', () => system.mimeType()],
  ['locale|language|lang', () => faker.helpers.arrayElement(['en', 'de', 'fr', 'es', 'ja'])],
  ['version', () => system.semver()],
  ['slug', () => lorem.slug()],
  ['sha|hash|checksum|digest|etag', () => faker.git.commitSha()],
  ['token|secret|password|key|cursor', () => string.alphanumeric(24)],
  ['id|uuid|guid', () => string.uuid()],
  ['birth ?(day|date)|date of birth|dob', () => date.birthdate().toISOString().slice(0, 10)],
  ['at|date|time|timestamp|created|updated|modified', moment],
  ['name|author|owner', () => person.fullName()],
  ['title|subject|headline', () => company.catchPhrase()],
  ['description|summary|message|text|body|comment|note|detail|bio|content|reason', () => lorem.sentence()],
  ['word|type|kind|status|state|tag|label|category|role', () => faker.word.noun()],
];
const NUMBERS: [string, [number, number]][] = [
  ['age', [18, 90]],
  ['year', [1990, 2025]],
  ['month', [1, 12]],
  ['day', [1, 28]],
  ['hour', [0, 23]],
  ['lat|latitude', [-90, 90]],
  ['lng|lon|longitude', [-180, 180]],
  ['rating|stars', [1, 5]],
  ['port', [1024, 65_535]],
  ['at|timestamp|created|updated', [1_700_000_000, 1_767_000_000]],
  ['count|quantity|page|limit|offset|size|percent|percentage|score', [1, 100]],
];

function lookup<T>(table: [string, T][]): (name: string) => T | undefined {
  const patterns = table.map(([words, value]) => [new RegExp(`(^| )(${words})(e?s)?$`), value] as const);
  return memoizeText(name => patterns.find(([pattern]) => pattern.test(wordsOf(name).join(' ')))?.[1]);
}

const [textByName, rangeByName] = [lookup(TEXTS), lookup(NUMBERS)];

// Descriptions written for Prism have the names of Faker 6.
const RENAMED_MODULES: Record<string, string> = { name: 'person', address: 'location' };
const RENAMED = new Map(
  Object.entries({
    'name.findName': 'person.fullName',
    'name.title': 'person.jobTitle',
    'address.streetName': 'location.street',
    'address.cityName': 'location.city',
    'address.stateAbbr': 'location.state',
    'company.companyName': 'company.name',
    'company.bs': 'company.buzzPhrase',
    'commerce.color': 'color.human',
    'internet.color': 'color.rgb',
    'internet.userName': 'internet.username',
    'internet.avatar': 'image.avatar',
    'image.imageUrl': 'image.url',
    'image.image': 'image.url',
    'phone.phoneNumber': 'phone.number',
    'phone.phoneNumberFormat': 'phone.number',
    'finance.account': 'finance.accountNumber',
    'datatype.number': 'number.int',
    'datatype.float': 'number.float',
    'datatype.uuid': 'string.uuid',
    'datatype.string': 'string.sample',
    'datatype.datetime': 'date.anytime',
    'random.number': 'number.int',
    'random.uuid': 'string.uuid',
    'random.boolean': 'datatype.boolean',
    'random.word': 'word.sample',
    'random.words': 'word.words',
    'random.alpha': 'string.alpha',
    'random.alphaNumeric': 'string.alphanumeric',
    'random.numeric': 'string.numeric',
    'random.arrayElement': 'helpers.arrayElement',
    'helpers.randomize': 'helpers.arrayElement',
    fake: 'helpers.fake',
  }),
);
// Their arguments were a list, and are now an object with these keys.
const NAMED_ARGUMENTS = new Map([
  ['finance.amount', ['min', 'max', 'dec', 'symbol']],
  ['commerce.price', ['min', 'max', 'dec', 'symbol']],
  ['date.between', ['from', 'to']],
  ['date.past', ['years']],
  ['date.future', ['years']],
  ['date.recent', ['days']],
  ['date.soon', ['days']],
]);

/** `name.firstName`, or `{ method: arguments }`. */
function call(request: unknown): unknown {
  const [written, given = []] = (isObject(request) ? Object.entries(request)[0] : [request]) ?? [];
  if (!isString(written)) return undefined;
  const name = RENAMED.get(written) ?? written.replace(/^(name|address)\b/, old => RENAMED_MODULES[old] as string);
  const [moduleName = '', methodName = ''] = name.split('.');
  const holder: unknown = Object.hasOwn(faker, moduleName) ? Reflect.get(faker, moduleName) : undefined;
  const method = isObject(holder) && Object.hasOwn(holder, methodName) ? holder[methodName] : undefined;
  if (typeof method !== 'function') return undefined;
  const list: unknown[] = Array.isArray(given) ? given : [given];
  const keys = isObject(list[0]) ? undefined : NAMED_ARGUMENTS.get(name);
  if (keys) return method(Object.fromEntries(list.map((value, index) => [keys[index], value])));
  if (name === 'number.int' && list.length === 0) return method(99_999);
  return name === 'helpers.arrayElement' && !Array.isArray(list[0]) ? method(list) : method(...list);
}

export const lifelike: Lifelike = {
  forText(name, format, random) {
    source = random;
    return format === undefined ? (textByName(name)?.() ?? lorem.words({ min: 1, max: 3 })) : BY_FORMAT.get(format)?.();
  },
  forNumber(name, isInteger, random) {
    source = random;
    const [min, max] = rangeByName(name) ?? [];
    if (min === undefined) return undefined;
    return isInteger || min > 1
      ? number.int({ min, max })
      : number.float({ min, max, fractionDigits: min < 0 ? 4 : 1 });
  },
  asAsked(request, random) {
    source = random;
    try {
      return JSON.parse(JSON.stringify(call(request)));
    } catch {
      // An unknown name, or arguments that it does not take.
      return undefined;
    }
  },
};
