/** The only links that Daybook shows as links, or opens. */
export const isSafeLink = (url: string): boolean => /^(?:https?:\/\/|mailto:|tel:)[^\s\p{Cc}]+$/iu.test(url);
