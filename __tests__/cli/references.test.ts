import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import path from 'node:path';
import zlib from 'node:zlib';
import { MAX_BYTES } from '../../cli/io/read.js';
import { BAD, BAD_SCHEMA, RULE, run, runCore, withSchema, withServer } from '../support/command.js';
import { tempFolder, writeFiles } from '../support/lint.js';
import { sh } from '../support/package.js';

const referring = reference => withSchema(`{ $ref: '${reference}' }`);

describe('files', () => {
  test('a broken reference is reported where it is written', async () => {
    const part = "allOf:\n  - $ref: absent.yaml\n  - $ref: '#/absent'\n  - $ref: a.yaml#/absent\n  - $ref: .\n";
    const { found, messages } = await runCore({ 'a.yaml': referring('part.yaml'), 'part.yaml': part }, ['a.yaml']);
    expect(found).toEqual([2, 3, 4, 5].map(line => `part.yaml:${line} invalid-ref`));
    expect(messages).toEqual([
      'The file "absent.yaml" does not exist. Add it, or correct the path, which starts at this file.',
      `'#/absent' does not exist. Add it, or correct the "$ref".`,
      `'#/absent' does not exist in "a.yaml". Add it, or correct the "$ref".`,
      'Cannot load $ref ".": it is a folder.',
    ]);
  });

  test.each([
    ['#/components/schemas/Boats', 'Did you mean "#/components/schemas/Boat"?'],
    ['#/definitions/Boat', 'Did you mean "#/components/schemas/Boat"?'],
    ['/components/schemas/Boat', 'Did you mean "#/components/schemas/Boat"?'],
    ['#/components/schemas/Oar', 'Move it there from "#/components/Oar".'],
    ['api/parts/sail.yaml', 'Did you mean "./parts/sail.yaml"?'],
    ['~/parts/sail.yaml', 'Did you mean "./parts/sail.yaml"?'],
    ['', 'The $ref is empty. Point it at an object, or remove it.'],
  ])('the broken reference "%s" gets a hint, and a count', async (reference, hint) => {
    const uses = withSchema(`{ allOf: [{ $ref: '${reference}' }, { $ref: '${reference}' }] }`);
    const files = { 'api/a.yaml': `${uses}    Boat: {}\n  Oar: {}\n`, 'api/parts/sail.yaml': 'type: object' };
    const { found, messages } = await runCore(files, ['api/a.yaml']);
    expect(found).toEqual(['api/a.yaml:4 invalid-ref']);
    expect(messages[0]).toContain(`${hint} The same goes for 1 other "$ref" in this file.`);
  });

  test('a missing file is one fault, however many files need it', async () => {
    const files = {
      'a.yaml': withSchema('{ allOf: [{ $ref: gone.yaml }, { $ref: b/c.yaml }] }'),
      'b/c.yaml': 'not: { $ref: ../gone.yaml }',
    };
    const { found, messages } = await runCore(files, ['a.yaml']);
    expect(found).toEqual(['a.yaml:4 invalid-ref']);
    expect(messages[0]).toContain('The same goes for 1 other "$ref" in 2 files.');
  });

  test('a hint tells nothing of files outside --root', async () => {
    const files = { 'api/a.yaml': referring('secret.yaml'), 'secret.yaml': 'type: object' };
    expect((await runCore(files, ['api/a.yaml'])).messages[0]).toContain('Did you mean "../secret.yaml"?');
    expect((await runCore(files, ['--root', 'api', 'api/a.yaml'])).messages[0]).not.toContain('Did you mean');
  });

  test('rules on the dereferenced document end on any cycle, and reach every file', async () => {
    const files = {
      'a.yaml': withSchema("{ allOf: [{ $ref: 'b.yaml#/not' }, { $ref: loop1.yaml }, { $ref: '#' }] }"),
      'b.yaml': 'not: { allOf: [{ $ref: b.yaml }, { $ref: c.yaml }, { $ref: c.yaml }] }',
      'c.yaml': 'items: { $ref: b.yaml }\ntitle: eval(1)',
      'loop1.yaml': '$ref: loop2.yaml',
      'loop2.yaml': '$ref: loop1.yaml',
      'rules.yaml':
        "rules: { own: { given: $..title, then: { function: pattern, functionOptions: { notMatch: eval } } }, all: { given: '$..[?(@ && @.$ref)]', then: { function: falsy } } }",
    };
    const { stdout, status } = await run(files, ['-f', 'json', '-r', 'rules.yaml', 'a.yaml']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).filter(({ code }) => code === 'own')).toMatchObject([
      { source: expect.stringMatching(/c\.yaml$/), path: ['title'] },
    ]);
  });

  test('--base is where relative references start', async () => {
    const files = {
      'a.yaml': referring('s.yaml'),
      's.yaml': '{}',
      'shared/s.yaml': '$ref: t.yaml',
      'shared/t.yaml': BAD_SCHEMA,
    };
    expect((await runCore(files, ['--base', 'shared', 'a.yaml'])).found).toEqual([`shared/t.yaml:2 ${RULE}`]);
  });

  test('--root refuses what is outside, also through a link, and tells nothing of what is there', async () => {
    const references = ['in.yaml', '../secret.yaml', '../absent.yaml', 'link.yaml', '../api-old/in.yaml'].map(
      name => `\n        - $ref: ${name}`,
    );
    const folder = writeFiles({
      'api/a.yaml': withSchema(`\n      allOf:${references.join('')}`),
      'api/in.yaml': BAD_SCHEMA,
      'secret.yaml': BAD_SCHEMA,
      'api-old/in.yaml': BAD_SCHEMA,
    });
    fs.symlinkSync('../secret.yaml', path.join(folder, 'api/link.yaml'));
    const { found, messages } = await runCore(folder, ['--root', 'api', 'api/a.yaml']);
    expect(found).toEqual([...[7, 8, 9, 10].map(line => `api/a.yaml:${line} invalid-ref`), `api/in.yaml:2 ${RULE}`]);
    expect(messages.filter(message => message.endsWith('it is outside --root.'))).toHaveLength(4);
  });
});

