import { expect, test } from 'vitest';
import { readJsonFile } from '@main/formats/bytes/json';
import { decodeText } from '@main/formats/bytes/text';
import { expectNoCrash, file, mutateBytes, png } from './support';

const JSON_TEXT = '{"name":"Büro Süd"}';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', JSON_TEXT],
  ['two byte-order marks', `\uFEFF\uFEFF${JSON_TEXT}`],
  ['UTF-16', utf16(`\uFEFF${JSON_TEXT}`)],
  ['big-endian UTF-16 without a mark', utf16(JSON_TEXT).swap16()],
  ['UTF-32', Uint32Array.from(`\uFEFF${JSON_TEXT}`, (letter) => letter.codePointAt(0)).buffer],
  ['Windows-1252', Buffer.from(JSON_TEXT, 'latin1')],
  ['padding', `${JSON_TEXT}\0\0\r\n\x1a`],
])('reads JSON with %s', (_, content) => {
  expect(readJsonFile(file(content))).toEqual({ name: 'Büro Süd' });
});

test.each([
  ['cfe5f0e5e3eee2eef0ede0ff20eaeeecede0f2e0', 'Переговорная комната'],
  ['bbe1d2e9cad2', '会议室'],
  ['89ef8b638eba82cc935688e4', '会議室の天井'],
  ['c9746520e0204e696d6573', 'Éte à Nimes'],
])('guesses the code page of %s in a table', (hex, name) => {
  const { text, guessedEncoding } = decodeText(
    Buffer.concat([Buffer.from('name,x,y\n'), Buffer.from(hex, 'hex'), Buffer.from(',1.5,2\n')]),
  );
  expect([text, guessedEncoding]).toEqual([`name,x,y\n${name},1.5,2\n`, expect.any(String)]);
});

test('a stray byte in UTF-8 spoils only one character', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Büro Süd'), Buffer.of(0xe9)])).text).toBe('Büro Süd\uFFFD');
});

test.each([
  ['', 'a.json: the file is empty'],
  ['{"a":1,}', 'a.json: not valid JSON'],
  [png(2, 2), 'a.json: this is not a text file'],
])('refuses with the cause (%#)', (content, cause) => {
  expect(() => readJsonFile(file(content, 'a.json'))).toThrow(cause);
});

test('mutated files never crash the reader', async () => {
  await expectNoCrash(500, (seed) =>
    readJsonFile(file(mutateBytes(seed % 2 ? utf16(JSON_TEXT) : Buffer.from(JSON_TEXT), seed))),
  );
});
