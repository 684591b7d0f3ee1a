export const STATUS = {
  movedPermanently: 301,
  found: 302,
  seeOther: 303,
  notModified: 304,
  temporaryRedirect: 307,
  permanentRedirect: 308,
  unauthorized: 401,
  notFound: 404,
  preconditionFailed: 412,
  tooManyRequests: 429,
  firstServerError: 500,
  lastServerError: 599,
} as const;