describe('HTTP', () => {
  const ROUTES = {
    '/api/s.yaml': response => response.end(BAD_SCHEMA),
    '/api/root.yaml': response => response.end(referring('s.yaml')),
    '/api/rules': response => response.setHeader('Content-Type', 'application/yaml').end('extends: [more.yaml]'),
    '/api/more.yaml': response =>
      response.end('rules: { own: { given: $, then: { field: absent, function: truthy } } }'),
    '/moved': response => response.writeHead(302, { Location: '/api/s.yaml' }).end(),
    '/latest': response => response.writeHead(302, { Location: '/api/root.yaml' }).end(),
    '/folder/': response => response.end(BAD_SCHEMA),
    '/gzip': response => response.setHeader('Content-Encoding', 'gzip').end(zlib.gzipSync(BAD_SCHEMA)),
    '/br': response => response.setHeader('Content-Encoding', 'br').end(zlib.brotliCompressSync(BAD_SCHEMA)),
    '/not-gzip': response => response.setHeader('Content-Encoding', 'gzip').end(BAD_SCHEMA),
    '/cp1252': response =>
      response
        .setHeader('Content-Type', 'text/yaml; charset=windows-1252')
        .end(Buffer.from('type: integer\nexample: \x80\xe9', 'latin1')),
    '/round': response => response.writeHead(302, { Location: '/round' }).end(),
    '/to-file': response => response.writeHead(302, { Location: 'file:///absent.yaml' }).end(),
    '/names-file': response => response.end('$ref: file:///absent.yaml'),
    '/slow': response => response.write('a'),
    '/huge': response => response.writeHead(200, { 'Content-Length': MAX_BYTES + 1 }).write('a'),
  };
  const serve = use => {
    const requests = [];
    const server = http.createServer((request, response) => {
      requests.push(request.url);
      (ROUTES[request.url.replace(/^http:\/\/[^/]*/, '')] ?? (() => response.writeHead(404).end()))(response);
    });
    return withServer(server, host => use(`http://${host}`, requests));
  };

  test('documents, references and --base may be URLs, each fetched once by all threads', () =>
    serve(async (origin, requests) => {
      const files = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`${n}.yaml`, referring('s.yaml')]));
      const { found } = await runCore(files, [
        '-j',
        '2',
        '--base',
        `${origin}/api/`,
        '*.yaml',
        `${origin}/api/root.yaml`,
      ]);
      expect(found).toEqual(Array(201).fill(`${origin}/api/s.yaml:2 ${RULE}`));
      expect(requests.sort()).toEqual(['/api/root.yaml', '/api/s.yaml']);
    }));

  test('a ruleset may be a URL, and extend others from there', () =>
    serve(async origin => {
      const { stdout } = await run({ 'a.yaml': BAD }, ['-f', 'json', '-r', `${origin}/api/rules`, 'a.yaml']);
      expect(JSON.parse(stdout)).toMatchObject([{ code: 'own' }]);
    }));

  test('a redirect is followed', () =>
    serve(async origin => {
      expect((await runCore({ 'a.yaml': referring(`${origin}/moved`) }, ['a.yaml'])).found).toEqual([
        `${origin}/moved:2 ${RULE}`,
      ]);
    }));

  test.each([
    ['/absent', 'the server answered 404 Not Found'],
    ['/round', 'it redirects more than 5 times'],
    ['/to-file', 'it leads to a file: URL'],
    ['/not-gzip', 'incorrect header check'],
    ['/slow', 'no complete answer came within 2 s'],
    ['/huge', 'it is larger than 200 MB'],
  ])('a failure at %s names the $ref and the cause', (route, cause) =>
    serve(async origin => {
      const { found, messages } = await runCore({ 'a.yaml': referring(origin + route) }, ['--timeout', '2', 'a.yaml']);
      expect([found, messages]).toEqual([
        ['a.yaml:4 invalid-ref'],
        [`Cannot load $ref "${origin}${route}": ${cause}.`],
      ]);
    }),
  );

  test.each([
    ['/folder/', '/folder/', '"x"'],
    ['/gzip', '/gzip', '"x"'],
    ['/br', '/br', '"x"'],
    ['/cp1252', '/cp1252', '"€é"'],
    ['/latest#/components/schemas/A', '/api/s.yaml', '"x"'],
  ])('%s is read', (route, source, value) =>
    serve(async origin => {
      const { found, messages } = await runCore({ 'a.yaml': referring(origin + route) }, ['a.yaml']);
      expect([found, messages]).toEqual([[`${origin}${source}:2 ${RULE}`], [expect.stringContaining(value)]]);
    }),
  );

  test('an $id is not fetched, even if a later file declares it or the file lies beside', () =>
    serve(async (origin, requests) => {
      const files = {
        'a.yaml': withSchema(`{ allOf: [{ $ref: '${origin}/t' }, { $ref: b.yaml }] }`),
        'b.yaml': `$id: '${origin}/b'\nitems: { $ref: c.yaml }`,
        'c.yaml': `$id: '${origin}/t'\n${BAD_SCHEMA}`,
      };
      expect([(await runCore(files, ['a.yaml'])).found, requests]).toEqual([[`c.yaml:3 ${RULE}`], []]);
    }));

  test('a password is sent, and shows nowhere', () => {
    const server = http.createServer((request, response) => {
      const text = {
        '/a.yaml': withSchema(
          `{ allOf: [{ $ref: s.yaml }, { $ref: 'http://ann:sesame@${request.headers.host}/none' }] }`,
        ),
        '/s.yaml': BAD_SCHEMA,
      };
      const isAllowed = request.headers.authorization === `Basic ${btoa('ann:sesame')}`;
      response.writeHead(isAllowed && text[request.url] ? 200 : 404).end(text[request.url]);
    });
    return withServer(server, async host => {
      const [url, folder] = [`http://ann:sesame@${host}/a.yaml`, tempFolder()];
      expect((await runCore(folder, [url])).found).toEqual([
        `http://${host}/a.yaml:4 invalid-ref`,
        `http://${host}/s.yaml:2 ${RULE}`,
      ]);
      const outputs = [
        await run(folder, ['-v', '-f', 'source', url, `${url}x`]),
        await run(folder, ['-f', 'sarif', '--baseline', 'b.json', '--update-baseline', url]),
        await run(folder, ['compare', url, url], { command: 'overlay' }),
        await run(folder, [url, '--check'], { command: 'format' }),
        await run(folder, ['check', url, `${url}.har`], { command: 'traffic' }),
      ];
      const all = JSON.stringify(outputs) + fs.readFileSync(path.join(folder, 'b.json'), 'utf8');
      expect([all.includes(host), all.includes('sesame')]).toEqual([true, false]);
    });
  });

  test('a remote file may not refer to a local one', () =>
    serve(async origin => {
      const { messages } = await runCore({ 'a.yaml': referring(`${origin}/names-file`) }, ['a.yaml']);
      expect(messages).toEqual([expect.stringContaining('a remote file may refer only to URLs')]);
    }));

  test('--no-remote fetches nothing', () =>
    serve(async (origin, requests) => {
      const { messages } = await runCore({ 'a.yaml': referring(`${origin}/api/s.yaml`) }, ['--no-remote', 'a.yaml']);
      expect([messages, requests]).toEqual([[expect.stringContaining('--no-remote forbids')], []]);
    }));

  test('HTTP_PROXY is used, unless NO_PROXY names the host', () =>
    serve((origin, direct) =>
      serve(async (proxy, proxied) => {
        const files = { 'a.yaml': referring(`${origin}/api/s.yaml`) };
        await runCore(files, ['a.yaml'], { env: { HTTP_PROXY: proxy } });
        expect([direct, proxied]).toEqual([[], [`${origin}/api/s.yaml`]]);
        await runCore(files, ['a.yaml'], { env: { HTTP_PROXY: proxy, NO_PROXY: '127.0.0.1' } });
        expect([direct, proxied.length]).toEqual([['/api/s.yaml'], 1]);
      }),
    ));
});

