/** For the text of an element, or an attribute in double quotes. */
export const escapeHtml = (text: string): string => text.replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
