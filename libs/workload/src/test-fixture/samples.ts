/** Binary oracleGeneral records from `[seconds, id, size]`. */
function oracleGeneral(records: readonly (readonly [number, bigint, number])[]) {
  const bytes = Buffer.alloc(24 * records.length);
  records.forEach(([seconds, id, size], index) => {
    bytes.writeUInt32LE(seconds, 24 * index);
    bytes.writeBigUInt64LE(id, 24 * index + 4);
    bytes.writeUInt32LE(size, 24 * index + 12);
    bytes.writeBigInt64LE(-1n, 24 * index + 16);
  });
  return bytes;
}

/** A line of the Common Log Format, on one morning. */
export function logLine(clock: string, request: string, bytes = '100', client = '192.0.2.1') {
  return `${client} - - [05/Mar/2021:${clock} +0000] "${request}" 200 ${bytes}\n`;
}

/** In each format, requests at 0, 1 and 3 s for two objects, of 100 and 250 bytes where sizes are given. */
export const SAMPLES = {
  csv: 'time,client,name,size\n7,u,a,100\n8,u,b,250\n10,u,a,100\n',
  txt: 'a\nb\na\n',
  'time-id-size': '7 1 100\n8 2 250\n10 1 100\n',
  twitter: '7,n:a,3,100,1,get,0\n8,n:b,c,5,250,1,set,60\n10,n:a,3,0,1,gets,0\n',
  clf:
    logLine('09:00:07', 'GET /a HTTP/1.1') +
    logLine('09:00:08', 'GET /b HTTP/1.1', '250 "http://example.org/" "Agent \\"x\\" (1.0)"') +
    logLine('09:00:10', 'GET /a', '-'),
  squid:
    '1614934807.250    120 192.0.2.1 TCP_MISS/200 100 GET http://example.org/a - HIER_DIRECT/192.0.2.9 text/html\n' +
    '1614934808.250      3 192.0.2.1 TCP_MISS/200 250 GET http://example.org/b kim HIER_DIRECT/192.0.2.9 -\n' +
    '1614934810.250      0 192.0.2.1 TCP_MEM_HIT/200 100 GET http://example.org/a - HIER_NONE/- text/html\n',
  w3c:
    '#Version: 1.0\n#Fields: date time c-ip cs-method cs-uri-stem sc-bytes\n' +
    '2021-03-05 09:00:07 192.0.2.1 GET /a 100\n' +
    '2021-03-05 09:00:08 192.0.2.1 GET /b 250\n' +
    '2021-03-05 09:00:10 192.0.2.1 GET /a 100\n',
  oracleGeneral: oracleGeneral([
    [7, 2n ** 63n, 100],
    [8, 2n ** 63n + 1n, 250],
    [10, 2n ** 63n, 100],
  ]),
};
