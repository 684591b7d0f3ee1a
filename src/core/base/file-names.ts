export const isContactsName = (name: string): boolean => /\.(?:vcf|vcard)$/i.test(name);
export const isICalendarName = (name: string): boolean => /\.(?:ics|ical|vcs)$/i.test(name);
export const isPlanName = (name: string): boolean => /\.plan$/i.test(name);
export const isForeignName = (name: string): boolean =>
  isContactsName(name) || isICalendarName(name) || isPlanName(name);
