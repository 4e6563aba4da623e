import type { Request } from 'express';
import { ipKeyGenerator } from 'express-rate-limit';
import { isIP } from 'node:net';

/** The address, or IPv6 subnet, that limits count by. Some proxies add a port, which is new with each connection. */
export function clientOf({ ip = '', socket }: Request): string {
  const readings = [ip, /^\[(.+)\]/.exec(ip)?.[1], ip.replace(/:\d+$/, '')];
  return ipKeyGenerator(readings.find((each) => each && isIP(each)) ?? socket.remoteAddress ?? '');
}
