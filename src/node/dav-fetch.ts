import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import { type Account, WrongPassword } from '../host/remote';
import { basicAuth, isLoopback, parseAddress, request } from './http';
import { STATUS } from './http-status';

/** A `fetch` that logs in to the account's server, and reaches no other. */
export function fetcherFor({ url, user, password }: Account): typeof fetch {
  const home = parseAddress(url);
  if (home.username || home.password) throw new Refusal(t`Give the user name and the password apart from the address`);
  if (home.protocol === 'http:' && !isLoopback(home))
    throw new Refusal(t`A password would travel unencrypted to this address. Use https://`);
  return async (address, init) => {
    const headers = new Headers(init?.headers);
    headers.set('authorization', basicAuth(user, password));
    const response = await request(home, address instanceof Request ? address.url : address.toString(), {
      ...init,
      headers,
    });
    if (response.status === STATUS.unauthorized)
      throw new WrongPassword(t`${home.host} refused the user name or the password`);
    if (response.status >= STATUS.firstServerError || response.status === STATUS.tooManyRequests)
      throw new Refusal(t`${home.host} is out of order for now (status ${response.status})`);
    return response;
  };
}
