import { EnvHttpProxyAgent, fetch, type Response } from 'undici';
import { InputError, messageOf, OutsideError, quietly } from '../../common/errors.js';
import { VERSION } from '../../common/version.js';

const MAX_REDIRECTS = 10;

/** The proxy that an environment variable names, in either letter case. As in curl, it may be a bare host and port. */
function proxyIn(variable: string): URL | undefined {
  const value = (process.env[variable.toLowerCase()] || process.env[variable] || '').trim();
  if (value === '') return undefined;
  const address = value.includes('://') ? value : `http://${value}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // A password with a raw /, ? or # would be taken for a host and a path. It is never shown.
  if (!url || !/^https?:$/.test(url.protocol) || (url.pathname + url.search + url.hash).includes('@'))
    throw new InputError(
      `${variable} must be the address of an http or https proxy, such as http://proxy.example:8080. ` +
        'In a password, write / as %2F, ? as %3F and # as %23.',
    );
  // Text that is not valid percent-encoding was meant as it stands.
  for (const part of ['username', 'password'] as const) {
    if (quietly(() => decodeURIComponent(url[part])) !== undefined) continue;
    const [, username, password] = /\/\/([^:]*):?(.*)@/s.exec(address)!;
    url[part] = encodeURIComponent({ username, password }[part]);
  }
  return url;
}

/** The innermost cause of a failed request. fetch wraps it in one or two others that say nothing. */
function rootCause(error: unknown): string {
  const { cause } = error as Error;
  return (cause ? rootCause(cause) : '') || messageOf(error);
}

/** Makes requests, through the proxy that HTTPS_PROXY or HTTP_PROXY names unless NO_PROXY exempts the host. */
export class Connection {
  private readonly proxy: URL | undefined;
  private readonly dispatcher: EnvHttpProxyAgent;

  constructor(base: URL) {
    const plain = base.protocol === 'http:' ? proxyIn('HTTP_PROXY') : undefined;
    const secure = proxyIn('HTTPS_PROXY') ?? proxyIn('HTTP_PROXY');
    this.proxy = base.protocol === 'http:' ? plain : secure;
    this.dispatcher = new EnvHttpProxyAgent({
      httpProxy: plain?.href ?? '',
      httpsProxy: secure?.href ?? '',
      noProxy: (process.env.no_proxy || process.env.NO_PROXY || '').trim(),
      // Proxies seldom allow a tunnel to a plain http address.
      proxyTunnel: false,
      // The caller times each attempt itself.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
  }

  /**
   * Asks for a file from byte `from` on. Redirects are followed by hand, so that an address with a raw space is mended
   * and https is never given up.
   */
  async get(url: URL, from: number, signal: AbortSignal): Promise<Response> {
    const headers = {
      'user-agent': `pencon/${VERSION}`,
      'accept-encoding': 'identity',
      ...(from > 0 && { range: `bytes=${from}-` }),
    };
    for (let hop = 0, at = url; hop <= MAX_REDIRECTS; hop++) {
      const response = await fetch(at, { headers, signal, redirect: 'manual', dispatcher: this.dispatcher });
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!location) return response;
      await response.body?.cancel();
      at = new URL(location, at);
      if (at.protocol !== 'https:' && at.protocol !== url.protocol)
        throw new OutsideError(`${url} redirects to ${at}, which is not safe to follow.`);
    }
    throw new OutsideError(`${url} redirects more than ${MAX_REDIRECTS} times. Check the address in a browser.`);
  }

  /** Why a request failed, and whether trying again could help. */
  explain(error: unknown): { cause: string; isLasting: boolean } {
    const cause = rootCause(error);
    const route = this.proxy ? `; the proxy is set to ${this.proxy.host}` : '';
    if (/\(407\)/.test(cause))
      return { cause: `the proxy wants a user name and password in its address (407${route})`, isLasting: true };
    if (/certificate/i.test(cause)) {
      const remedy = "if your network inspects traffic, name your employer's certificate in NODE_EXTRA_CA_CERTS";
      return { cause: `the certificate is not trusted (${cause}${route}); ${remedy}`, isLasting: true };
    }
    return { cause: `the connection failed (${cause}${route})`, isLasting: /\(403\)/.test(cause) };
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }
}
