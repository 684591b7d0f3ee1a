import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { quoted } from '../syntax/source';
import type { Place } from './sky';

const COORDINATES = /^\s*(?<north>[+-]?\d+(?:\.\d+)?)(?:\s*,\s*|\s+)(?<east>[+-]?\d+(?:\.\d+)?)\s*$/;
const MAX_LATITUDE = 90;
const MAX_LONGITUDE = 180;

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase();

/** `52.52, 13.40`, or a city such as `Portland` or `Portland, Maine`. Of namesakes, the largest counts. */
export async function findPlace(text: string): Promise<Place & { readonly name: string }> {
  const { north, east } = COORDINATES.exec(text)?.groups ?? {};
  if (north !== undefined) {
    const latitude = Number(north);
    const longitude = Number(east);
    if (Math.abs(latitude) > MAX_LATITUDE || Math.abs(longitude) > MAX_LONGITUDE)
      throw new Refusal(t`A latitude runs from -90 to 90, and a longitude from -180 to 180`);
    return { latitude, longitude, name: `${latitude}, ${longitude}` };
  }
  const { cityMapping } = (await import('city-timezones')).default;
  const [name, ...regions] = text.split(',').map(plain);
  const [city] = cityMapping
    .filter((each) => [each.city, each.city_ascii].map(plain).includes(name ?? ''))
    .filter(({ province, country, iso2 }) =>
      regions.every((region) => [province, country, iso2].map(String).map(plain).includes(region)),
    )
    .sort((a, b) => b.pop - a.pop);
  if (!city)
    throw new Refusal(t`No city ${quoted(text)} is known. Give its English name, or coordinates such as 52.52, 13.40`);
  return {
    latitude: city.lat,
    longitude: city.lng,
    name: [city.city, city.province, city.country].filter(Boolean).join(', '),
  };
}