describe('mutual TLS', () => {
  let keys: string;
  beforeAll(() => {
    keys = tempFolder();
    for (const name of ['server', 'client']) {
      const options = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
      sh(keys, 'openssl', ...options.split(' '), '-keyout', `${name}.key`, '-out', `${name}.crt`);
    }
  });
  const file = name => path.join(keys, name);
  const client = () => ['--cert-file', file('client.crt'), '--key-file', file('client.key')];
  const authority = () => ['--ca-file', file('server.crt')];

  const serve = use => {
    const [cert, key, ca] = ['server.crt', 'server.key', 'client.crt'].map(name => fs.readFileSync(file(name)));
    const server = https.createServer({ cert, key, ca, requestCert: true }, (_, response) => response.end(BAD_SCHEMA));
    return withServer(server, host =>
      use(
        (args, env) => runCore({ 'a.yaml': referring(`https://${host}/s.yaml`) }, [...args, 'a.yaml'], { env }),
        host,
      ),
    );
  };
  const LOADED = [expect.stringContaining('must be an integer')];

  test('needs both the authority and the client certificate', () =>
    serve(async lint => {
      expect((await lint(client())).messages).toEqual([
        expect.stringMatching(/^Cannot load \$ref "https:.*self.signed certificate/),
      ]);
      expect((await lint(authority())).messages).toEqual([expect.stringMatching(/^Cannot load \$ref "https:/)]);
      expect((await lint([...client(), ...authority()])).messages).toEqual(LOADED);
    }));

  test('takes them from the environment', () =>
    serve(async lint => {
      const env = {
        SPECTRAL_STRICT_CERT_FILE: file('client.crt'),
        SPECTRAL_STRICT_KEY_FILE: file('client.key'),
        SPECTRAL_STRICT_CA_FILE: file('server.crt'),
      };
      expect((await lint([], env)).messages).toEqual(LOADED);
    }));

  test('--insecure skips the check, with a warning', () =>
    serve(async lint => {
      expect(await lint([...client(), '--insecure', '-q'])).toMatchObject({
        messages: LOADED,
        stderr: expect.stringContaining('Warning: --insecure'),
      });
    }));

  test('works through HTTPS_PROXY', () =>
    serve((lint, host) => {
      const tunnels = [];
      const proxy = http.createServer().on('connect', (request, socket) => {
        tunnels.push(request.url);
        const upstream = net.connect(Number(host.split(':')[1]), '127.0.0.1', () =>
          socket.write('HTTP/1.1 200 OK\r\n\r\n'),
        );
        for (const end of [socket, upstream]) end.on('error', () => end.destroy());
        socket.pipe(upstream).pipe(socket);
      });
      return withServer(proxy, async address => {
        const { messages } = await lint([...client(), ...authority()], { HTTPS_PROXY: `http://${address}` });
        expect([messages, tunnels]).toEqual([LOADED, [host]]);
      });
    }));
});
